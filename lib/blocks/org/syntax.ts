/** Writes blocks and their results as Org does. */
import { type Place, RefusalError } from "../../errors/errors.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import {
  escapeLine,
  escapeLink,
  escapeMacroArgument,
  unescapeMacroArgument,
} from "../../syntax/org/escape.ts";
import {
  type Delimiter,
  delimiterOf,
  holdsOf,
  keywordOf,
  OrgScan,
  orgScanOf,
} from "../../syntax/org/scan.ts";
import { orgRow, orgTables } from "../../syntax/org/tables.ts";
import { mapCells } from "../../syntax/tables.ts";
import { lineEnd, lineOfOffset } from "../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../text/splice.ts";
import { type Block, type BlockSyntax, type Document, isInline, type Literal } from "../block.ts";
import {
  commonIndent,
  indentOf,
  isBlank,
  prefixLines,
  replaceLines,
  splitLines,
} from "../code_text.ts";
import { combine, listLines, type Result, type Shape } from "../value.ts";
import { HEADING, TABLE_ROW } from "./elements.ts";
import { readOrg } from "./read.ts";

export const org: BlockSyntax = {
  read: readOrg,
  setResult: setOrgResult,
  wrap,

  setCode({ text }, block, code) {
    const lines = splitLines(text.slice(block.body.start, block.body.end));
    const indent = keepsIndentation(block)
      ? ""
      : lines.every(isBlank)
      ? block.indent
      : commonIndent(lines);
    return replaceLines(
      text,
      block.body,
      [block.code, code],
      (lines) => prefixLines(lines.map(escapeLine), indent),
    );
  },

  exportCode({ text }, block, code) {
    if (isInline(block)) return `src_${block.language}{${code}}`;
    const { indent, language, switches } = block;
    const above = splitLines(text.slice(block.start, block.opening))
      .filter((line) => !/^(?:headers?|results)$/i.test(keywordOf(line)?.key ?? ""));
    return prefixLines(above, "") +
      `${indent}${["#+begin_src", language, switches].filter(Boolean).join(" ")}\n` +
      prefixLines(splitLines(code).map(escapeLine), keepsIndentation(block) ? "" : indent) +
      `${indent}#+end_src\n`;
  },

  exportResult({ text }, { top, start, end, content, indent }, name) {
    const written = text.slice(content.start, content.end);
    if (end > content.end) return unescapeMacroArgument(written);
    const above = text.slice(top, start);
    const lines = splitLines(written);
    const isWrapped = /^(?::results:|#\+begin_results)$/i.test(lines[0]?.trim() ?? "");
    const naming = name === null || written === "" || /#\+name:/i.test(above)
      ? ""
      : `${indent}#+NAME: ${name}\n`;
    return naming + above + (isWrapped ? prefixLines(lines.slice(1, -1), "") : written);
  },
};

function keepsIndentation({ switches }: Literal): boolean {
  return /-i\b/.test(switches);
}

function wrap(
  note: ParsedNote,
  span: Span,
  type: string,
  args: string,
  place: Place,
): Splice[] {
  const lines = splitLines(note.text.slice(span.start, span.end));
  const indent = indentOf(lines[0] ?? "");
  const wrapper = { kind: "block", name: type.toLowerCase() } as const;
  const escapes = holdsOf(wrapper) === "verbatim";
  const breaking = escapes ? -1 : lines.findIndex((line) => breaksOut(line, wrapper));
  if (breaking >= 0) {
    throw new RefusalError(`This line would end a ${type} block`, {
      file: place.file,
      line: (place.line ?? 1) + breaking,
      excerpt: lines[breaking],
      remedy: "Leave it out, or use an example block, in which it is escaped.",
    });
  }
  checkWhole(note, span, place);
  const [begin, end] = type === type.toUpperCase() ? ["BEGIN", "END"] : ["begin", "end"];
  return [
    insertAt(span.start, `${indent}#+${begin}_${`${type} ${args}`.trim()}\n`),
    ...escapes ? [replaceSpan(span, prefixLines(lines.map(escapeLine), ""))] : [],
    insertAt(span.end, `${indent}#+${end}_${type}\n`),
  ];
}

/** A new block must not cut another block or a drawer in two, or stand among code. */
function checkWhole(note: ParsedNote, span: Span, place: Place): void {
  for (const { kind, holds, start, end } of orgScanOf(note).enclosures) {
    const edges = [span.start, span.end].filter((edge) => start < edge && edge < end);
    if (edges.length === 0 || (edges.length === 2 && holds === "org")) continue;
    const what = `${kind === "drawer" ? kind : "block"} of line ${lineOfOffset(note.text, start)}`;
    throw new RefusalError(`These lines start or end inside the ${what}`, {
      ...place,
      remedy: "Take in the whole of it, or none of it.",
    });
  }
}

/** From this many lines on, text goes into an example block. */
const EXAMPLE_LINES = 10;

function setOrgResult({ text }: Document, block: Block, result: Result): Splice[] {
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
    : /^[ \t]*(?:[-+|:]|\d+[.)])|^[ \t]/.test(next) && !delimiterOf(next, "closes");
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
      : contained(lines, { kind: "block", name: type });
    return [`#+begin_${type}${enclosing.slice(word.length)}`, ...inner, `#+end_${type}`];
  }
  if (format === "drawer") {
    return [":results:", ...contained(aligned(lines), { kind: "drawer", name: "" }), ":end:"];
  }
  if (format === "raw") return contained(aligned(lines), null);
  if (shape.kind !== "text") return contained(lines, null);
  if (lines.length < EXAMPLE_LINES) return lines.map((line) => `: ${line}`);
  return ["#+begin_example", ...lines.map(escapeLine), "#+end_example"];
}

function shapeLines(shape: Shape): string[] {
  if (shape.kind === "table") {
    return splitLines(orgTables.render(mapCells(shape.rows, orgTables.escape)));
  }
  if (shape.kind !== "link") return shape.kind === "list" ? listLines(shape.lines) : shape.lines;
  const description = shape.description === null
    ? ""
    : `[${shape.description.replaceAll("]", ")").replaceAll("[", "(")}]`;
  return [`[[file:${escapeLink(shape.path)}]${description}]`];
}

function aligned(lines: string[]): string[] {
  const isTable = lines.length > 0 && lines.every((line) => TABLE_ROW.test(line));
  return isTable ? splitLines(orgTables.render(lines.map(orgRow))) : lines;
}

/** Whether a line starts a heading, or closes the block or drawer around it. */
function breaksOut(line: string, wrapper: Delimiter | null): boolean {
  const closes = delimiterOf(line, "closes");
  return HEADING.test(line) ||
    (closes !== null && closes.kind === wrapper?.kind && closes.name === wrapper.name);
}

/** Disarms the lines that would break out of the wrapper, or open what they never close. */
function contained(lines: readonly string[], wrapper: Delimiter | null): string[] {
  const disarm = (line: string) => line.replace(/^[ \t]*/, "$&,");
  const safe = lines.map((line) => breaksOut(line, wrapper) ? disarm(line) : line);
  const scan = new OrgScan(prefixLines(safe, ""));
  const closed = new Set(scan.enclosures.map(({ start }) => start));
  for (const { text, start, line } of scan.proseLines()) {
    if (delimiterOf(text, "opens") && !closed.has(start)) safe[line - 1] = disarm(text);
  }
  return safe;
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
