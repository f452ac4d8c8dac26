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
  return vault?.periodicNotes.weekStart ?? (hasLocalWeeks(vault) ? 0 : 1);
}

/** Whether a vault's weekly notes follow Obsidian's US weeks, which start on Sunday, and not ISO's. */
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
    weekStart: weekStartOf(settings),
    weekNumbering: weekNumberingOf(settings),
    dates: {
      ...dates,
      order: preset === "journal.nvim" || preset === "daily-notes.nvim" ? "dmy" : dates.order,
      formats: [...dates.formats ?? [], ...preset === "daily-notes.nvim" ? ["%x"] : []],
    },
  };
}

/** Reads a typed date as the settings say. `future` is the reading of `add` and `schedule`. */
export async function readWhen(
  session: Pick<Session, "settings" | "now" | "calendar">,
  phrase: string,
  options: { readonly prefer?: "future"; readonly now?: Now } = {},
): Promise<When> {
  // Most runs read no date, but many need the start of the week from this file.
  const { countsWorkdays, parseWhen } = await import("../time/when.ts");
  const context = whenContextOf(session.settings, options.now ?? session.now());
  const calendar = countsWorkdays(phrase) ? await session.calendar() : undefined;
  return parseWhen(phrase, { ...context, calendar, prefer: options.prefer });
}
