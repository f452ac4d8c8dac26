/** Writes a result between `<!-- results -->` and `<!-- end results -->`. */
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { markdownTables } from "../../syntax/markdown/tables.ts";
import { columnCount, dataRows, mapCells } from "../../syntax/tables.ts";
import { lineEnd } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import type { Block, Document } from "../block.ts";
import { prefixLines, splitLines } from "../code_text.ts";
import { combine, listLines, type Result, type Shape } from "../result.ts";
import { readScalar } from "../value.ts";
import { comment, directiveOf, fenced } from "./directive.ts";

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;

export function setMarkdownResult(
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
