import { renderClockReport } from "../../render/text/clock_report.ts";
import { PERIODS } from "../../time/periods.ts";
import { defineCommand } from "../command.ts";
import { FORMATS_BUT_ICS, pageFormats } from "../page_formats.ts";
import { printResult } from "../print.ts";
import { FILTER_FLAGS, periodOf, WINDOW_FLAGS } from "../window_flags.ts";

export default defineCommand({
  summary: "Add up the time spent, beside the estimates",
  usage: "[day|week|month|year] [WHEN…]",
  description: "Counts every closed clock, or the part of each that lies in the given days. " +
    "`--days` alone counts back from today. By item, a row includes everything beneath it. " +
    "An `Effort` property is shown beside the time.",
  examples: [
    ["clock report", "All the time ever clocked, by item"],
    ["clock report week --by day", "This week, day by day"],
    ["clock report last month --by tag", "Where last month went"],
    ["clock report --from 2026-03-02 --to 2026-03-08 --where tag:client", "A week to bill"],
  ],
  flags: {
    ...WINDOW_FLAGS,
    by: {
      value: "KEY",
      choices: ["item", "file", "tag", "day"],
      help: "What each row stands for; item by default",
    },
    ...FILTER_FLAGS,
  },
  formats: FORMATS_BUT_ICS,
  complete: { words: PERIODS, kinds: ["when"] },
  async run(call) {
    const { from, to, days, by, where, match } = call.flags;
    const options = { ...periodOf(call.args), from, to, days, by, where, match };
    const notebook = await call.open();
    const report = await notebook.clockReport(options);
    await printResult(call, report.rows, {
      ...pageFormats(notebook, () => ({ kind: "clock", title: "Time clocked", report })),
      text: async () => renderClockReport(report, await call.screen()),
    });
  },
});
