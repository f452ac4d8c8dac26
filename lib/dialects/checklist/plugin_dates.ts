/** The dates that the Reminder and Kanban plugins write on a task line, in the formats they are set to. */
import {
  DEFAULT_KANBAN_SETTINGS,
  type KanbanSettings,
  type ReadSettings,
} from "../../model/settings.ts";
import { matchEnd, skipSpaces } from "../../syntax/markdown/inline.ts";
import { type MomentOptions, readMomentAt, type WrittenMoment } from "../../time/moment_format.ts";
import type { Board } from "../markdown/board.ts";

/** The Moment.js formats of one spelling, without a time and with one. */
export interface DateForm {
  readonly date: string;
  readonly dateTime: string;
}

export interface WrittenDate extends WrittenMoment {
  readonly start: number;
  readonly form: DateForm;
}

/** All that the reading of a line depends on besides its text. */
export interface Spellings {
  readonly reminder: readonly DateForm[];
  readonly kanban: KanbanSettings;
  /** Matches any of Kanban's triggers. */
  readonly trigger: string;
  readonly options: MomentOptions;
  /** Day Planner is on, for which `9.30` is a time too. */
  readonly dayPlanner: boolean;
  /** A time that starts a line without dates is on the day of the line's journal entry. */
  readonly inEntry: boolean;
}

const ISO = "YYYY-MM-DD";
export const ISO_SPACED: DateForm = { date: ISO, dateTime: `${ISO} HH:mm` };
/** Dataview itself reads only the first. */
export const ISO_FORMS = [{ date: ISO, dateTime: `${ISO}[T]HH:mm` }, ISO_SPACED];

const known = new WeakMap<object, Spellings>();

export function spellingsFor(settings: ReadSettings, board: Board | null): Spellings {
  return known.getOrInsertComputed(board ?? settings, () => {
    const { dateFormat: date, dateTimeFormat: dateTime } = settings.reminder;
    const forms = [{ date, dateTime }, ...ISO_FORMS.toReversed()];
    const kanban = board?.settings ?? settings.kanban;
    const triggers = [kanban["date-trigger"], kanban["time-trigger"], "@@", "@"];
    return {
      reminder: [...forms, ...forms.map(linked)],
      kanban,
      trigger: triggers.sort((a, b) => b.length - a.length).map(RegExp.escape).join("|"),
      options: settings.language,
      dayPlanner: settings.dayPlanner !== null,
      inEntry: false,
    };
  });
}

function linked({ date, dateTime }: DateForm): DateForm {
  const link = `\\[\\[${date}\\]\\]`;
  const withTime = dateTime.includes(date) ? dateTime.replace(date, () => link) : `${link} HH:mm`;
  return { date: link, dateTime: withTime };
}

/** What makes a date or time the start of something longer, such as a range. */
const GOES_ON = /\d|[:.]\d/y;
const TIME_GOES_ON = /[A-Za-z]|\s?[ap]m\b|\s*[-–]\s*\d\d?:\d\d/iy;

/** The longest date at an offset. Of equal ones, the first that exists. */
export function dateAt(
  text: string,
  start: number,
  forms: readonly DateForm[],
  options: MomentOptions = {},
): WrittenDate | null {
  let best: WrittenDate | null = null;
  for (const form of forms) {
    for (const format of new Set([form.dateTime, form.date])) {
      const read = readMomentAt(text, start, format, options);
      if (!read || matchEnd(GOES_ON, text, read.end) >= 0) continue;
      if (read.time !== null && matchEnd(TIME_GOES_ON, text, read.end) >= 0) continue;
      const isBetter = !best || read.end > best.end ||
        (read.end === best.end && best.day === null && read.day !== null);
      if (isBetter) best = { ...read, start, form };
    }
  }
  return best;
}

/** A date after `(@` or `⏰`. */
export function reminderAt(text: string, start: number, spellings: Spellings): WrittenDate | null {
  return dateAt(text, skipSpaces(text, start), spellings.reminder, spellings.options);
}

/** The form of a Kanban date or time after its trigger, with its brackets. */
export function cardForm(kanban: KanbanSettings, part: "date" | "link" | "time"): DateForm {
  const format = kanban[part === "time" ? "time-format" : "date-format"];
  const date = part === "link" ? `\\[\\[${format}\\]\\]` : `{${format}}`;
  return { date, dateTime: date };
}

/** The Kanban date or time that follows a trigger. */
export function cardAt(
  text: string,
  start: number,
  trigger: string,
  { kanban, options }: Spellings,
): { name: "cardDate" | "cardTime"; date: WrittenDate } | null {
  const both = [kanban, DEFAULT_KANBAN_SETTINGS];
  const follows = (key: "date-trigger" | "time-trigger") => both.some((of) => of[key] === trigger);
  if (follows("date-trigger")) {
    const forms = both.map((of) => cardForm(of, text[start] === "{" ? "date" : "link"));
    const date = dateAt(text, start, forms, options);
    if (date) return { name: "cardDate", date };
  }
  for (const form of follows("time-trigger") ? both.map((of) => cardForm(of, "time")) : []) {
    const read = readMomentAt(text, start, form.date, options, true);
    if (read?.time != null) return { name: "cardTime", date: { ...read, start, form } };
  }
  return null;
}
