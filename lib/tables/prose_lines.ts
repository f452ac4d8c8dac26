/** The lines of a note that can hold a table, a keyword or a dynamic block. */
import type { Syntax } from "../model/dialect.ts";
import { scanMarkdown } from "../syntax/markdown/scan.ts";
import type { Span } from "../text/splice.ts";
import { enclosuresOf, OPAQUE } from "./org_enclosures.ts";

/** One line. `end` is past its newline, which `text` lacks. */
export interface Line extends Span {
  readonly number: number;
  readonly text: string;
}

export function linesOf(text: string): Line[] {
  let end = 0;
  return text.split("\n").slice(0, text === "" || text.endsWith("\n") ? -1 : undefined)
    .map((line, index) => {
      const start = end;
      end = Math.min(text.length, start + line.length + 1);
      return { number: index + 1, text: line, start, end };
    });
}

/** Every line outside code, examples and the like. */
export function proseLines(text: string, syntax: Syntax["name"]): Line[] {
  return syntax === "org" ? orgProse(linesOf(text)) : markdownProse(text);
}

function orgProse(lines: readonly Line[]): Line[] {
  const enclosures = enclosuresOf(lines);
  const prose: Line[] = [];
  for (let at = 0; at < lines.length; at++) {
    const block = enclosures.get(at);
    if (block && (OPAQUE.test(block.type) || block.type === "verse")) at = block.last;
    else prose.push(lines[at]);
  }
  return prose;
}

function markdownProse(text: string): Line[] {
  const verbatim = scanMarkdown(text).blocks.filter(({ kind, from }) =>
    kind === "fence" || kind === "code" || kind === "front-matter" ||
    (kind === "html" && /^<(?:pre|script|style|textarea)/i.test(text.slice(from, from + 9)))
  );
  let next = 0;
  return linesOf(text).filter(({ number }) => {
    while (verbatim[next]?.lastLine < number) next++;
    return !(verbatim[next]?.line <= number);
  });
}
