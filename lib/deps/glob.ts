import { globToRegExp as compile } from "npm:deno-std@1.4.0/path/posix/glob_to_regexp.js";

export const globToRegExp: (
  glob: string,
  options?: { extended?: boolean; globstar?: boolean; caseInsensitive?: boolean },
) => RegExp = compile;
