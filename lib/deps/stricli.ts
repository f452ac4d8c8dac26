export { buildApplication, buildCommand, run, text_en } from "npm:@stricli/core@1.3.0";
