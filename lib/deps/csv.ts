import { parse } from "npm:deno-std@1.4.0/csv/parse.js";

export const parseCsv = parse as (
  text: string,
  options: { separator: string },
) => string[][];
