/** `#+BEGIN: columnview`: headings and their properties as a table. */
import { parentOf, propertyOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { escapeCell } from "../align.ts";
import type { Row } from "../read.ts";
import { MINUTES_PER_DAY } from "../../time/civil.ts";
import {
  findById,
  headingAt,
  inheritedProperty,
  keywordsOf,
  readNote,
  subtreeOf,
} from "../../query/note_outline.ts";
import { inactive, linkTo, orgDuration, stampCell } from "./cells.ts";
import { clockedTimes, type Section } from "./clock_scope.ts";
import { summaryOf } from "./column_summary.ts";
import { type Job, levelIndent, matcher, type Writer } from "./job.ts";
import type { Parameters } from "./parameters.ts";

const COLUMN = /%\d*([\p{L}_-][\p{L}\d_-]*)(?:\(([^()]*)\))?(?:\{([^{}]*)\})?/gu;
const USUAL_COLUMNS = "%25ITEM %TODO %3PRIORITY %TAGS";

export const columnView: Writer = {
  parameters: "id match hlines vlines maxlevel skip-empty-rows exclude-tags indent link format"
    .split(" "),

  async write(job, parameters) {
    const { note, item: root } = await viewed(job, parameters);
    const format = parameters.text("format") ?? inheritedProperty(note, root, "COLUMNS") ??
      keywordsOf(note.text).get("COLUMNS")?.[0] ?? USUAL_COLUMNS;
    const section = { note, items: subtreeOf(note, root).filter(({ level }) => level > 0) };
    const columns = [...format.matchAll(COLUMN)].map(([, key, title, summary]) => ({
      title: title || key,
      isItem: key.toUpperCase() === "ITEM",
      values: columnValues(job, section, key.toUpperCase(), summary),
    }));
    if (columns.length === 0) {
      parameters.refuse(`"${format}" names no column`, `Write them as ${USUAL_COLUMNS}.`);
    }

    const matches = await matcher(job, parameters);
    const maxLevel = parameters.number("maxlevel") ?? Infinity;
    const excluded = parameters.list("exclude-tags");
    const ruledLevel = parameters.text("hlines") === "t"
      ? Infinity
      : parameters.number("hlines") ?? 0;
    const edge = parameters.flag("vlines") ? [""] : [];
    const escaped = (
      cells: string[],
    ) => [...edge, ...cells.map((cell) => escapeCell(inactive(cell), job.place.syntax))];

    const rows: Row[] = [escaped(columns.map(({ title }) => title)), "hline"];
    for (const item of section.items) {
      if (item.shelved || item.level > maxLevel || !matches(item)) continue;
      if (item.tags.some((tag) => excluded.includes(tag))) continue;
      const empty = columns.every(({ isItem, values }) => isItem || !values.get(item));
      if (empty && parameters.flag("skip-empty-rows")) continue;
      if (item.level <= ruledLevel && rows.length > 2) rows.push("hline");
      const title = (parameters.flag("indent") ? levelIndent(job, item.level) : "") +
        (parameters.flag("link") ? linkTo(job, item, item.title) : item.title);
      rows.push(
        escaped(columns.map(({ isItem, values }) => isItem ? title : values.get(item) ?? "")),
      );
    }
    if (edge.length > 0) rows.push(["/", ...columns.map(() => "<>")]);
    return [{ rows }];
  },
};

async function viewed(
  { session, note, block }: Job,
  parameters: Parameters,
): Promise<{ note: ParsedNote; item: ParsedItem | null }> {
  const id = parameters.text("id") ?? "local";
  if (id === "global" || id === "local") {
    return { note, item: id === "local" ? headingAt(note, block.line) : null };
  }
  const other = id.startsWith("file:")
    ? await readNote(session, session.paths.resolve(id.slice(5), note.file))
    : null;
  return (other ? { note: other, item: null } : await findById(session, note, id)) ??
    parameters.refuse(
      `Cannot find "${id}"`,
      "Give :id local, global, file:PATH or the ID of a heading.",
    );
}

function columnValues(
  job: Job,
  section: Section,
  key: string,
  summary?: string,
): Map<ParsedItem, string> {
  const { note, items } = section;
  if (key === "CLOCKSUM" || key === "CLOCKSUM_T") {
    const from = job.now.today * MINUTES_PER_DAY;
    const window = key === "CLOCKSUM"
      ? { from: -Infinity, to: Infinity }
      : { from, to: from + MINUTES_PER_DAY };
    const { minutes } = clockedTimes(section, window, job.session.zone);
    return new Map([...minutes].map(([item, sum]) => [item, orgDuration(sum)]));
  }
  const summarise = summary ? summaryOf(summary, job.now) : null;
  const values = new Map<ParsedItem, string>();
  const beneath = new Map<ParsedItem | null, string[]>();
  for (const item of items.toReversed()) {
    const parts = beneath.get(item);
    const value = summarise && parts ? summarise(parts) : valueOf(item, key);
    if (!value) continue;
    values.set(
      item,
      summarise && !parts && isFormatted(summary!, value) ? summarise([value]) : value,
    );
    const parent = parentOf(note, item);
    if (!beneath.get(parent)?.push(value)) beneath.set(parent, [value]);
  }
  return values;
}

/** The format of `{+;%.1f}` is also that of the numbers that it sums up. */
function isFormatted(summary: string, value: string): boolean {
  return /^(?:\+|min|max|mean);/.test(summary) && /^-?\d{1,30}(?:\.\d+)?$/.test(value);
}

function valueOf(item: ParsedItem, key: string): string | null {
  const tags = (names: readonly string[]) => names.length > 0 ? `:${names.join(":")}:` : null;
  switch (key) {
    case "TODO":
      return item.keyword;
    case "PRIORITY":
      return item.priority ?? item.defaultPriority;
    case "TAGS":
      return tags(item.ownTags);
    case "ALLTAGS":
      return tags(item.tags);
    case "FILE":
      return item.file;
    case "CATEGORY":
      return item.category ?? item.file.replace(/^.*\/|\.[^.]*$/g, "");
    case "SCHEDULED":
    case "DEADLINE":
    case "CLOSED":
    case "TIMESTAMP":
    case "TIMESTAMP_IA":
      return stampCell(item, key);
    default:
      return propertyOf(item, key);
  }
}
