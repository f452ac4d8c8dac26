/** The items and the stretches of time that a clock table covers. */
import { archivePlaceOf } from "../../dialects/org/archive_location.ts";
import { LIMITS } from "../../errors/limits.ts";
import { hasClocks, parentOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { minutesBetween } from "../../query/clocked_time.ts";
import { headingAt, readNote, subtreeOf } from "../../query/note_outline.ts";
import { keywordsOf } from "../../syntax/org/keywords.ts";
import {
  addMonths,
  civilOf,
  type Day,
  dayOf,
  minuteOf,
  MINUTES_PER_DAY,
  momentAt,
  validDay,
} from "../../time/civil.ts";
import { parseDay } from "../../time/iso.ts";
import type { Now, Zone } from "../../time/now.ts";
import { addPeriods, isoWeekStart, type Period, periodAround } from "../../time/periods.ts";
import { strftime } from "../../time/strftime.ts";
import type { Parameters } from "./parameters.ts";
import { minuteAt, type Refill } from "./refill.ts";

export interface Covered {
  readonly note: ParsedNote;
  readonly items: readonly ParsedItem[];
}

/** `several` says that the table names its files. */
export async function clockScope(
  refill: Refill,
  parameters: Parameters,
): Promise<{ sections: Covered[]; several: boolean }> {
  const { session, note, block } = refill;
  const scope = parameters.isList("scope") ? null : parameters.text("scope") ?? "file";
  if (scope === "file") return { sections: [{ note, items: note.items }], several: false };
  if (scope !== null && /^(?:subtree|tree\d*)$/.test(scope)) {
    let root = headingAt(note, block.line) ??
      parameters.refuse(`:scope ${scope} needs a heading above the block`, "Use :scope file.");
    const level = scope === "subtree" ? root.level : Number(scope.slice(4) || 1);
    while (root.level > level && root.parent >= 0) root = parentOf(note, root)!;
    return { sections: [{ note, items: subtreeOf(note, root) }], several: false };
  }
  if (scope !== null && !/^(?:agenda|(?:agenda|file)-with-archives)$/.test(scope)) {
    parameters.refuseValue(
      "scope",
      'file, subtree, tree, agenda, file-with-archives or ("a.org" "b.org")',
    );
  }

  const files = new Set(
    scope === null
      ? parameters.list("scope").map((path) => session.paths.resolve(path, note.file))
      : scope.startsWith("agenda")
      ? await session.notes.files()
      : [note.file],
  );
  const sections: Covered[] = [];
  for (const file of files) {
    const other = file === note.file ? note : await readNote(session, file);
    if (!other) {
      parameters.refuse(
        `There is no note "${file}"`,
        "List notes in :scope; it runs no Emacs Lisp.",
      );
    }
    // A notebook has many more notes than Org has agenda files, and most were never clocked.
    if (
      scope?.startsWith("agenda") !== true || other.items.some(hasClocks)
    ) {
      sections.push({ note: other, items: other.items });
    }
    if (!scope?.endsWith("archives")) continue;
    const own = keywordsOf(other).get("ARCHIVE")?.[0];
    const place = archivePlaceOf(file, own?.includes("::") ? own : null, session.settings);
    const archive = session.paths.resolve(place.file);
    if (session.notes.exists(archive)) files.add(archive);
  }
  return { sections, several: scope !== "file-with-archives" };
}

/** The minutes of closed clocks inside a window, on each item and those beneath it. */
export function clockedTimes(
  { note, items }: Covered,
  window: Pick<Window, "from" | "to">,
  zone: Zone,
  counts: (item: ParsedItem) => boolean = () => true,
): { total: number; minutes: Map<ParsedItem, number> } {
  const minutes = new Map<ParsedItem, number>();
  let total = 0;
  for (const item of items.toReversed()) {
    const own = hasClocks(item) && counts(item)
      ? minutesBetween(item, [window.from, window.to], zone)
      : 0;
    total += own;
    const sum = own + (minutes.get(item) ?? 0);
    if (sum === 0) continue;
    minutes.set(item, sum);
    const parent = parentOf(note, item);
    if (parent) minutes.set(parent, sum + (minutes.get(parent) ?? 0));
  }
  return { total, minutes };
}

/** Wall-clock minutes; `to` is not in it. Either may be infinite. */
export interface Window {
  readonly from: number;
  readonly to: number;
  /** How the table's caption or heading names it. */
  readonly label: string | null;
}

/** By first letter; `t` is for `today`. */
const UNITS: Readonly<Record<string, Period>> = {
  t: "day",
  d: "day",
  w: "week",
  m: "month",
  q: "quarter",
  y: "year",
};
const STEPS = new Map([
  ["day", "Daily report:"],
  ["week", "Weekly report starting on:"],
  ["semimonth", "Semimonthly report starting on:"],
  ["month", "Monthly report starting on:"],
  ["quarter", "Quarterly report starting on:"],
  ["year", "Annual report starting on:"],
]);
const ALIASES = new Map([
  ["yesterday", "today-1"],
  ["lastweek", "week-1"],
  ["lastmonth", "month-1"],
  ["lastq", "q-1"],
  ["lastyear", "year-1"],
]);

/** The stretch that `:block`, or `:tstart` and `:tend`, mean. */
export function clockWindow(parameters: Parameters, now: Now): Window {
  const block = parameters.text("block");
  if (block === "untilnow") return { from: -Infinity, to: minuteOf(now), label: "now" };
  if (block === null) {
    return {
      from: bound(parameters, "tstart", now) ?? -Infinity,
      to: bound(parameters, "tend", now) ?? Infinity,
      label: null,
    };
  }
  const [unit, day] = blockAnchor(ALIASES.get(block) ?? block, now.today) ??
    parameters.refuseValue(
      "block",
      "a period such as today, lastweek, thismonth-2, 2026-W11, 2026-03 or 2026",
    );
  const relative = !/^\d/.test(block);
  const [from, to] = periodOf(unit, day, parameters, relative);
  return { from: from * MINUTES_PER_DAY, to: to * MINUTES_PER_DAY, label: labelOf(unit, from) };
}

/** The window cut into steps, each labelled with the words before its date; null without `:step`. */
export function clockSteps(parameters: Parameters, window: Window): Window[] | null {
  const step = parameters.text("step");
  if (step === null) return null;
  const label = STEPS.get(step) ?? parameters.refuseValue("step", [...STEPS.keys()].join(", "));
  // Org's own start for `untilnow`.
  let from = window.label === "now" ? dayOf(2003, 1, 1) * MINUTES_PER_DAY : window.from;
  if (!(window.to - from <= LIMITS.windowDays * MINUTES_PER_DAY)) {
    parameters.refuse(
      ":step needs a period of at most a century",
      "Add :block, or :tstart and :tend.",
    );
  }
  const steps: Window[] = [];
  while (from < window.to) {
    const next = periodOf(step as Period, momentAt(from).day, parameters, true)[1] *
      MINUTES_PER_DAY;
    steps.push({ from, to: Math.min(next, window.to), label });
    from = next;
  }
  return steps;
}

/** A block's unit, and a day in it. */
function blockAnchor(block: string, today: Day): [Period, Day] | null {
  const relative = /^(?:this)?(today|week|month|q|year)([-+]\d{1,4})?$/.exec(block);
  if (relative) {
    const unit = UNITS[relative[1][0]];
    return [unit, addPeriods(today, unit, Number(relative[2] ?? 0))];
  }
  const [, digits, mark, count] = /^(\d{4})(?:-([wq]?)(\d\d?))?$/.exec(block.toLowerCase()) ?? [];
  const [year, n] = [Number(digits), Number(count)];
  if (digits !== undefined && count === undefined) return ["year", dayOf(year, 1, 1)];
  const unit = digits === undefined ? "day" : UNITS[mark || "m"];
  const day = unit === "day"
    ? parseDay(block)
    : unit === "week"
    ? isoWeekStart(year, n)
    : validDay(year, unit === "quarter" ? n * 3 : n, 1);
  return day === null ? null : [unit, day];
}

/** The first day of the period around a day, and the first of the next. */
function periodOf(
  unit: Period | "semimonth",
  day: Day,
  parameters: Parameters,
  around: boolean,
): [Day, Day] {
  const date = civilOf(day).day;
  const first = day - date + 1;
  if (unit === "semimonth") {
    return date < 16 ? [first, first + 15] : [first + 15, addMonths(first, 1)];
  }
  let start = periodAround(unit, day, (parameters.number("wstart") ?? 1) % 7).from;
  if (unit === "month") {
    const startDate = parameters.number("mstart") ?? 1;
    if (startDate < 1 || startDate > 28) parameters.refuseValue("mstart", "a day from 1 to 28");
    start = addMonths(first + startDate - 1, around && date < startDate ? -1 : 0);
  }
  return [start, addPeriods(start, unit, 1)];
}

function labelOf(unit: Period, day: Day): string {
  const formats = {
    day: "%A, %B %d, %Y",
    week: "week %G-W%V",
    month: "%B %Y",
    quarter: `${["1st", "2nd", "3rd", "4th"][(civilOf(day).month - 1) / 3]} quarter of %Y`,
    year: "the year %Y",
  };
  // A week that starts on another day than Monday is named by its middle.
  return strftime(formats[unit], { day: unit === "week" ? day + 3 : day, time: null });
}

function bound(parameters: Parameters, key: string, now: Now): number | null {
  const text = parameters.text(key)?.replace(/^[<[]|[>\]]$/g, "");
  if (text === undefined) return null;
  if (text === "now") return minuteOf(now);
  const named = ["yesterday", "today", "tomorrow"].indexOf(text);
  if (named >= 0) return (now.today + named - 1) * MINUTES_PER_DAY;
  const [, count, unit] = /^([-+]\d{1,4})([hdwmy])$/.exec(text) ?? [];
  if (unit === "h") return minuteOf(now) + Number(count) * 60;
  if (unit) return addPeriods(now.today, UNITS[unit], Number(count)) * MINUTES_PER_DAY;
  return minuteAt(text, 0) ??
    parameters.refuseValue(key, 'a time such as "<2026-03-10 Tue 09:00>", "<-1w>" or "<now>"');
}
