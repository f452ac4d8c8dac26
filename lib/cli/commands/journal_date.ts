import type { DateMeaning } from "../../journal/types.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default [
  defineCommand("date", "Journal and dates", {
    order: 2,
    summary: "Show what a date phrase means",
    usage: "WHEN…",
    description: "Every command, flag and query reads dates in the same way, and this one shows " +
      "how. It prints a day as `2026-03-13 14:00`, and a longer period with its first and last " +
      "day.",
    flags: {
      future: { help: "Read it as add and schedule do: monday is the coming one" },
    },
    complete: { kinds: ["when"] },
    examples: [
      ["date next fri 2pm", "a day and a time"],
      ["date week 12 --format json", "a period, for a script"],
      ["date +10wd", "ten working days from today"],
    ],
    async run(call) {
      const notebook = await call.open();
      const meaning = await notebook.date(call.args.join(" ") || "today", call.flags);
      await printResult(call, meaning, describe(meaning));
    },
  }),
];

function describe({ period, start, end, time, endTime }: DateMeaning): string {
  if (period !== "day") return `${start} to ${end} (${period})`;
  return time === null ? start : `${start} ${time}${endTime === null ? "" : `-${endTime}`}`;
}
