export { RRuleTemporal } from "npm:rrule-temporal@2.3.0";
