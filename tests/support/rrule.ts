export { default as rrule } from "npm:rrule@2.8.1";
