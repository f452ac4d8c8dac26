/** The variables of an entry's template. */
import type { AgendaRow } from "../agenda/types.ts";
import { dirname } from "../deps/path.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { UsageError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import type { PeriodicNote } from "../model/settings.ts";
import { readWhen } from "../session/read_when.ts";
import { pathFrom } from "../store/paths.ts";
import { inert } from "../text/inert.ts";
import { count } from "../text/plain.ts";
import { type Day, type Moment, WEEKDAY_NAMES } from "../time/civil.ts";
import { formatDay } from "../time/iso.ts";
import { formatMomentStyle } from "../time/moment_format.ts";
import { dayInWeek, type Period, periodAround } from "../time/periods.ts";
import { type Shift, shiftMoment } from "../time/when/shift.ts";
import { periodAt } from "./entry_types.ts";
import type { Journal, JournalNote } from "./journal.ts";
import { periodOf, splitPhrase } from "./locate.ts";
import { momentOptions } from "./vault.ts";

const DATE_VARIABLE = /^([a-z]+)\s*(?:([+-]\d{1,6})([yQMwdhms]))?\s*(?::(.+))?$/i;

// deno-fmt-ignore
const UNITS: Readonly<Record<string, Shift["unit"]>> = {
  y: "year", Q: "quarter", M: "month", w: "week", d: "day", h: "hour", m: "minute", s: "minute",
};

const PERIOD_FORMATS = new Map([["month", "YYYY-MM"], ["quarter", "YYYY-[Q]Q"], ["year", "YYYY"]]);

/** `{{title}}`, `{{date+1d:ddd}}` and their kin, spelt as in Obsidian; undefined for any other. */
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
  return formatMomentStyle(format, moment, momentOptions(journal, moment, isVaults));
}

/** A file's name without its folder and extension. */
function titleOf(file: string): string {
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

const EMBED = /^(?:(previous|next|agenda)|(link|query|agenda)\s*:(.*))$/i;

/** A link, a query or an agenda, none of which makes a task; undefined for any other variable. */
export async function embed(
  journal: Journal,
  entry: JournalNote,
  variable: string,
): Promise<string | undefined> {
  const [, alone, beforeColon, argument = ""] = EMBED.exec(variable) ?? [];
  const name = alone ?? beforeColon;
  if (!name) return;
  try {
    return await valueOf(journal, entry, name.toLowerCase(), argument.trim());
  } catch (error) {
    if (error instanceof UsageError) error.message += `, in the template of "${entry.type.name}"`;
    throw error;
  }
}

async function valueOf(
  journal: Journal,
  entry: JournalNote,
  name: string,
  argument: string,
): Promise<string> {
  const { session } = journal;
  const { start, time, type } = entry;
  const link = (file: string) => linkTo(journal, entry.file, file);
  const list = (lines: string[]) => lines.map((line) => `- ${line}`).join("\n");
  // Dates count from the entry, which may be made ahead of its time.
  const now = { day: start.day, today: start.day, time };
  if (name === "query") {
    const items = await session.notebook.items(argument);
    return list(items.map((item) => `${inert(item.title)}${dateOf(item)} (${link(item.file)})`));
  }
  if (name === "agenda") {
    const { from, to } = argument
      ? await readWhen(session, argument, { now })
      : { from: start.day, to: entry.lastDay };
    const rows = await session.notebook.agenda({
      from: formatDay(from),
      to: formatDay(to),
      calendars: false,
    });
    return list(rows.map((row) => `${describe(row, from !== to)} (${link(row.file)})`));
  }
  const period = name === "link"
    ? await periodOf(journal, splitPhrase(journal, argument), now)
    : periodAt(journal.context, type, { day: start.day, time }, name === "next" ? 1 : -1);
  return link((await journal.entry(period)).file);
}

function dateOf({ deadline, scheduled }: Item): string {
  const date = deadline ? `, due ${deadline}` : scheduled ? `, scheduled ${scheduled}` : "";
  return date.replace("T", " ");
}

function describe(row: AgendaRow, withDay: boolean): string {
  const time = row.time && row.time + (row.endTime ? `-${row.endTime}` : "");
  const days = count(Math.abs(row.offset), "day");
  const verb = row.reason.startsWith("deadline") ? "due" : "scheduled";
  const note = row.reason.endsWith("-past")
    ? `, ${verb} ${days} ago`
    : row.reason.endsWith("-soon")
    ? `, ${verb} in ${days}`
    : row.reason === "deadline"
    ? ", due"
    : row.reason === "completed"
    ? ", done"
    : "";
  return [withDay && row.date, time, inert(row.label ?? row.title) + note].filter(Boolean).join(
    " ",
  );
}

/** A link in the form of the file that holds it. */
function linkTo({ session: { paths, settings } }: Journal, from: string, to: string): string {
  const title = titleOf(to).replace(/[[\]]/g, "");
  const path = pathFrom(dirname(paths.absolute(from)), paths.absolute(to));
  if (syntaxNameOf(from) === "org") return `[[file:${path.replace(/[[\]]/g, "\\$&")}][${title}]]`;
  if (settings.vault && to.endsWith(".md") && !/[[\]|#^]|^\.\./.test(to)) {
    return to.includes("/") ? `[[${to.slice(0, -3)}|${title}]]` : `[[${title}]]`;
  }
  const escape = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
  return `[${title}](${path.replace(/[ %()<>#?]/g, escape)})`;
}
