import type { Finding } from "../model/diagnostic.ts";
import { countWhile } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";

const MARKER = /^(?:(?:<{7}|>{7})(?: .*)?|={7})$/gm;

/** One finding for each conflict of a merge. Those inside `code`, which is in order, are quoted. */
export function conflictMarkers(text: string, code: () => readonly Span[]): Finding[] {
  if (!text.includes("<<<<<<<") && !text.includes(">>>>>>>")) return [];
  const spans = code();
  const findings: Finding[] = [];
  let opened = false;
  let parted = false;
  for (const { 0: line, index: start } of text.matchAll(MARKER)) {
    if (start < (spans[countWhile(spans, (span) => span.start <= start) - 1]?.end ?? 0)) continue;
    // On its own, a row of = underlines a heading and a row of > is a deep quote.
    if (line[0] === "<" || (line[0] === ">" && parted && !opened)) {
      findings.push({
        start,
        end: start + 7,
        rule: "conflict-marker",
        message: "A merge left its conflict markers here",
        remedy: "Keep the right lines, and delete the markers and the other version.",
      });
    }
    parted = line[0] === "=";
    if (!parted) opened = line[0] === "<";
  }
  return findings;
}
