/** Writes the source blocks of a Markdown note, and their results between two comments. */
import { type Place, RefusalError, UsageError } from "../../errors/errors.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { markdownTables } from "../../syntax/markdown/tables.ts";
import { columnCount, dataRows, mapCells } from "../../syntax/tables.ts";
import { lineEnd } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import type { Block, BlockSyntax, Document } from "../block.ts";
import { indentOf, prefixLines, replaceLines, splitLines } from "../code_text.ts";
import { combine, listLines, readScalar, type Result, type Shape } from "../value.ts";
import { comment, directiveOf, fenced, fenceFor, readMarkdown } from "./read.ts";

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
  note: ParsedNote,
  span: Span,
  type: string,
  args: string,
  place: Place,
): Splice[] {
  const { file, text } = note;
  const follows = /^[ \t]*\S/.test(text.slice(span.end, span.end + 200));
  const lines = splitLines(text.slice(span.start, span.end));
  const kind = type.toLowerCase();
  const indent = indentOf(lines[0] ?? "");
  const around = (opener: string, closer: string, gap = "") => [
    insertAt(span.start, `${indent}${opener}\n${gap}`),
    insertAt(span.end, `${gap}${indent}${closer}\n`),
  ];
  const cut = scanMarkdown(note).blocks.find(({ kind, start, end }) =>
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
  return follows ? [...splices, insertAt(span.end, "\n")] : splices;
}

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;

function setMarkdownResult(
  { file, text }: Document,
  block: Block,
  result: Result,
): Splice[] {
  const stored = block.result;
  const indent = stored?.indent ?? block.indent;
  const write = (lines: readonly string[]) => prefixLines(lines, indent);
  const blank = write([""]);
  let old = stored ? text.slice(stored.content.start, stored.content.end) : "";
  if (old.startsWith(blank)) old = old.slice(blank.length);
  if (old.endsWith(`\n${blank}`)) old = old.slice(0, -blank.length);
  const content = combine(old, write(resultLines(result)), result, blank);
  const whole = write([comment(file, result.hash ? `results[${result.hash}]` : "results"), ""]) +
    (content && content + blank) + write([comment(file, "end results")]);
  if (stored) return [replaceSpan(stored, whole)];
  const gap = /^[\s>]*$/.test(text.slice(block.end, lineEnd(text, block.end))) ? "" : blank;
  return [insertAt(block.end, blank + whole + gap)];
}

function resultLines({ shape, format, wrap, language }: Result): string[] {
  const lines = shapeLines(shape);
  if (wrap !== null) {
    const [type, ...words] = wrap.toLowerCase().split(/\s+/);
    if (type === "quote") return contained(lines).map((line) => `> ${line}`.trimEnd());
    const isMarkup = type === "export"
      ? /^(?:html|markdown|md)$/.test(words[0] ?? "")
      : type !== "src" && type !== "example";
    return isMarkup ? contained(lines) : fenced(lines, wrap.slice(type.length).trim() || "text");
  }
  if (format === "code") return fenced(lines, language);
  if (format === "org" || format === "latex") return fenced(lines, format);
  const isMarkup = shape.kind !== "text" || format === "raw" || format === "drawer" ||
    format === "html";
  return isMarkup || lines.length === 0 ? contained(lines) : fenced(lines, "text");
}

function shapeLines(shape: Shape): string[] {
  if (shape.kind === "link") {
    const target = encodeURI(shape.path).replace(
      /[()#?]/g,
      (char) => `%${char.charCodeAt(0).toString(16)}`,
    );
    const label = (shape.description ?? shape.path).replace(/[[\]\\]/g, "\\$&");
    return [`${IMAGE.test(shape.path) ? "!" : ""}[${label}](${target})`];
  }
  if (shape.kind !== "table") return shape.kind === "list" ? listLines(shape.lines) : shape.lines;
  const rows = dataRows(mapCells(shape.rows, markdownTables.escape));
  const names = shape.rows[1] === "hline" ? rows.shift() ?? [] : [];
  const header = Array.from(
    { length: columnCount(shape.rows) },
    (_, column) => names[column] ?? "",
  );
  const sides = header.map((_, column) =>
    rows.length > 0 && rows.every((row) => typeof readScalar(row[column] || "0") !== "string")
      ? "right" as const
      : null
  );
  return splitLines(markdownTables.render([header, "hline", ...rows], { sides }));
}

/** Markup that would start a heading, end the result or hide what follows is shown as text. */
function contained(lines: readonly string[]): string[] {
  // The empty first line keeps a rule from being front matter.
  const scan = (lines: readonly string[]) => scanMarkdown(`\n${lines.join("\n")}\n`);
  const safe = [...lines];
  for (const { kind, lastLine } of scan(lines).blocks) {
    if (kind === "heading") safe[lastLine - 2] = safe[lastLine - 2].replace(/#|=|-(?! )/, "\\$&");
  }
  const { blocks, unclosed } = scan(safe);
  const breaksOut = unclosed.length > 0 || blocks.some(({ kind }) => kind === "heading") ||
    safe.some((line) => directiveOf(line.slice(line.search(/<!--|\{\/\*|$/))));
  return breaksOut ? fenced(lines, "text") : safe;
}
