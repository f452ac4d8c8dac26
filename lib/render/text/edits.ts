import type { EditResult, ItemEdit } from "../../edit/types.ts";
import type { Item } from "../../model/item.ts";
import { plain } from "../../text/plain.ts";
import { type Day, weekdayOf } from "../../time/civil.ts";
import { parseEvery } from "../../time/every.ts";
import { dayAt, formatDuration } from "../../time/iso.ts";
import { ENGLISH } from "../../time/names.ts";
import { type Screen, shortRef } from "../screen.ts";
import type { Cell, Row } from "./cells.ts";

/** What was done, such as `Refiled`, for all items or for each. */
export type Verb = string | ((edit: ItemEdit) => string);

/** With its weekday, by which a slip shows at once: `Fri 2026-03-13 14:00`. */
function spelled(date: string): string {
  const day = dayAt(date, 0);
  return (day == null ? "" : `${weekdayName(day)} `) + date.replace("T", " ");
}

const weekdayName = (day: Day) => ENGLISH.shortWeekdays[weekdayOf(day)];

function range(from: string, to: string): string {
  const isOneDay = to.startsWith(`${from.slice(0, 10)}T`);
  return spelled(from) + (isOneDay ? `-${to.slice(11)}` : ` to ${spelled(to)}`);
}

function withLastWeekday(rule: string): string {
  const until = parseEvery(rule)?.until;
  return until == null ? rule : rule.replace(/\buntil /i, `$&${weekdayName(until)} `);
}

/** A planned date, with the end of its range. */
function planned(item: Item, kind: "scheduled" | "deadline"): string | null {
  const start = item[kind];
  const end = item.dates.find((date) => date.kind === kind && date.start === start)?.end;
  return start && (end ? range(start, end) : spelled(start));
}

/** The fields whose change is worth a mention. */
const FIELDS: Record<string, (item: Item) => string | null> = {
  priority: (item) => item.priority,
  scheduled: (item) => planned(item, "scheduled"),
  deadline: (item) => planned(item, "deadline"),
  start: ({ start }) => start && spelled(start),
  repeat: ({ repeat }) => repeat && withLastWeekday(repeat),
  progress: ({ progress }) => progress && `${progress.done}/${progress.total}`,
  id: (item) => Object.keys(item.properties).length === 0 ? item.id : null,
};

/** A line for each item: what was done, to what, how it differs now, and its new ref. */
export async function renderEdits(
  { edits, changes }: EditResult,
  verb: Verb,
  screen: Screen,
): Promise<string> {
  const rows = edits.flatMap((edit): Row[] => {
    const item = edit.after ?? edit.before;
    if (!item) return [];
    const done = !edit.changed ? "Unchanged" : typeof verb === "string" ? verb : verb(edit);
    const details = edit.changed ? detailsOf(edit, done).join(", ") : "";
    const row: Row = [
      { text: `${done}:`, role: edit.changed ? "done" : "muted" },
      { text: plain(` ${item.title}${details && ` (${details})`}`), role: "title" },
    ];
    const ref: Row = [{ text: "  ", role: "title" }, { text: shortRef(item), role: "ref" }];
    return [edit.after ? [...row, ...ref] : row];
  });
  if (rows.length > 0) return await paintWrapped(rows, screen);
  const done = screen.paint("done", `${typeof verb === "string" ? verb : "Changed"}:`);
  return changes.map(({ path }) => `${done} ${plain(path)}`).join("\n");
}

/** Measuring text is slow to load, and no character takes more columns than it has bytes. */
async function paintWrapped(rows: readonly Row[], screen: Screen): Promise<string> {
  const width = screen.width ?? Infinity;
  const fits = (row: Row) =>
    new TextEncoder().encode(row.map(({ text }) => text).join("")).length <= width;
  if (!rows.every(fits)) {
    const { wrapWithRef } = await import("./cells.ts");
    rows = rows.flatMap((row) => wrapWithRef(row, width));
  }
  const paint = ({ role, text }: Cell) => role === "title" ? text : screen.paint(role, text);
  return rows.map((row) => row.map(paint).join("")).join("\n");
}

/** How an item differs after an edit. */
export function detailsOf({ before, after, next, clock }: ItemEdit, verb: string): string[] {
  if (!after) return verb === "Deleted" ? [`was at ${before?.ref}`] : ["removed"];
  if (next) return [`next ${spelled(next)}`];
  const details = clock
    ? [clock.to ? range(clock.from, clock.to) : `since ${spelled(clock.from)}`]
    : [];
  const differ = (name: string, old: string | null, now: string | null) => {
    if (old === now) return;
    const change = old === null ? now : `${old} → ${now ?? "none"}`;
    details.push(name === "" || name === verb.toLowerCase() ? `${change}` : `${name} ${change}`);
  };
  if (before && before.title !== after.title) details.push(`was "${before.title}"`);
  if (before && after.keyword?.toLowerCase() !== verb.toLowerCase()) {
    differ("", before.keyword, after.keyword);
  }
  for (const [name, of] of Object.entries(FIELDS)) differ(name, before && of(before), of(after));
  if (!before) after.tags.forEach((tag) => details.push(`#${tag}`));
  // Tags and properties that come with a new place are not what the user asked for.
  if (!before || before.path.join("\n") !== after.path.join("\n") || before.file !== after.file) {
    return after.path.length > 0 ? [...details, `under ${after.path.at(-1)}`] : details;
  }
  for (const tag of new Set(after.tags).difference(new Set(before.tags))) details.push(`+${tag}`);
  for (const tag of new Set(before.tags).difference(new Set(after.tags))) details.push(`-${tag}`);
  if (before.keyword === after.keyword) {
    const [old, now] = [before, after].map((item) => new Map(Object.entries(item.properties)));
    for (const key of new Set([...old.keys(), ...now.keys()])) {
      if (!Object.hasOwn(FIELDS, key.toLowerCase()) || key.toLowerCase() === "id") {
        differ(key, old.get(key) ?? null, now.get(key) ?? null);
      }
    }
  }
  if (after.clockedMinutes !== before.clockedMinutes) {
    const spent = formatDuration(after.clockedMinutes - before.clockedMinutes);
    const effort = after.effortMinutes === null ? "" : ` of ${formatDuration(after.effortMinutes)}`;
    details.push(`${spent}, ${formatDuration(after.clockedMinutes)}${effort} in all`);
  }
  return details;
}
