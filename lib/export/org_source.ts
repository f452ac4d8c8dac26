/** Org text as pandoc should read it: what Emacs does on export and pandoc does not. */
import { withKnownCitations } from "./citations.ts";
import { missingFootnotes } from "./footnotes.ts";
import { replaceInProse } from "./org_prose.ts";
import type { Citing, Source } from "./conversion.ts";
import { prefixLines } from "../blocks/code_text.ts";
import { parentOf, propertyOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Row } from "../model/table.ts";
import { headingAt, subtreeOf } from "../query/note_outline.ts";
import { headOf } from "../syntax/org/drawers.ts";
import { keywordsOf } from "../syntax/org/keywords.ts";
import { keywordOf, orgScanOf } from "../syntax/org/scan.ts";
import { orgTables } from "../syntax/org/tables.ts";
import { dataRows } from "../syntax/tables.ts";
import { applySplices, replaceSpan, type Splice } from "../text/splice.ts";

/** They hold for the whole file, but pandoc obeys them only from where they stand. */
const SETTINGS =
  ("TITLE SUBTITLE AUTHOR DATE EMAIL LANGUAGE DESCRIPTION KEYWORDS OPTIONS SELECT_TAGS " +
    "EXCLUDE_TAGS TODO SEQ_TODO TYP_TODO LINK HTML_HEAD HTML_HEAD_EXTRA LATEX_HEADER LATEX_HEADER_EXTRA " +
    "LATEX_CLASS LATEX_CLASS_OPTIONS").split(" ");

/** The title may have the mark of its id by now. */
const FOOTNOTES = /^Footnotes(?: \[\[daybook-id:\d+\]\])?$/;

/**
 * With `root`, only that subtree: its heading is the title, and its `EXPORT_` properties apply.
 * With `staysOrg` the text is the document itself, and only loses the subtrees that are left out.
 */
