/** The keys of `sort by` and `group by`. */
import { hashOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { weekdayOf } from "../../time/civil.ts";
import { formatDay } from "../../time/iso.ts";
import { ENGLISH } from "../../time/names.ts";
import { byKey, type Comparison, groupsOf, inTurn, type SortValue } from "../sort.ts";
import { PATH_PARTS } from "./blocks.ts";
import { type Field, notAmong, TEXT_FIELDS } from "./filters.ts";
import { recurrenceOf } from "./recurrence.ts";
import {
  DATE_NAMES,
  type DateName,
  isOpen,
  priorityOf,
  STATUS_TYPES,
  tagsOf,
  type Tasks,
} from "./tasks.ts";

const compareText = new Intl.Collator("en", { numeric: true }).compare;

const forDates = <Key>(key: (name: DateName) => Key) =>
  Object.fromEntries(DATE_NAMES.map((name) => [name, key(name)]));

const typeOf: Field<string> = (item, tasks) => tasks.line(item).status.type;

/** Of two names that start alike, the longer comes first. `tag` has a number, and is not here. */
const SORT_KEYS: Readonly<Record<string, Field<SortValue>>> = {
  "status.type": (item, tasks) => STATUS_TYPES.indexOf(typeOf(item, tasks)),
  "status.name": TEXT_FIELDS["status.name"],
  "status": (item) => Number(!isOpen(item)),
  "recurring": (item) => Number(recurrenceOf(item) === ""),
  "urgency": (item, tasks) => -tasks.urgency(item),
  "priority": priorityOf,
  ...forDates((name): Field<SortValue> => (item, tasks) => tasks.date(item, name)),
  "path": TEXT_FIELDS.path,
  "filename": TEXT_FIELDS.filename,
  "heading": TEXT_FIELDS.heading,
  "id": TEXT_FIELDS.id,
  "description": (item, tasks) => withoutFirstMarks(tasks.line(item).description),
  "random": (item, { now }) => parseInt(hashOf({ ...item, text: now.today + item.title }), 16),
};

function withoutFirstMarks(description: string): string {
  return description.replace(/^\[\[?(?:[^\]|]*\|)?([^\]]*)\]\]?/, "$1")
    .replace(/^(\*\*?|__?|==)(?![*_=])(.+?)\1/, "$2");
}

const SORT = new RegExp(
  `^(?:(tag)|(${Object.keys(SORT_KEYS).map(RegExp.escape).join("|")}))( reverse)?(.*)`,
  "s",
);

/** Reads what follows `sort by`. The plugin passes over the `rest` of the line. */
export function sortStep(written: string, tasks: Tasks): { compare: Comparison; rest: string } {
  const [, tag, name, reverse, after] = SORT.exec(written) ?? [];
  if (after === undefined) {
    throw notAmong(`"${written}" is no key to sort by`, [...Object.keys(SORT_KEYS), "tag"]);
  }
  const [number = "", nth = "1"] = tag && /^ *([1-9]\d*)/.exec(after) || [];
  const key: Field<SortValue> = tag ? (item) => tagsOf(item)[+nth - 1] ?? null : SORT_KEYS[name];
  const compare = byKey((item) => key(item, tasks), 1, compareText);
  return { compare: reverse ? (a, b) => compare(b, a) : compare, rest: after.slice(number.length) };
}

/** A query's own steps, and then the plugin's. */
export function orderOf(steps: readonly Comparison[], tasks: Tasks): Comparison {
  const usual = ["status.type", "urgency", "due", "priority", "path"];
  return inTurn([...steps, ...usual.map((key) => sortStep(key, tasks).compare)]);
}

const PRIORITY_GROUPS = ["Highest", "High", "Medium", "Normal", "Low", "Lowest"]
  .map((word) => `${word} priority`);

const GROUP_KEYS: Readonly<Record<string, Field<string | string[]>>> = {
  ...forDates((name): Field<string> => (item, tasks) => {
    const day = tasks.date(item, name);
    return day === null
      ? `No ${name} date`
      : `${formatDay(day)} ${ENGLISH.weekdays[weekdayOf(day)]}`;
  }),
  "status": (item) => isOpen(item) ? "Todo" : "Done",
  "status.type": typeOf,
  "status.name": TEXT_FIELDS["status.name"],
  "recurring": (item) => recurrenceOf(item) ? "Recurring" : "Not Recurring",
  "recurrence": (item) => recurrenceOf(item) || "None",
  "priority": (item) => PRIORITY_GROUPS[priorityOf(item)],
  "urgency": (item, tasks) => tasks.urgency(item).toFixed(2),
  "tags": (item) => item.ownTags.length > 0 ? tagsOf(item) : "(No tags)",
  "path": ({ file }) => PATH_PARTS.pathWithoutExtension(file),
  "filename": ({ file }) => PATH_PARTS.filenameWithoutExtension(file),
  "folder": TEXT_FIELDS.folder,
  "root": TEXT_FIELDS.root,
  "backlink": (item, tasks) =>
    [PATH_PARTS.filenameWithoutExtension(item.file), tasks.heading(item)].filter(Boolean)
      .join(" > "),
  "heading": (item, tasks) => tasks.heading(item) || "(No heading)",
  "id": TEXT_FIELDS.id,
};

type NameOrder = (a: string, b: string) => number;

const asIn = (names: readonly string[]): NameOrder => (a, b) => names.indexOf(a) - names.indexOf(b);

/** The keys whose groups are not in the order of their names. */
const GROUP_ORDERS: Readonly<Record<string, NameOrder>> = {
  "status.type": asIn(STATUS_TYPES),
  "priority": asIn(PRIORITY_GROUPS),
  "urgency": (a, b) => compareText(b, a),
};

/** What one `group by` line does. */
export interface GroupLevel {
  readonly key: string;
  readonly compare: NameOrder;
  names(item: ParsedItem): string[];
}

/** Reads what follows `group by`. */
export function groupLevel(written: string, tasks: Tasks): GroupLevel {
  const key = written.replace(/ reverse$/, "");
  if (!Object.hasOwn(GROUP_KEYS, key)) {
    throw notAmong(`"${key}" is no key to group by`, Object.keys(GROUP_KEYS));
  }
  const compare = GROUP_ORDERS[key] ?? compareText;
  return {
    key,
    compare: key === written ? compare : (a, b) => compare(b, a),
    names(item) {
      const names = [GROUP_KEYS[key](item, tasks)].flat();
      return [...new Set(names.map((name) => name.normalize()))];
    },
  };
}

/** The innermost groups in their order, each with its name at every level. */
export function grouped(
  items: readonly ParsedItem[],
  levels: readonly GroupLevel[],
): { names: string[]; items: readonly ParsedItem[] }[] {
  return levels.reduce(
    (groups, level) =>
      groups.flatMap(({ names, items }) =>
        [...groupsOf(items, level.names)].sort(([a], [b]) => level.compare(a, b))
          .map(([name, items]) => ({ names: [...names, name], items }))
      ),
    [{ names: [] as string[], items }],
  );
}
