/** Finds the fences, calls, results and named data of a Markdown note. */
import { matterEntries } from "../../syntax/markdown/matter.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import type { Block as Part } from "../../syntax/markdown/block.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { markdownTables } from "../../syntax/markdown/tables.ts";
import { lineEnd, lineStart } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import type { Block, Contents, NamedData } from "../block.ts";
import { parseReference, unquote } from "../brackets.ts";
import { splitLines } from "../code_text.ts";
import { parseHeader } from "../header_args.ts";
import { listValue } from "../org/elements.ts";
import { type Section, sectionFinder, sectionsOf, setProperty } from "../sections.ts";
import { readScalar, tableValue, type Value } from "../value.ts";
import { type Directive, directiveOf } from "./directive.ts";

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
      const read = () => valueOf(text, { start: end, end: text.length }, indent);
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
        const stored = valueOf(text, content, indent);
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

function marksOf(text: string, part: Part): Mark[] {
  const isComment = part.kind === "comment" && part.line === part.lastLine;
  if (
    !isComment && !(part.kind === "paragraph" && text.slice(part.start, part.end).includes("{/*"))
  ) return [];
  let end = part.start;
  return splitLines(text.slice(part.start, part.end)).flatMap((line, index) => {
    const start = end;
    end += line.length + 1;
    const width = index === 0 ? part.from - start : /^[ \t>]*/.exec(line)![0].length;
    const directive = directiveOf(line.slice(width));
    return directive
      ? {
        ...directive,
        start,
        end,
        line: part.line + index,
        indent: continuation(line.slice(0, width)),
      }
      : [];
  });
}

/** What the lines beneath start with: quote marks stay, and a bullet turns into blanks. */
function continuation(prefix: string): string {
  return prefix.replace(/[^\s>]/g, " ");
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
  const indent = continuation(text.slice(fence.start, fence.from));
  const body = { start: lineEnd(text, fence.start) + 1, end: lineStart(text, fence.end - 1) };
  const code = splitLines(text.slice(body.start, body.end)).map((line) => strip(line, indent)).join(
    "\n",
  );
  return { body, code, indent };
}

/** The table, list, fence or paragraph that a stretch starts with. */
function valueOf(whole: string, { start, end }: Span, indent: string): Value {
  const lines: string[] = [];
  let fence: string | undefined;
  for (let at = start; at < end; at = lineEnd(whole, at) + 1) {
    const line = strip(whole.slice(at, lineEnd(whole, at)), indent);
    if (fence !== undefined && line.trim().startsWith(fence)) return lines.slice(1).join("\n");
    if (lines.length === 0) fence = /^(?:`{3,}|~{3,})/.exec(line)?.[0];
    const isOutside = fence === undefined && lines.length > 0;
    if (isOutside && (/^#+ /.test(line) || directiveOf(line))) break;
    if (
      isOutside && lines.at(-1)!.trim() === "" &&
      !(ITEM.test(lines[0]) && (ITEM.test(line) || /^\s/.test(line)))
    ) break;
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