export function orgSource(note: ParsedNote, root: ParsedItem | null, staysOrg: boolean): Source {
  const keywords = keywordsOf(note);
  if (root) keywords.set("TITLE", [root.title]);
  for (const key of root ? SETTINGS : []) {
    const value = propertyOf(root!, `EXPORT_${key}`);
    if (value !== null) {
      keywords.set(key, [...key === "OPTIONS" ? keywords.get(key) ?? [] : [], value]);
    }
  }
  const options = optionsOf(keywords);
  const date = /^[<[](\d{4}-\d\d-\d\d)/.exec(keywords.get("DATE")?.[0] ?? "");
  if (date) keywords.set("DATE", [date[1]]);
  if (options.get("title") === "nil") keywords.delete("TITLE");
  if (options.get("date") === "nil") keywords.delete("DATE");

  // Keywords may come from daybook's settings, which pandoc cannot know.
  const states = (
    open: boolean,
  ) => [
    ...new Set(
      note.items.filter((item) => item.keyword && (item.stateRank < 0) === open).map((item) =>
        item.keyword
      ),
    ),
  ];
  const head = [
    ...staysOrg ? [] : [
      "#+OPTIONS: H:6",
      `#+TODO: ${["TODO", ...states(true), "|", ...states(false), "DONE"].join(" ")}`,
    ],
    ...SETTINGS.flatMap((key) => (keywords.get(key) ?? []).map((value) => `#+${key}: ${value}`)),
  ];

  const { start, end } = root ?? { start: 0, end: note.text.length };
  const isLeftOut = leftOut(note, root, keywords, options, staysOrg);
  const citing = citingOf(keywords);
  const inside = changes(note, root, options, isLeftOut, staysOrg)
    .filter((splice) => splice.start >= start && splice.end <= end);
  const text = applySplices(note.text.slice(0, end), inside).slice(start);
  const level = (key: string, usual: number) =>
    options.get(key) === "nil" ? 0 : Number(options.get(key)) || usual;
  const shown = root ? text.slice(headOf(text, 0).bodyStart) : text;
  const body = shown + (root || !staysOrg ? missingFootnotes(note.text, shown) : "");
  return {
    reader: "org-auto_identifiers",
    text: prefixLines(head, "") + (citing && !staysOrg ? withKnownCitations(body) : body),
    tocDepth: Math.min(6, level("toc", Number(options.get("H")) || 3)),
    numberedDepth: level("num", 3),
    fileName: root
      ? propertyOf(root, "EXPORT_FILE_NAME")
      : keywords.get("EXPORT_FILE_NAME")?.[0] ?? null,
    citing,
    keepsEntities: options.get("e") === "nil",
  };
}

function citingOf(keywords: ReadonlyMap<string, string[]>): Citing | undefined {
  const unquoted = (path: string) => path.replace(/^"(.*)"$/, "$1");
  const bibliographies = keywords.get("BIBLIOGRAPHY")?.filter(Boolean).map(unquoted) ?? [];
  const style = /^csl\s+("[^"]+"|\S+)/i.exec(keywords.get("CITE_EXPORT")?.at(-1) ?? "")?.[1];
  if (bibliographies.length === 0) return undefined;
  return { syntax: "org", bibliographies, style: style ? unquoted(style) : null };
}

export function optionsOf(keywords: ReadonlyMap<string, string[]>): Map<string, string> {
  return new Map(
    [...(keywords.get("OPTIONS") ?? []).join(" ").matchAll(/(?<!\S)(\S[^\s:]*):(\([^()]*\)|\S+)/g)]
      .map(([, key, value]) => [key, value]),
  );
}

/** Changes of whole lines that do not overlap. */
function changes(
  note: ParsedNote,
  root: ParsedItem | null,
  options: ReadonlyMap<string, string>,
  isLeftOut: (item: ParsedItem) => boolean,
  staysOrg: boolean,
): Splice[] {
  const on = (key: string) => staysOrg || (options.get(key) ?? "nil") !== "nil";
  const headings = new Map(note.items.map((item) => [item.start, item]));
  const tables = new Map(
    (staysOrg ? [] : orgTables.find(note)).map((table) => [table.start, table]),
  );
  const splices: Splice[] = [];
  let done = 0;
  for (const line of orgScanOf(note).proseLines()) {
    if (line.start < done) continue;
    const [item, table] = [headings.get(line.start), tables.get(line.start)];
    let splice = replaceSpan(line, `${line.text}\n`);
    const key = keywordOf(line.text)?.key ?? "";
    if (item && isLeftOut(item)) {
      splice = replaceSpan(item, "");
    } else if (item && item !== root) {
      let text = splice.text.slice(root?.level ?? 0);
      if (!on("pri")) text = text.replace(`[#${item.priority}] `, "");
      if (options.get("stat") === "nil") text = text.replace(/ ?\[\d*(?:%|\/\d*)\]/g, "");
      splice = replaceSpan(line, text);
    } else if (table) {
      splice = replaceSpan(table, orgTables.render(withoutMarks(table.rows), table));
    } else if (
      SETTINGS.includes(key) || key === "MACRO" || (!on("c") && /^[ \t]*CLOCK: \[/.test(line.text))
    ) {
      splice = replaceSpan(line, "");
    }
    const text = staysOrg ? splice.text : replaceInProse(
      splice.text,
      /\\_( +)|\[\[attachment:/g,
      ([, spaces]) =>
        spaces ? "\u2002".repeat(spaces.length) : `[[file:${attachmentFolder(note, line.line)}/`,
    );
    if (text !== `${line.text}\n` || splice.end !== line.end) splices.push({ ...splice, text });
    done = splice.end;
  }
  return splices;
}

/** Drops the rows and the first column that are only there for formulas. */
function withoutMarks(rows: readonly Row[]): Row[] {
  const marks = dataRows(rows).map(([mark]) => mark);
  const marked = marks.some(Boolean) && marks.every((mark) => /^[/#!$*_^]?$/.test(mark));
  return rows.filter((row) => row === "hline" || !(marked ? /^[/!$_^]$/ : /^\/$/).test(row[0]))
    .map((row) => marked && row !== "hline" ? row.slice(1) : row);
}

function attachmentFolder(note: ParsedNote, line: number): string {
  for (let item = headingAt(note, line); item; item = parentOf(note, item)) {
    const folder = propertyOf(item, "DIR") ??
      (item.id && `data/${item.id.slice(0, 2)}/${item.id.slice(2)}`);
    if (folder) return folder;
  }
  return "data";
}

/**
 * Tells the Org subtrees beneath `root` that comments, tags or the `tasks` option leave out, and the
 * one that holds the footnotes.
 */
export function leftOut(
  note: ParsedNote,
  root: ParsedItem | null,
  keywords: ReadonlyMap<string, string[]>,
  options: ReadonlyMap<string, string>,
  staysOrg = false,
): (item: ParsedItem) => boolean {
  const tagged = (key: string, usual: string) => {
    const tags = new Set((keywords.get(key)?.join(" ") ?? usual).split(/\s+/));
    return (item: ParsedItem) => item.tags.some((tag) => tags.has(tag));
  };
  const [excludes, selects] = [tagged("EXCLUDE_TAGS", "noexport"), tagged("SELECT_TAGS", "export")];
  const items = new Set(subtreeOf(note, root).filter((item) => item !== root));
  const selected = new Set<ParsedItem | null>();
  for (const item of [...items].reverse()) {
    if (selects(item) || selected.has(item)) selected.add(item).add(parentOf(note, item));
  }
  // What was asked for by its line is exported, whatever its own tags pass down.
  const inheritsExclusion = root !== null && excludes(root);
  return (item) =>
    items.has(item) && (
      excludes(inheritsExclusion ? { ...item, tags: item.ownTags } : item) ||
      /^COMMENT(?: |$)/.test(item.title) || (selected.size > 0 && !selected.has(item)) ||
      (FOOTNOTES.test(item.title) && !staysOrg) || !isWanted(item, options.get("tasks") ?? "t")
    );
}

function isWanted({ keyword, status }: ParsedItem, tasks: string): boolean {
  if (keyword === null || tasks === "t") return true;
  if (tasks === "todo" || tasks === "done") return (status === "open") === (tasks === "todo");
  return tasks.split(/["()\s]/).includes(keyword);
}
