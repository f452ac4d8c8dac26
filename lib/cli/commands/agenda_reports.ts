import type { Holiday } from "../../agenda/types.ts";
import { UsageError } from "../../errors/errors.ts";
import { dayName } from "../../render/day_words.ts";
import type { Screen } from "../../render/screen.ts";
import { renderClockReport } from "../../render/text/clock_report.ts";
import { renderHabits } from "../../render/text/habits.ts";
import { renderTimeline } from "../../render/text/timeline.ts";
import { plain } from "../../text/plain.ts";
import { PERIODS } from "../../time/periods.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import {
  FILTER_FLAGS,
  FORMATS_BUT_ICS,
  periodOf,
  printView,
  queryOf,
  WINDOW_FLAGS,
} from "../views.ts";

const WHAT_HABITS_ARE = `No habits were found. A habit is a repeating task with the tag #habit on a
checklist line, the property \`:STYLE: habit\` in Org, or a heading \`## HABIT: Title\`.`;

const HOW_TO_SET = `The calendar has no days off in that year besides weekends. Name a country in
daybook.config.json, such as { "calendar": { "country": "DE" } }.`;

export default [
  defineCommand("habits", "Reading", {
    order: 5,
    summary: "Show each habit's consistency graph and streak",
    usage: "[QUERY…]",
    description: "A habit is a repeating checklist task with the tag `habit`, an Org task with " +
      "`:STYLE: habit`, or an md-agenda `HABIT`. The " +
      "graph has a mark for each day, and a streak is the run of done days that ends today or " +
      "yesterday.",
    examples: [
      ["habits", "The last 24 days and the next 3"],
      ["habits tag:health --past 60", "Two months of the habits with a tag"],
    ],
    flags: {
      past: { value: "N", number: true, help: "The days before today" },
      future: { value: "N", number: true, help: "The days after today" },
      match: FILTER_FLAGS.match,
    },
    formats: FORMATS_BUT_ICS,
    complete: { kinds: ["query"] },
    async run(call) {
      const { past, future, match } = call.flags;
      const where = queryOf(call.args);
      const notebook = await call.open();
      const rows = await notebook.habits({ where, match, past, future });
      await printView(call, rows, {
        content: () => ({ kind: "habits", title: "Habits", rows }),
        text(screen) {
          if (rows.length > 0) return renderHabits(rows, notebook.today, screen);
          return where || match ? "No habit matches." : WHAT_HABITS_ARE;
        },
      });
    },
  }),
  defineCommand("timeline", "Reading", {
    order: 6,
    summary: "Show every dated item in time order",
    usage: "[FILE]",
    arity: [0, 1],
    description: "Gives a row for each scheduled date, deadline, event and closing date as it is " +
      "written. Repeats are not spelt out, and nothing is carried to today.",
    examples: [
      ["timeline work.org", "The history and the plans of one file"],
      ["timeline --where tag:house", "One project, across the notebook"],
    ],
    flags: FILTER_FLAGS,
    complete: { kinds: ["path"] },
    async run(call) {
      const { where, match } = call.flags;
      const notebook = await call.open();
      const rows = await notebook.timeline({ file: call.args[0], where, match });
      await printResult(call, rows, async (screen) => {
        if (rows.length === 0) return "No item with a date was found.";
        return renderTimeline(rows, await notebook.agendaWindow(), screen);
      });
    },
  }),
  defineCommand("holidays", "Journal and dates", {
    order: 3,
    summary: "List the days off that working days skip",
    usage: "[YEAR]",
    arity: [0, 1],
    description: "Lists the public holidays of `calendar.country` and the days in " +
      "`calendar.holidays`, without those in `calendar.workdays`. Weekends are not listed.",
    examples: [["holidays", "This year's days off"], ["holidays 2027", "Those of another year"]],
    async run(call) {
      const [year] = call.args;
      if (year !== undefined && !/^\d{4}$/.test(year)) {
        throw new UsageError(`Cannot read "${year}" as a year`, {
          remedy: "Give four digits, such as 2026.",
        });
      }
      const notebook = await call.open();
      const days = await notebook.holidays(year === undefined ? undefined : Number(year));
      await printResult(call, days, (screen) => renderHolidays(days, screen) || HOW_TO_SET);
    },
  }),
  defineCommand("clock report", "Clocking", {
    order: 6,
    summary: "Add up the time spent, beside the estimates",
    usage: "[day|week|month|year] [WHEN…]",
    description: "Counts every closed clock, or the part of each that lies in the given days. " +
      "`--days` alone counts back from today. By item, a row includes everything beneath it. An " +
      "`Effort` property is shown beside the time.",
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
      await printView(call, report.rows, {
        content: () => ({ kind: "clock", title: "Time clocked", report }),
        text: (screen) => renderClockReport(report, screen),
      });
    },
  }),
];

function renderHolidays(days: readonly Holiday[], screen: Screen): string {
  return days.map(({ date, name }) =>
    `${date} ${screen.paint("muted", dayName(date, "%a"))}  ${plain(name ?? "Day off")}`
  ).join("\n");
}
