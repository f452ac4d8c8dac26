export { confirm, isCancel, select, text } from "npm:@clack/prompts@1.9.0";
