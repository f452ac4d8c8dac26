/** Turns the options about time into a reading of the clock and a window. */
import { UsageError } from "../../errors/errors.ts";
import type { Env } from "../../store/paths.ts";
import {
  type Day,
  type DayRange,
  startOfWeek,
  type TimedMoment,
  type Weekday,
  WEEKDAY_NAMES,
  weekdayOf,
} from "../../time/civil.ts";
import { formatDay, parseDay } from "../../time/iso.ts";
import { instantOf, isZone, readClock, wallClock } from "../../time/now.ts";
import { periodAround } from "../../time/periods.ts";
import { badValue, FLAGS, YEARS } from "./flags.ts";
import type { ExtractOptions } from "./types.ts";

export interface TimeFrame {
  readonly now: TimedMoment;
  readonly window: DayRange;
}

/** Null in tasks mode, which knows no today. */
export function timeFrameOf(options: ExtractOptions, env: Env): TimeFrame | null {
  const { agenda = "day", tz = "Europe/Moscow" } = options;
  const modes = FLAGS.agenda.choices;
  if (!modes.includes(agenda)) throw badValue("agenda", agenda, modes.join(", "));
  if (!isZoneName(tz)) throw badValue("tz", tz, "an IANA time zone, such as Europe/Berlin or UTC");
  if (agenda === "tasks") return refuseDates(options);

  const today = dayFrom("current-date", options.currentDate);
  const now = today === null
    ? clockIn(tz, options.now ?? env("DAYBOOK_NOW"), env)
    : { day: today, time: 0 };
  const anchor = dayFrom("date", options.date) ?? now.day;
  const weekStart = weekStartOf(options, anchor);
  const { from, to } = ownWindow(options, now.day) ??
    periodAround(agenda === "month-grid" ? "month" : agenda, anchor, weekStart);
  const window = agenda === "month-grid"
    ? { from: startOfWeek(from, weekStart), to: startOfWeek(to, weekStart) + 6 }
    : { from, to };
  return { now, window };
}

/** Temporal also takes offsets, and names in any case. */
function isZoneName(name: string): boolean {
  return /^[A-Z]/.test(name) && isZone(name) &&
    Temporal.Now.zonedDateTimeISO(name).timeZoneId === name;
}

function refuseDates({ date, from, to, currentDate, weekStart }: ExtractOptions): null {
  const values = { date, from, to, "current-date": currentDate, "week-start": weekStart };
  const [flag] = Object.entries(values).find(([, value]) => value !== undefined) ?? [];
  if (flag === undefined) return null;
  throw new UsageError(`--${flag} cannot be used with --tasks or --agenda tasks`, {
    remedy: "The list of tasks has no window. Leave it out, or ask for an agenda.",
  });
}

function dayFrom(flag: string, text: string | undefined): Day | null {
  if (text === undefined) return null;
  const day = parseDay(text);
  const year = Number(text.slice(0, 4));
  if (day !== null && year >= YEARS.first && year <= YEARS.last) return day;
  throw badValue(flag, text, `a date as YYYY-MM-DD, in ${YEARS.first} to ${YEARS.last}`);
}

/** A fixed time is in the system's zone, as it is for every other command. */
function clockIn(zone: string, fixed: string | undefined, env: Env): TimedMoment {
  if (!fixed) return wallClock(Date.now(), zone);
  const named = env("TZ");
  const system = named && isZone(named) ? named : null;
  return wallClock(instantOf(readClock(fixed, system, 0), system).epochMilliseconds, zone);
}

function weekStartOf({ weekStart = "monday", agenda }: ExtractOptions, anchor: Day): Weekday {
  const typed = weekStart.trim().toLowerCase();
  const weekday = WEEKDAY_NAMES.findIndex((name) => name === typed || name.slice(0, 3) === typed);
  if (weekday >= 0) return weekday;
  if (typed !== "today") throw badValue("week-start", weekStart, "a weekday's name, or today");
  if (agenda !== "month-grid") return weekdayOf(anchor);
  throw new UsageError("--week-start today cannot be used with --agenda month-grid", {
    remedy: "Name the weekday that the grid starts on.",
  });
}

function ownWindow(options: ExtractOptions, today: Day): DayRange | null {
  if (options.from === undefined && options.to === undefined) return null;
  const from = dayFrom("from", options.from) ?? today;
  const to = dayFrom("to", options.to) ?? today;
  if (from <= to) return { from, to };
  throw new UsageError(`--from ${formatDay(from)} is after --to ${formatDay(to)}`, {
    remedy: "Give the earlier day first. An end that is left out is today.",
  });
}
