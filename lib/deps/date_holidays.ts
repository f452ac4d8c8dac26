export { default as Holidays } from "npm:date-holidays@3.39.2";
