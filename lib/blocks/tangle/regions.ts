/** Reads a tangled file back into the stretches that its link comments enclose. */
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { indentOf, splitLines } from "../code_text.ts";

export interface Region {
  /** The note, from the tangled file's folder. */
  readonly path: string;
  readonly label: string;
  readonly line: number;
  /** What its lines were indented by, within the region around it. */
  readonly indent: string;
  /** Its lines, and the regions of the blocks that it includes. */
  readonly parts: (string | Region)[];
}

/** A comment's start, then the link. Emacs doubles the brackets around an included block's. */
const OPENER = /^[ \t]*([^\s\w]{1,4}|REM|dnl) (?:\[\[)?\[\[file:(.{1,1000}?)::/i;

export function readRegions(text: string, shown: string): Region[] {
  const regions: Region[] = [];
  const open: { region: Region; closer: string; indent: string }[] = [];
  splitLines(text).forEach((written, index) => {
    const inner = open.at(-1);
    if (inner && written.trim().replace(/ +/g, " ") === inner.closer) return void open.pop();
    const line = inner && written.startsWith(inner.indent)
      ? written.slice(inner.indent.length)
      : written;
    const opener = open.length < LIMITS.expressionDepth ? openerOf(line) : null;
    if (!opener) return void inner?.region.parts.push(line);
    const region = {
      path: opener.path,
      label: opener.label,
      line: index + 1,
      indent: indentOf(line),
      parts: [],
    };
    (inner?.region.parts ?? regions).push(region);
    open.push({ region, closer: opener.closer, indent: indentOf(written) });
  });
  const unclosed = open.at(-1);
  if (!unclosed) return regions;
  throw new RefusalError(`The code of "${unclosed.region.label}" has no end`, {
    file: shown,
    line: unclosed.region.line,
    remedy: `Put back the line: ${unclosed.closer}`,
  });
}

function openerOf(line: string): { path: string; label: string; closer: string } | null {
  const match = line.includes("[[file:") ? OPENER.exec(line) : null;
  if (!match) return null;
  const end = line.lastIndexOf("]]");
  const from = match[0].includes("[[[[") ? line.lastIndexOf("][", end) : line.search(/(?<!\\)\]\[/);
  if (from < 0 || end < from) return null;
  const label = line.slice(from + 2, end);
  const closer = `${match[1]} ${label} ends here${line.slice(end + 2)}`.trim().replace(/ +/g, " ");
  return { path: match[2].replace(/\\([[\]])/g, "$1"), label, closer };
}

/** A label without what changes as tasks get done. */
export function labelKey(label: string): string {
  return label.replace(/\[\d*(?:\/\d*|%)\]/g, "").replace(/\s+/g, "");
}
