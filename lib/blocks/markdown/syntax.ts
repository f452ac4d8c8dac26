import { type Place, RefusalError, UsageError } from "../../errors/errors.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import type { BlockSyntax } from "../block.ts";
import { indentOf, prefixLines, replaceLines, splitLines } from "../code_text.ts";
import { comment, fenced, fenceFor } from "./directive.ts";
import { readMarkdown } from "./read.ts";
import { setMarkdownResult } from "./results.ts";

const FENCE = /`{3,}|~{3,}/;

export const markdown: BlockSyntax = {
  read: readMarkdown,
  setResult: setMarkdownResult,
  wrap,

  setCode({ text }, block, code) {
    const { opening, body, end, indent } = block;
    const splices = replaceLines(
      text,
      body,
      [block.code, code],
      (lines) => prefixLines(lines, indent),
    );
    const [opener, closer] = [text.slice(opening, body.start), text.slice(body.end, end)];
    const present = FENCE.exec(opener)![0];
    const fence = fenceFor(splitLines(code), present);
    if (splices.length === 0 || fence === present) return splices;
    return [
      { start: opening, end: body.start, text: opener.replace(FENCE, fence) },
      ...splices,
      { start: body.end, end, text: closer.replace(FENCE, fence) },
    ];
  },

  exportCode({ text }, block, code) {
    const opener = text.slice(block.opening, block.body.start);
    const from = opener.search(FENCE);
    const info = opener.slice(from).replace(FENCE, "").replace(/(?:^|\s):.*/s, "").trim();
    const [first, ...rest] = fenced(splitLines(code), info);
    return `${opener.slice(0, from)}${first}\n${prefixLines(rest, block.indent)}`;
  },

  exportResult: ({ text }, { content }) => text.slice(content.start, content.end),
};

function wrap(
  { file, text }: ParsedNote,
  span: Span,
  type: string,
  args: string,
  place: Place,
): Splice[] {
  const lines = splitLines(text.slice(span.start, span.end));
  const kind = type.toLowerCase();
  const indent = indentOf(lines[0] ?? "");
  const around = (opener: string, closer: string, gap = "") => [
    insertAt(span.start, `${indent}${opener}\n${gap}`),
    insertAt(span.end, `${gap}${indent}${closer}\n`),
  ];
  const cut = scanMarkdown(text).blocks.find(({ kind, start, end }) =>
    kind === "fence" && [span.start, span.end].some((edge) => start < edge && edge < end)
  );
  if (cut) {
    throw new RefusalError(`These lines start or end inside the fence of line ${cut.line}`, {
      ...place,
      remedy: "Take in the whole fence, or none of it.",
    });
  }
  if (kind === "quote" || kind === "verse") {
    // Two trailing spaces keep a verse's line breaks.
    const quoted = lines.map((line, at) => {
      const own = line.startsWith(indent) ? line.slice(indent.length) : line.trimStart();
      return kind === "verse" && own !== "" && lines[at + 1]?.trim() ? `${own.trimEnd()}  ` : own;
    });
    const follows = /^[ \t]*\S/.test(text.slice(span.end, span.end + 200));
    return [replaceSpan(span, prefixLines(quoted, `${indent}> `) + (follows ? "\n" : ""))];
  }
  if (kind === "comment") {
    const [opener, closer] = comment(file, "").split("  ");
    if (!lines.some((line) => line.includes(closer))) return around(opener, closer);
    throw new RefusalError(`These lines hold ${closer}, which would end the comment`, {
      ...place,
      remedy: "Leave that line out, or use an example block.",
    });
  }
  if (kind === "export" && args === "") {
    throw new UsageError("An export block in Markdown needs a format", {
      remedy: "Name one, as in `export html`.",
    });
  }
  if (kind === "src" || kind === "example" || kind === "export") {
    const info = kind === "export"
      ? `{=${args === "ascii" ? "plain" : args}}`
      : args || (kind === "example" ? "text" : "");
    const marked = fenced(lines, info);
    return around(marked[0], marked[marked.length - 1]);
  }
  const splices = around(
    kind === "center" ? '<div align="center">' : `<div class="${type}">`,
    "</div>",
    "\n",
  );
  return /^[ \t]*\S/.test(text.slice(span.end, span.end + 200))
    ? [...splices, insertAt(span.end, "\n")]
    : splices;
}
