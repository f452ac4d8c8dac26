import type { AgendaOptions, AgendaRow } from "../../agenda/types.ts";
import type { Notebook } from "../../notebook/types.ts";
import { FORMATS } from "../../render/formats.ts";
import type { Screen } from "../../render/screen.ts";
import { renderAgenda, renderEmptyAgenda } from "../../render/text/agenda.ts";
import { PERIODS } from "../../time/periods.ts";
import { defineCommand } from "../command.ts";
import { CALENDAR_FLAGS, FILTER_FLAGS, periodOf, printView, WINDOW_FLAGS } from "../views.ts";

export default [
  defineCommand("agenda", "Reading", {
    order: 1,
    summary: "Show what is planned, due and late, day by day",
    usage: "[day|week|month|year] [WHEN…]",
    description: "Shows seven days from today, or as many as the `agenda.days` setting says. A " +
      "period is the whole calendar period around WHEN or today: `day` adds a time grid, and " +
      "`month` a calendar. Late tasks and coming deadlines are shown under today. Each row ends " +
      "in a ref that `done` and the other edit commands take.",
    examples: [
      ["agenda", "The next seven days"],
      ["agenda day", "Today, hour by hour"],
      ["agenda next week", "All of next week"],
      ["agenda month --where tag:work", "This month's work, with a calendar"],
      ["agenda --from -7d --to today --log", "What happened lately"],
    ],
    flags: {
      ...WINDOW_FLAGS,
      ...FILTER_FLAGS,
      log: { help: "Also show what was closed or logged" },
      ...CALENDAR_FLAGS,
    },
    formats: FORMATS,
    complete: { words: PERIODS, kinds: ["when"] },
    async run(call) {
      const { from, to, days, where, match, log } = call.flags;
      const options = { ...periodOf(call.args), from, to, days, where, match, log };
      const notebook = await call.open();
      const rows = await notebook.agenda({ ...options, calendars: call.format !== "ics" });
      await printView(call, rows, {
        async content() {
          const window = await notebook.agendaWindow(options);
          return { kind: "agenda", title: "Agenda", window, rows };
        },
        text: (screen) => agendaText(notebook, options, rows, screen),
      });
    },
  }),
];

export async function agendaText(
  notebook: Notebook,
  options: AgendaOptions,
  rows: readonly AgendaRow[],
  screen: Screen,
): Promise<string> {
  const window = await notebook.agendaWindow(options);
  if (rows.length > 0) return renderAgenda(rows, window, screen);
  const filter = [options.where, options.match].filter(Boolean).join(" and ") || null;
  const { searchedIn } = await import("../../notebook/searched.ts");
  return renderEmptyAgenda(window, { ...await searchedIn(notebook), filter }, screen);
}
