/** `#+BEGIN: columnview`: headings and their properties as a table. */
import { Decimal } from "../../deps/decimal.ts";
import { RefusalError } from "../../errors/errors.ts";
import { categoryOf, parentOf, propertyOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { Row } from "../../model/table.ts";
import { findById, headingAt, readNote, subtreeOf } from "../../query/note_outline.ts";
import { inheritedProperty, keywordsOf } from "../../syntax/org/keywords.ts";
import { minuteOf, MINUTES_PER_DAY } from "../../time/civil.ts";
import { parseDuration } from "../../time/duration.ts";
import { formatDuration } from "../../time/iso.ts";
import type { Now } from "../../time/now.ts";
import { printf } from "../../text/printf.ts";
import { clockedTimes, type Covered } from "./clock_scope.ts";
import type { Parameters } from "./parameters.ts";
import {
  inactive,
  linkTo,
  matcher,
  minuteAt,
  orgDuration,
  type Refill,
  stampCell,
  type Writer,
} from "./refill.ts";

const COLUMN = /%\d*([\p{L}_-][\p{L}\d_-]*)(?:\(([^()]*)\))?(?:\{([^{}]*)\})?/gu;
const USUAL_COLUMNS = "%25ITEM %TODO %3PRIORITY %TAGS";

export const columnView: Writer = {
  parameters: "id match hlines vlines maxlevel skip-empty-rows exclude-tags indent link format"
    .split(" "),

  async write(refill, parameters) {
    const { note, item: root } = await viewed(refill, parameters);
    const format = parameters.text("format") ?? inheritedProperty(note, root, "COLUMNS") ??
      keywordsOf(note).get("COLUMNS")?.[0] ?? USUAL_COLUMNS;
    const section = { note, items: subtreeOf(note, root).filter(({ level }) => level > 0) };
    const columns = [...format.matchAll(COLUMN)].map(([, key, title, summary]) => ({
      title: title || key,
      isItem: key.toUpperCase() === "ITEM",
      values: columnValues(refill, section, key.toUpperCase(), summary),
    }));
    if (columns.length === 0) {
      parameters.refuse(`"${format}" names no column`, `Write them as ${USUAL_COLUMNS}.`);
    }

    const matches = await matcher(refill, parameters);
    const maxLevel = parameters.number("maxlevel") ?? Infinity;
    const excluded = parameters.list("exclude-tags");
    const ruledLevel = parameters.text("hlines") === "t"
      ? Infinity
      : parameters.number("hlines") ?? 0;
    const edge = parameters.flag("vlines") ? [""] : [];
    const rowOf = (cells: string[]) => [...edge, ...cells.map(inactive)];

    const rows: Row[] = [rowOf(columns.map(({ title }) => title)), "hline"];
    for (const item of section.items) {
      if (item.shelved || item.blank || item.level > maxLevel || !matches(item)) continue;
      if (item.tags.some((tag) => excluded.includes(tag))) continue;
      const empty = columns.every(({ isItem, values }) => isItem || !values.get(item));
      if (empty && parameters.flag("skip-empty-rows")) continue;
      if (item.level <= ruledLevel && rows.length > 2) rows.push("hline");
      const title = (parameters.flag("indent") ? refill.syntax.levelIndent(item.level) : "") +
        (parameters.flag("link") ? linkTo(refill, item, item.title) : item.title);
      rows.push(
        rowOf(columns.map(({ isItem, values }) => isItem ? title : values.get(item) ?? "")),
      );
    }
    if (edge.length > 0) rows.push(["/", ...columns.map(() => "<>")]);
    return [{ rows }];
  },
};

async function viewed(
  { session, note, block }: Refill,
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
  refill: Refill,
  section: Covered,
  key: string,
  summary?: string,
): Map<ParsedItem, string> {
  const { note, items } = section;
  if (key === "CLOCKSUM" || key === "CLOCKSUM_T") {
    const from = refill.now.today * MINUTES_PER_DAY;
    const window = key === "CLOCKSUM"
      ? { from: -Infinity, to: Infinity }
      : { from, to: from + MINUTES_PER_DAY };
    const { minutes } = clockedTimes(section, window, refill.session.zone);
    return new Map([...minutes].map(([item, sum]) => [item, orgDuration(sum)]));
  }
  const summarise = summary ? summaryOf(summary, refill.now) : null;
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
    beneath.getOrInsert(parent, []).push(value);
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
      return categoryOf(item);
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

type Summary = (values: readonly string[]) => string;

const sum = (xs: readonly Decimal[]) => xs.reduce((a, b) => a.plus(b), new Decimal(0));
const FOLDS = new Map<string, (xs: readonly Decimal[]) => Decimal>([
  ["+", sum],
  ["min", (xs) => xs.reduce((a, b) => b.lt(a) ? b : a)],
  ["max", (xs) => xs.reduce((a, b) => b.gt(a) ? b : a)],
  ["mean", (xs) => sum(xs).div(xs.length)],
]);

/** What a parent shows in a column, from its children's values: the `{+}` of `%Cost{+}`. */
function summaryOf(written: string, now: Now): Summary {
  const [type, format] = (written === "$" ? "+;%.2f" : written).split(";") as [string, string?];
  const unreadable = (value: string): never => {
    throw new RefusalError(`Cannot sum up "${value}" as {${written}}`, {
      remedy: "Correct that property.",
    });
  };
  const number = (value: string) =>
    /^[-+]?(?:\d{1,30}(?:\.\d*)?|\.\d+)$/.test(value) ? new Decimal(value) : unreadable(value);

  if (type === "X" || type === "X/" || type === "X%") return (values) => checkboxes(type, values);
  if (type === "est+") {
    return (values) => {
      const ranges = values.map((value) => value.split("-", 2).map((end) => number(end.trim())));
      const mean = sum(ranges.map((ends) => sum(ends).div(ends.length)));
      const spread = sum(ranges.map(([low, high = low]) => high.minus(low).div(2).pow(2))).sqrt();
      return [mean.minus(spread), mean.plus(spread)].map((end) => printf(format ?? "%.0f", end))
        .join("-");
    };
  }
  const fold = FOLDS.get(type === ":" ? "+" : type.replace(/^[:@]/, ""));
  if (!fold) {
    throw new RefusalError(`The summary type {${written}} is not supported`, {
      remedy: "Use one of + $ min max mean X X/ X% : :min :max :mean @min @max @mean est+.",
    });
  }
  if (type[0] === ":" || type[0] === "@") {
    const minutesOf = (value: string) => {
      const since = type[0] === "@" ? minuteAt(value, 1) : null;
      return since === null ? parseDuration(value) ?? unreadable(value) : minuteOf(now) - since;
    };
    return (values) => {
      const minutes = fold(values.map((value) => new Decimal(minutesOf(value)))).floor().toNumber();
      if (type[0] === "@") {
        return `${Math.floor(minutes / 1440)}d ${Math.floor(minutes % 1440 / 60)}h ${
          minutes % 60
        }min`;
      }
      return values.some((value) => /[a-z]/.test(value))
        ? orgDuration(minutes)
        : formatDuration(minutes);
    };
  }
  return (values) => {
    const result = fold(values.map(number));
    if (format) return printf(format, result);
    const float = type === "mean" || (type === "+" && values.some((value) => value.includes(".")));
    return float && result.isInteger() ? result.toFixed(1) : `${result.toNumber()}`;
  };
}

function checkboxes(type: string, values: readonly string[]): string {
  const done = values.filter((value) => /^\[(?:X|100%|([1-9]\d*)\/\1)\]$/.test(value)).length;
  if (type === "X/") return `[${done}/${values.length}]`;
  if (type === "X%") return `[${Math.round(100 * done / values.length)}%]`;
  return done === values.length ? "[X]" : done > 0 ? "[-]" : "[ ]";
}
