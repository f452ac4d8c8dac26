import { parse } from "npm:deno-std@1.4.0/jsonc/parse.js";

export const parseJsonc: (text: string) => unknown = parse;
