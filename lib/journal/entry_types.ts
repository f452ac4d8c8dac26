/** Entry types and their periods: the built-in ones, then a preset's, vault's or graph's, then the user's. */
import { UsageError } from "../errors/errors.ts";
import type { EntryType, JournalConfig } from "../model/config/journal.ts";
import type { PeriodicNote, Settings } from "../model/settings.ts";
import {
  addMonths,
  civilOf,
  type Day,
  dayOf,
  FIRST_DAY,
  LAST_DAY,
  minuteOf,
  type Minutes,
  type Moment,
  momentAt,
  startOfWeek,
  type TimedMoment,
  type Weekday,
  WEEKDAY_NAMES,
} from "../time/civil.ts";
import { parseMoment } from "../time/iso.ts";
import { dayInWeek, type Period, PERIODS } from "../time/periods.ts";
import type { WhenContext } from "../time/when.ts";

export interface JournalType extends Omit<EntryType, "entries"> {
  /** The words that name it, such as `work week`. */
  readonly name: string;
  /** Set for the five built-in types. */
  readonly period?: Period;
  /** Gives the path and the template, where the settings give none. */
  readonly vaultNote?: PeriodicNote;
  /** By name in lower case. */
  readonly children: ReadonlyMap<string, JournalType>;
}

type Layout = Partial<Record<Period, EntryType>>;

const BUILT_IN: Required<Layout> = {
  day: { path: "journal/%Y/%Y-%m-%d", every: { days: 1 } },
  week: { path: "journal/%G/%G-W%V", every: { weeks: 1 } },
  month: { path: "journal/%Y/%Y-%m", every: { months: 1 } },
  quarter: { path: "journal/%Y/%Y-Q%q", every: { months: 3 } },
  year: { path: "journal/%Y/%Y", every: { years: 1 } },
};

const PRESETS: Record<NonNullable<JournalConfig["preset"]>, Layout> = {
  "journal.nvim": {
    day: { path: "%Y/%m-%B/daily/%d-%A", template: "# %A %B %d %Y\n" },
    week: { path: "%Y/%m-%B/weekly/week-%W", template: "# Week %W %B %Y\n", anchor: "monday" },
    month: { path: "%Y/%m-%B/%B", template: "# %B %Y\n" },
    year: { path: "%Y/%Y", template: "# %Y\n" },
  },
  "daily-notes.nvim": {
    day: { path: "daily/%Y-%m-%d", template: "# %A, %B %d %Y\n\n" },
    week: { path: "weekly/%Y-week-%W", template: "# Week %W, %Y\n\n" },
    month: { path: "monthly/%Y-%m", template: "# %B %Y\n\n" },
    year: { path: "%Y", template: "# %Y\n\n" },
  },
  "neorg": { day: { path: "%Y/%m/%d", template: "" } },
};

/** The top-level types, by name in lower case. */
export function journalTypes({ journal = {}, vault, graph }: Settings): Map<string, JournalType> {
  const types = typesOf(journal.entries, "");
  for (const period of PERIODS) {
    const own = types.get(period);
    const preset = journal.preset && PRESETS[journal.preset][period];
    const vaultNote = journal.preset
      ? undefined
      : vault?.periodicNotes[period] ?? (period === "day" ? graph?.day : undefined);
    types.set(period, {
      children: new Map(),
      ...BUILT_IN[period],
      ...preset,
      ...vaultNote && { vaultNote, path: undefined },
      ...own,
      name: period,
      period,
    });
  }
  return types;
}

function typesOf(entries: EntryType["entries"] = {}, above: string): Map<string, JournalType> {
  return new Map(
    Object.entries(entries).map(([key, { entries, ...type }]) => {
      const name = above + key;
      const word = key.normalize().toLowerCase();
      const every = type.every ??
        (Object.hasOwn(BUILT_IN, word) ? BUILT_IN[word as Period].every : undefined);
      return [word, { ...type, every, name, children: typesOf(entries, `${name} `) }];
    }),
  );
}

