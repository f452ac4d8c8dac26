/** What the agenda, lists, dashboards and reports share: their flags, and their formats. */
import type { WindowOptions } from "../agenda/types.ts";
import type { DashboardPanel } from "../dashboard/types.ts";
import type { FormatContext } from "../model/config/recipe_parts.ts";
import { dateContext } from "../model/date_context.ts";
import { FORMATS, isPageFormat, PAGE_FORMATS } from "../render/formats.ts";
import type { Page } from "../render/page.ts";
import type { Screen } from "../render/screen.ts";
import { parseDay } from "../time/iso.ts";
import { PERIODS } from "../time/periods.ts";
import type { Call, Flags } from "./command.ts";
import { printResult } from "./print.ts";

export const WINDOW_FLAGS = {
  from: { value: "WHEN", help: "The first day", complete: "when" },
  to: { value: "WHEN", help: "The last day", complete: "when" },
  days: { value: "N", help: "How many days", number: true },
} as const satisfies Flags;

export const FILTER_FLAGS = {
  where: { value: "QUERY", help: "Only the items that a query picks", complete: "query" },
  match: { value: "MATCH", help: "Only the items that a match in Org's syntax picks" },
} as const satisfies Flags;

/** `createCall` hands it to the notebook. */
export const CALENDAR_FLAGS = {
  "no-calendars": { help: "Leave out the events of outside calendars" },
} as const satisfies Flags;

/** Reads the arguments `[day|week|month|quarter|year] [WHEN…]`. */
export function periodOf(args: readonly string[]): Pick<WindowOptions, "span" | "when"> {
  const span = PERIODS.find((name) => name === args[0]?.toLowerCase());
  return { span, when: args.slice(span ? 1 : 0).join(" ") || undefined };
}

/** A field whose value may hold spaces, followed by nothing but plain words. */
const SPACED_VALUE = /^((?:file|under|prop\.[^\s:=<>!]+)[:=])([^"'():<>=@\\]+)$/i;

/**
 * The query that some shell arguments spell. The shell hands over `file:"My Notes/*"` and
 * `"file:work.org report"` alike, as one argument with a space, so both readings count.
 */
export function queryOf(args: readonly string[]): string | undefined {
  const parts = args.map((arg) => {
    const [, field, value] = SPACED_VALUE.exec(arg) ?? [];
    const spaced = value?.trim().includes(" ") && !/^\s|\s(?:(?:or|and|not)(?!\S)|\/)/i.test(value);
    return spaced ? `(${field}"${value}" or ${arg})` : arg;
  });
  return parts.join(" ") || undefined;
}

/** For the views whose rows are not appointments. */
export const FORMATS_BUT_ICS = FORMATS.filter((format) => format !== "ics");

type Content = DashboardPanel | Pick<Page, "title" | "panels">;

/**
 * Prints a view's rows as JSON or in a recipe's format, its `text`, or its `content` in a format
 * that renders pages.
 */
export async function printView(call: Call, rows: readonly object[], view: {
  content(): Content | Promise<Content>;
  text(screen: Screen): string | Promise<string>;
}): Promise<void> {
  if (!FORMATS.includes(call.format)) return await printAsRecipe(call, rows);
  return printResult(call, rows, async (screen) => {
    if (!isPageFormat(call.format)) return view.text(screen);
    const { render } = await PAGE_FORMATS[call.format]();
    const content = await view.content();
    const { now, today, settings, calendarOf } = await call.open();
    return render({
      ..."kind" in content ? { title: null, panels: [content] } : content,
      now,
      today,
      locale: settings.locale ?? null,
      keywords: settings.keywords?.flat() ?? [],
      calendarOf,
    });
  });
}

async function printAsRecipe(call: Call, rows: readonly object[]): Promise<void> {
  const { settings, today } = await call.open();
  const context = { ...dateContext(parseDay(today)!), rows, command: call.name } as FormatContext;
  const text = await settings.formats![call.format](context);
  // An empty print clears the line of progress.
  call.print("");
  call.host.stdout(text);
}
