export { default as moment } from "npm:moment@2.31.0";
