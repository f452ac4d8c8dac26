import type { Diagnostic } from "../model/diagnostic.ts";
import { cleanText, lineOfOffset } from "../model/lines.ts";
import type { Decoded } from "./encoding.ts";

/** The warning for a text that has stray bytes, on the line of the first. */
export function strayBytes(file: string, { raw, stray }: Decoded): Diagnostic {
  const before = cleanText(raw.slice(0, stray + 1));
  return {
    file,
    line: lineOfOffset(before, before.length - 1),
    rule: "stray-bytes",
    message: "The file is UTF-8, but has bytes that are not",
    remedy: "Retype the damaged characters. Edits leave those bytes as they are.",
  };
}