/** Every type at any depth, the built-in ones first. */
export function allTypes(types: ReadonlyMap<string, JournalType>): JournalType[] {
  const all = [...types.values()].sort((a, b) => Number(!a.period) - Number(!b.period));
  for (const type of all) for (const child of type.children.values()) all.push(child);
  return all.filter((type) => type.path !== undefined || type.vaultNote);
}

export function extensionOf({ journal }: Settings): string {
  return journal?.extension?.replace(/^\./, "") ?? (journal?.preset === "neorg" ? "norg" : "md");
}

/** One period of a type. */
export interface EntryPeriod {
  readonly type: JournalType;
  readonly start: TimedMoment;
  readonly lastDay: Day;
  /** What `%H:%M` gives: the start of a period of hours, else the time that was asked for. */
  readonly time: Minutes;
}

const MINUTES_PER_MONTH = 43_829;

export function countsHours({ every }: JournalType): boolean {
  return Boolean(every?.hours);
}

/** The period that holds a moment, or one that is some periods from it, in wall-clock time. */
export function periodAt(
  { now, weekStart }: WhenContext,
  type: JournalType,
  asked: Moment,
  offset = 0,
): EntryPeriod {
  const { hours = 0, days = 0, weeks = 0, months = 0, years = 0 } = type.every ?? { days: 1 };
  // Before `dayStartsAt`, the clock's time belongs to the calendar day after.
  const lag = hours > 0 && asked.time === null ? now.day - now.today : 0;
  const moment = { day: asked.day + lag, time: asked.time ?? now.time };
  const step = { months: years * 12 + months, minutes: ((weeks * 7 + days) * 24 + hours) * 60 };
  const weekday = WEEKDAY_NAMES.findIndex((name) => name === type.anchor?.toLowerCase());
  const origin = weekday >= 0
    ? { day: dayInWeek(moment.day, weekday, weekStart), time: 0 }
    : parseMoment(type.anchor ?? "") ?? naturalStart(type, step, moment, weekStart);
  const startOf = (index: number) =>
    minuteOf({ ...origin, day: addMonths(origin.day, index * step.months) }) + index * step.minutes;

  let index = 0;
  // A weekday names the entry of its whole week, also on the days before it.
  if (weekday < 0) {
    const minute = minuteOf(hours > 0 ? moment : { day: moment.day, time: 1439 });
    index = Math.floor(
      (minute - minuteOf(origin)) / (step.months * MINUTES_PER_MONTH + step.minutes),
    );
    while (startOf(index) > minute) index--;
    while (startOf(index + 1) <= minute) index++;
  }
  const start = momentAt(startOf(index + offset));
  if (!(start.day >= FIRST_DAY && start.day <= LAST_DAY)) {
    throw new UsageError("That entry is outside the years 0000 to 9999", {
      remedy: "Give a nearer date.",
    });
  }
  const next = momentAt(startOf(index + offset + 1));
  const lastDay = hours > 0 && next.time > 0 ? next.day : next.day - 1;
  return { type, start, lastDay, time: hours > 0 ? start.time : moment.time };
}

/** Without an anchor, periods that divide a day or a year are counted from its start. */
function naturalStart(
  { every = {}, period }: JournalType,
  step: { months: number; minutes: number },
  { day, time }: Moment,
  weekStart: Weekday,
): Moment {
  if (every.hours) {
    return { day, time: 1440 % step.minutes === 0 ? 0 : Math.floor((time ?? 0) / 60) * 60 };
  }
  if (step.months === 0) {
    const isWeekly = period === "week" || (every.weeks && !every.days);
    return { day: isWeekly ? startOfWeek(day, weekStart) : day, time: 0 };
  }
  const { year, month } = civilOf(day);
  const fitsYear = step.minutes === 0 && (12 % step.months === 0 || step.months % 12 === 0);
  return { day: dayOf(year, fitsYear ? 1 : month, 1), time: 0 };
}
