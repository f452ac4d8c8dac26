/** Writes results as Org does. */
import { RefusalError } from "../../errors/errors.ts";
import { lineEnd } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import { renderOrgTable } from "../../tables/align.ts";
import { delimiterOf } from "../../tables/org_enclosures.ts";
import { orgRow } from "../../tables/read.ts";
import { type Block, type Document, isInline } from "../block.ts";
import { isBlank, prefixLines, splitLines } from "../code_text.ts";
import { combine, escapeRows, listLines, type Result, type Shape } from "../result.ts";
import { Elements, HEADING, TABLE_ROW } from "./elements.ts";
import { escapeLine, escapeLink, escapeMacroArgument } from "./escape.ts";

/** From this many lines on, text goes into an example block. */
const EXAMPLE_LINES = 10;

export function setOrgResult({ text }: Document, block: Block, result: Result): Splice[] {
  const stored = block.result;
  if (isInline(block)) {
    const written = inlineResult(block, result);
    if (stored) return [replaceSpan(stored, written)];
    const isThere = text.startsWith(written, block.end) &&
      !/\w/.test(text[block.end + written.length]);
    return isThere ? [] : [insertAt(block.end, written)];
  }
  const indent = stored?.indent ?? block.indent;
  const fresh = prefixLines(resultLines(result), indent);
  const hash = result.hash ? `[${result.hash}]` : "";
  const marker = `${indent}#+RESULTS${hash}:${block.name ? ` ${block.name}` : ""}\n`;
  const gapAt = (at: number) => isBlank(text.slice(at, lineEnd(text, at))) ? "" : "\n";
  if (!stored) return [insertAt(block.end, `\n${marker}${fresh}${gapAt(block.end)}`)];

  const { content } = stored;
  const old = text.slice(content.start, content.end);
  const splices = stored.hash === result.hash
    ? []
    : [{ start: stored.start, end: content.start, text: marker }];
  let combined = combine(old, fresh, result);
  if (result.shape.kind === "table" && combined !== fresh) {
    const rows = splitLines(combined);
    if (rows.every((row) => TABLE_ROW.test(row))) combined = prefixLines(aligned(rows), indent);
  }
  // Raw text has no known end, so it is never removed. At least it need not be there twice.
  const isThere = combined === fresh && fresh.length >= old.length &&
    text.startsWith(fresh, content.start);
  if (isThere) return splices;
  // The line beneath must not come to look like a part of the result, or the next run removes it.
  const next = text.slice(content.end, lineEnd(text, content.end));
  const joins = combined === ""
    ? !HEADING.test(next)
    : /^[ \t]*(?:[-+|:]|\d+[.)])|^[ \t]/.test(next) && delimiterOf(next, "closes") === undefined;
  return [...splices, replaceSpan(content, combined + (joins ? gapAt(content.end) : ""))];
}

function resultLines({ shape, format, wrap, language }: Result): string[] {
  const lines = shapeLines(shape);
  const enclosing = wrap ??
    (format === "html" || format === "latex"
      ? `export ${format}`
      : format === "code" || format === "org"
      ? `src ${format === "org" ? format : language}`
      : null);
  if (enclosing !== null) {
    const [word] = enclosing.split(/\s/, 1);
    const type = word.toLowerCase();
    const inner = /^(?:src|example|export)$/.test(type)
      ? lines.map(escapeLine)
      : contained(lines, type);
    return [`#+begin_${type}${enclosing.slice(word.length)}`, ...inner, `#+end_${type}`];
  }
  if (format === "drawer") return [":results:", ...contained(aligned(lines), ":"), ":end:"];
  if (format === "raw") return contained(aligned(lines), null);
  if (shape.kind !== "text") return contained(lines, null);
  if (lines.length < EXAMPLE_LINES) return lines.map((line) => `: ${line}`);
  return ["#+begin_example", ...lines.map(escapeLine), "#+end_example"];
}

function shapeLines(shape: Shape): string[] {
  if (shape.kind === "table") return splitLines(renderOrgTable(escapeRows(shape.rows, "org")));
  if (shape.kind !== "link") return shape.kind === "list" ? listLines(shape.lines) : shape.lines;
  const description = shape.description === null
    ? ""
    : `[${shape.description.replaceAll("]", ")").replaceAll("[", "(")}]`;
  return [`[[file:${escapeLink(shape.path)}]${description}]`];
}

function aligned(lines: string[]): string[] {
  const isTable = lines.length > 0 && lines.every((line) => TABLE_ROW.test(line));
  return isTable ? splitLines(renderOrgTable(lines.map(orgRow))) : lines;
}

/** Disarms the lines that would start a heading, close the wrapper, or open what they never close. */
function contained(lines: readonly string[], wrapper: string | null): string[] {
  const disarm = (line: string) => line.replace(/^[ \t]*/, "$&,");
  const safe = lines.map((line) =>
    HEADING.test(line) || delimiterOf(line, "closes") === wrapper ? disarm(line) : line
  );
  const { enclosures } = new Elements(safe.join("\n"));
  return safe.map((line, at) =>
    delimiterOf(line, "opens") && !enclosures.has(at) ? disarm(line) : line
  );
}

function inlineResult(block: Block, { shape, format, wrap, language }: Result): string {
  const lines = shape.kind === "table"
    ? shape.rows.flatMap((row) => row === "hline" ? [] : row)
    : shape.kind === "link"
    ? shapeLines(shape)
    : shape.lines;
  if (lines.length > 1) {
    const what = shape.kind === "text" ? "several lines" : `a ${shape.kind}`;
    throw new RefusalError(`The result is ${what}, which cannot stand inside a line`, {
      ...block.place,
      remedy: "Give one value, with :results verbatim if it has commas, or use a full block.",
    });
  }
  const text = lines[0]?.trim() ?? "";
  if (format === "raw" && wrap === null) return text && ` ${text}`;
  const backend = /^export\s+(\S+)/i.exec(wrap ?? "")?.[1] ??
    (format === "html" || format === "latex" ? format : null);
  const markup = backend
    ? `@@${backend}:${text}@@`
    : format === "code" || format === "org"
    ? `src_${format === "org" ? format : language.split(" ")[0]}[]{${text}}`
    : format === "drawer" || wrap !== null || shape.kind === "link" || text === ""
    ? text
    : `=${text}=`;
  return ` {{{results(${escapeMacroArgument(markup)})}}}`;
}
