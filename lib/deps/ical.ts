export { default as ICAL } from "npm:ical.js@2.2.1";
