import { FORMATS } from "../../render/format.ts";
import { PERIODS } from "../../time/periods.ts";
import { defineCommand } from "../command.ts";
import { pageFormats } from "../page_formats.ts";
import { printResult } from "../print.ts";
import { FILTER_FLAGS, periodOf, WINDOW_FLAGS } from "../window_flags.ts";

export default defineCommand({
  summary: "Show what is planned, due and late, day by day",
  usage: "[day|week|month|year] [WHEN…]",
  description: "Shows seven days from today, or as many as the `agenda.days` setting says. " +
    "A period is the whole calendar period around WHEN or today: `day` adds a time grid, and " +
    "`month` a calendar. Late tasks and coming deadlines are shown under today. " +
    "Each row ends in a ref that `done` and the other edit commands take.",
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
  },
  formats: FORMATS,
  complete: { words: PERIODS, kinds: ["when"] },
  async run(call) {
    const { from, to, days, where, match, log } = call.flags;
    const options = { ...periodOf(call.args), from, to, days, where, match, log };
    const notebook = await call.open();
    const rows = await notebook.agenda(options);
    await printResult(call, rows, {
      ...pageFormats(notebook, async () => {
        const window = await notebook.agendaWindow(options);
        return { kind: "agenda", title: "Agenda", window, rows };
      }),
      async text() {
        const { renderAgenda, renderEmptyAgenda } = await import("../../render/text/agenda.ts");
        const window = await notebook.agendaWindow(options);
        if (rows.length > 0) return renderAgenda(rows, window, await call.screen());
        const notes = (await notebook.files()).length;
        const filter = [where, match].filter(Boolean).join(" and ") || null;
        return renderEmptyAgenda(
          window,
          { root: notebook.root, notes, filter },
          await call.screen(),
        );
      },
    });
  },
});
