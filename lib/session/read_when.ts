import type { UsageError } from "../errors/errors.ts";
import { type Weekday, WEEKDAY_NAMES } from "../time/civil.ts";
import type { Now } from "../time/now.ts";
import type { WeekNumbering } from "../time/periods.ts";
import type { When, WhenContext } from "../time/when.ts";
import type { Session } from "./session.ts";
import type { Settings } from "../model/settings.ts";

type DateSettings = Partial<Pick<Settings, "weekStart" | "locale" | "dates" | "journal" | "vault">>;

/** The setting, else the vault's, else Monday. */
export function weekStartOf(
  { weekStart, vault }: Pick<DateSettings, "weekStart" | "vault">,
): Weekday {
  if (weekStart) return WEEKDAY_NAMES.indexOf(weekStart);
  return vault?.periodicNotes.weekStart ??
    (hasLocalWeeks(vault) ? vault?.locale?.weekStart ?? 0 : 1);
}

/** Whether a vault's weekly notes follow the weeks of its language, and not ISO's. */
function hasLocalWeeks(vault: DateSettings["vault"]): boolean {
  const format = vault?.periodicNotes.week?.format;
  return format !== undefined && !/[WG]/.test(format.replace(/\[[^[\]]*\]/g, ""));
}

/** How `week 12` is counted: as the names of the weekly notes are. */
function weekNumberingOf({ journal, vault }: DateSettings): WeekNumbering {
  if (journal?.preset === "daily-notes.nvim") return "from-zero";
  if (journal?.preset === "journal.nvim") return "monday";
  return hasLocalWeeks(vault) ? "local" : "iso";
}

export function whenContextOf(settings: DateSettings, now: Now): WhenContext {
  const { dates = {}, locale, journal } = settings;
  // Both plugins put the day first, but daily-notes.nvim tries C's 03/04/26 before that.
  const preset = dates.order ? undefined : journal?.preset;
  return {
    now,
    locale,
    vaultLocale: settings.vault?.locale,
    weekStart: weekStartOf(settings),
    weekNumbering: weekNumberingOf(settings),
    countsWeeks: journal?.preset === "daily-notes.nvim",
    dates: {
      ...dates,
      order: preset === "journal.nvim" || preset === "daily-notes.nvim" ? "dmy" : dates.order,
      formats: [...dates.formats ?? [], ...preset === "daily-notes.nvim" ? ["%x"] : []],
    },
  };
}

type DateSession = Pick<Session, "settings" | "now" | "calendar" | "zone">;

interface ReadOptions {
  /** `future` is the reading of `add` and `schedule`. */
  readonly prefer?: "future";
  readonly now?: Now;
}

/** Reads a typed date as the settings say. */
export async function readWhen(
  session: DateSession,
  phrase: string,
  options: ReadOptions = {},
): Promise<When> {
  return (await whenReader(session, phrase, options)).read(phrase);
}

export interface WhenReader {
  read(phrase: string): When;
  /** The date; the error of an impossible one, such as `30 feb`; or null for any other words. */
  attempt(phrase: string): When | UsageError | null;
}

/** For finding the dates among the words of a text. */
export async function whenReader(
  session: DateSession,
  text: string,
  { prefer, now = session.now() }: ReadOptions = {},
): Promise<WhenReader> {
  // Most runs read no date, but many need the start of the week from this file.
  const { countsWorkdays, parseWhen, tryWhen } = await import("../time/when.ts");
  const calendar = countsWorkdays(text) ? await session.calendar() : undefined;
  const context = { ...whenContextOf(session.settings, now), zone: session.zone, calendar, prefer };
  return {
    read: (phrase) => parseWhen(phrase, context),
    attempt: (phrase) => tryWhen(phrase, context),
  };
}
