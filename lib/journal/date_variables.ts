/** `{{title}}`, `{{date+1d:ddd}}` and their kin, spelt as in Obsidian. */
import type { PeriodicNote } from "../model/settings.ts";
import { type Day, type Moment, WEEKDAY_NAMES } from "../time/civil.ts";
import { formatMomentStyle } from "../time/moment_format.ts";
import { dayInWeek, type Period, periodAround } from "../time/periods.ts";
import { type Shift, shiftMoment } from "../time/when.ts";
import type { Journal, JournalNote } from "./journal.ts";

const DATE_VARIABLE = /^([a-z]+)\s*(?:([+-]\d{1,6})([yQMwdhms]))?\s*(?::(.+))?$/i;

// deno-fmt-ignore
const UNITS: Readonly<Record<string, Shift["unit"]>> = {
  y: "year", Q: "quarter", M: "month", w: "week", d: "day", h: "hour", m: "minute", s: "minute",
};

const PERIOD_FORMATS = new Map([["month", "YYYY-MM"], ["quarter", "YYYY-[Q]Q"], ["year", "YYYY"]]);

/** The variable's value, or undefined if it is none of these. */
export function dateVariable(
  journal: Journal,
  entry: JournalNote,
  variable: string,
  isVaults: boolean,
): string | undefined {
  const [, written = "", count, unit, given] = DATE_VARIABLE.exec(variable) ?? [];
  const name = written.toLowerCase();
  const note = isVaults ? entry.type.vaultNote : undefined;
  const plugin = note && note.plugin !== "daily-notes" ? note : undefined;
  const isPlain = count === undefined && given === undefined;
  if (unit !== undefined && !UNITS[unit]) return;
  if (plugin && !pluginKnows(plugin, entry.type.period!, name, isPlain, given)) return;
  if (name === "title" && !isPlain) return;
  if (name === "title" && !plugin) return titleOf(entry.file);
  const day = dayOfVariable(journal, entry, name);
  if (day === undefined) return;

  const isClock = name === "time" && isPlain &&
    (!plugin || plugin.plugin !== "periodic-notes-0" || entry.type.period === "day");
  const format = given?.trim() ?? (isClock ? "HH:mm" : plugin?.format) ??
    (/^(?:yesterday|tomorrow)$/.test(name) ? note?.format : undefined) ??
    PERIOD_FORMATS.get(name) ?? (name === "time" ? "HH:mm" : "YYYY-MM-DD");
  let moment: Moment = { day, time: entry.time };
  if (count !== undefined) {
    const amount = unit === "s" ? Math.floor(Number(count) / 60) : Number(count);
    moment = shiftMoment(moment, { count: amount, unit: UNITS[unit] });
  }
  if (!isVaults && format.includes("%")) {
    return journal.strftime(format, { start: { day: moment.day, time: 0 }, time: moment.time! });
  }
  return formatMomentStyle(format, moment, journal.momentOptions(moment, isVaults));
}

/** A file's name without its folder and extension. */
export function titleOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
}

function dayOfVariable(
  { context }: Journal,
  { start, lastDay }: JournalNote,
  name: string,
): Day | undefined {
  const weekday = WEEKDAY_NAMES.findIndex((each) => each === name);
  if (weekday >= 0) return dayInWeek(start.day, weekday, context.weekStart);
  if (PERIOD_FORMATS.has(name)) {
    return periodAround(name as Period, start.day, context.weekStart).from;
  }
  if (name === "yesterday" || name === "tomorrow") {
    return start.day + (name === "tomorrow" ? 1 : -1);
  }
  if (name === "end") return lastDay;
  return name === "date" || name === "time" || name === "title" ? start.day : undefined;
}

/** What a plugin would leave as it is stays so, to give the note that Obsidian would have made. */
function pluginKnows(
  { plugin }: PeriodicNote,
  period: Period,
  name: string,
  isPlain: boolean,
  format: string | undefined,
): boolean {
  const isBeta = plugin === "periodic-notes-1";
  if (name === "title" || name === "date" || name === "time") {
    return isPlain || !isBeta || period === "day";
  }
  if (name === "yesterday" || name === "tomorrow") return isPlain && period === "day";
  if (PERIOD_FORMATS.has(name)) return isBeta && name === period;
  return name !== "end" && period === "week" && format !== undefined;
}
