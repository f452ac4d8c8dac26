import type { Span, Splice } from "../text/splice.ts";
import { splitLines } from "./code_text.ts";

/**
 * Turns the lines of a body from one code into another. Lines that both start and end with keep
 * their bytes, whatever escapes and indentation they were written with.
 */
export function replaceLines(
  text: string,
  body: Span,
  [before, after]: readonly [before: string, after: string],
  write: (lines: string[]) => string,
): Splice[] {
  if (before === after) return [];
  const written = splitLines(text.slice(body.start, body.end));
  const [old, fresh] = [before.split("\n"), after === "" ? [] : after.split("\n")];
  const most = old.length === written.length ? Math.min(old.length, fresh.length) : 0;
  let { start, end } = body;
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === fresh[head]) start += written[head++].length + 1;
  while (head + tail < most && old.at(-tail - 1) === fresh.at(-tail - 1)) {
    end -= written.at(-++tail)!.length + 1;
  }
  return [{ start, end, text: write(fresh.slice(head, fresh.length - tail)) }];
}
