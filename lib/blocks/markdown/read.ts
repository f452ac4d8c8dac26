/** Finds the fences, calls, results and named data of a Markdown note. */
import type { ParsedNote } from "../../model/parsed.ts";
import {
  type Block as Part,
  type Document,
  fenceBody,
  firstBlockFrom,
  indentOf,
  trimmedLines,
} from "../../syntax/markdown/block.ts";
import { matterEntries } from "../../syntax/markdown/matter.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { markdownTables } from "../../syntax/markdown/tables.ts";
import { lineEnd, lineSpan } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import {
  type Block,
  type Contents,
  type NamedData,
  type Section,
  sectionFinder,
  sectionsOf,
  setProperty,
} from "../block.ts";
import { parseReference, unquote } from "../header_syntax.ts";
import { splitLines } from "../code_text.ts";
import { parseHeader } from "../header_args.ts";
import { listValue } from "../org/elements.ts";
import { readScalar, tableValue, type Value } from "../value.ts";

interface Mark extends Directive, Span {
  readonly line: number;
  readonly indent: string;
}

const ITEM = /^[ \t]*(?:[-+*]|\d+[.)])(?:[ \t]+|$)/;

export function readMarkdown(note: ParsedNote, shown: string): Contents {
  const { text } = note;
  const sections = sectionsOf(note);
  const sectionAt = sectionFinder(sections);
  const blocks: Block[] = [];
  const data = new Map<string, NamedData>();
  const scan = scanMarkdown(note);
  for (const [key, value] of matterEntries(scan.matter ?? "")) {
    if (key.startsWith("header-args")) setProperty(sections[0], key, value);
  }
  const entries = scan.blocks.flatMap<Part | Mark>((part) =>
    part.kind === "fence" ? part.closed ? [part] : [] : marksOf(text, part)
  );
  let preamble: Mark[] = [];
  let resultEnd = 0;

  function add(
    entry: Part | Mark,
    own: Pick<Block, "kind" | "language" | "body" | "code" | "indent" | "lastLine">,
    header: string,
  ): void {
    const name = parseHeader(header).findLast(([key]) => key === "name")?.[1];
    blocks.push({
      ...own,
      start: (preamble[0] ?? entry).start,
      end: entry.end,
      opening: entry.start,
      firstLine: (preamble[0] ?? entry).line,
      line: entry.line,
      place: {
        file: shown,
        line: entry.line,
        excerpt: text.slice(entry.start, lineEnd(text, entry.start)),
      },
      name: (name && (unquote(name) ?? name)) || preamble.findLast(({ key }) =>
        key === "name"
      )?.value || null,
      switches: "",
      headers: [
        header,
        ...preamble.filter(({ key }) => key === "header").map(({ value }) => value),
      ],
      section: sectionAt(entry.start),
      generated: entry.start < resultEnd,
      result: null,
    });
  }

  entries.forEach((entry, index) => {
    // Formatters put a blank line after a comment.
    const previous: Span | undefined = entries[index - 1];
    const follows = previous && /^[\s>]*$/.test(text.slice(previous.end, entry.start));
    if (!follows || previous !== preamble.at(-1)) preamble = [];
    if (!("key" in entry)) {
      const info = text.slice(entry.textStart, entry.textEnd);
      const language = /^\{?\.?([^\s:{},]+)/.exec(info)?.[1] ?? null;
      const own = { ...fenceCode(text, entry), lastLine: entry.lastLine };
      return add(
        entry,
        { ...own, kind: "block", language },
        info.slice(info.search(/(?:^|\s):|$/)),
      );
    }
    const { key, value, start, end, indent, line } = entry;
    if (key === "name" || key === "header") {
      preamble.push(entry);
      const read = () => valueOf(scan, { start: end, end: text.length }, indent);
      if (key === "name" && !data.has(value)) data.set(value, { start: end, read });
    } else if (key === "call") {
      const { rest } = parseReference(value);
      const code = value.slice(0, value.length - rest.length).trim();
      add(entry, {
        kind: "call",
        language: null,
        body: { start, end },
        code,
        indent,
        lastLine: line,
      }, rest);
    } else if (key === "results") {
      const closer = closerOf(entries, index, sectionAt(start));
      const owner = blocks.at(-1);
      if (!closer || !owner || !follows || previous.end !== owner.end) return;
      const content = { start: end, end: closer.start };
      const read = () => {
        const stored = valueOf(scan, content, indent);
        return typeof stored === "string" ? readScalar(stored) : stored;
      };
      owner.result = {
        top: start,
        start,
        end: closer.end,
        content,
        indent,
        hash: entry.hash,
        read,
      };
      resultEnd = closer.end;
    } else setProperty(sectionAt(start), key, value);
  });
  return { blocks, literals: [], data };
}

/** A result without its end mark is the user's text: nothing says where it stops. */
function closerOf(entries: readonly (Part | Mark)[], index: number, section: Section): Mark | null {
  for (let at = index + 1; entries[at]?.start < section.end; at++) {
    const entry = entries[at];
    if ("key" in entry && entry.key.endsWith("results")) {
      return entry.key === "results" ? null : entry;
    }
  }
  return null;
}

/** An MDX comment of one line is part of a paragraph. */
function marksOf(text: string, part: Part): Mark[] {
  const mayHave = part.kind === "paragraph"
    ? text.slice(part.start, part.end).includes("{/*")
    : part.kind === "comment" && part.line === part.lastLine;
  return (mayHave ? trimmedLines(text, part) : []).flatMap(({ start: from, end, line }) => {
    const directive = directiveOf(text.slice(from, end));
    const span = lineSpan(text, from);
    return directive
      ? { ...directive, ...span, line, indent: indentOf(text, { ...span, from }) }
      : [];
  });
}

/** A line without as much of the prefix as it has. */
function strip(line: string, prefix: string): string {
  if (line.startsWith(prefix)) return line.slice(prefix.length);
  let at = 0;
  for (const char of prefix) {
    if (char === ">") { while (line[at] === " ") at++; }
    if (line[at] === char) at++;
  }
  return line.slice(at);
}

function fenceCode(text: string, fence: Part): Pick<Block, "body" | "code" | "indent"> {
  const indent = indentOf(text, fence);
  const body = fenceBody(text, fence);
  const lines = splitLines(text.slice(body.start, body.end)).map((line) => strip(line, indent));
  return { body, code: lines.join("\n"), indent };
}

/** The table, list, fence or paragraph that a stretch starts with. */
function valueOf({ text: whole, blocks }: Document, { start, end }: Span, indent: string): Value {
  const first = blocks[firstBlockFrom(blocks, start)];
  if (
    first?.kind === "fence" && first.start < end && /^[\s>]*$/.test(whole.slice(start, first.start))
  ) {
    return fenceCode(whole, first).code;
  }
  const lines: string[] = [];
  for (let at = start; at < end; at = lineEnd(whole, at) + 1) {
    const line = strip(whole.slice(at, lineEnd(whole, at)), indent);
    if (lines.length > 0 && (/^#+ /.test(line) || directiveOf(line))) break;
    const goesOn = ITEM.test(lines[0] ?? "") && (ITEM.test(line) || /^\s/.test(line));
    if (lines.at(-1)?.trim() === "" && !goesOn) break;
    if (lines.length > 0 || line.trim() !== "") lines.push(line);
  }
  if (ITEM.test(lines[0] ?? "")) return listValue(lines, ITEM);
  const text = lines.join("\n").trimEnd();
  const [table] = markdownTables.find(`${text}\n`);
  if (table?.start !== 0) return text;
  // A result without a header is written with an empty one, since Markdown demands it.
  const hasHeader = (table.rows[0] as string[]).some((cell) => cell !== "");
  return tableValue(table.rows.slice(hasHeader ? 0 : 2), markdownTables.unescape);
}

/** Markdown says in comments what Org says in keyword lines: `<!-- name: stock -->`. */
interface Directive {
  /** In lower case: `name`, `header`, `header-args…`, `call`, `results` or `end results`. */
  readonly key: string;
  readonly hash: string | null;
  readonly value: string;
}

const KEY =
  /^(name|header|header-args\S*?|call|results|end results)(?:\[(\w+)\])?(?::(?:\s+|$)|$)/i;

/** Reads a line without its indentation. MDX has its own kind of comment. */
export function directiveOf(line: string): Directive | null {
  const text = line.trim();
  const marks = [["<!--", "-->"], ["{/*", "*/}"]]
    .find(([open, close]) => text.startsWith(open) && text.endsWith(close));
  const inner = marks ? text.slice(marks[0].length, -marks[1].length).trim() : "";
  const match = KEY.exec(inner);
  return match &&
    { key: match[1].toLowerCase(), hash: match[2] ?? null, value: inner.slice(match[0].length) };
}

export function comment(file: string, text: string): string {
  return /\.mdx$/i.test(file) ? `{/* ${text} */}` : `<!-- ${text} -->`;
}

/** A fence that none of the lines can close. */
export function fenceFor(lines: readonly string[], least: string): string {
  let length = least.length;
  for (const line of lines) {
    const run = /^(?:`+|~+)/.exec(line.trim())?.[0];
    if (run?.[0] === least[0]) length = Math.max(length, run.length + 1);
  }
  return least[0].repeat(length);
}

export function fenced(lines: readonly string[], info: string): string[] {
  const fence = fenceFor(lines, info.includes("`") ? "~~~" : "```");
  return [fence + info, ...lines, fence];
}
