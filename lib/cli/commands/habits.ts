import { renderHabits } from "../../render/text/habits.ts";
import { defineCommand } from "../command.ts";
import { FORMATS_BUT_ICS, pageFormats } from "../page_formats.ts";
import { printResult } from "../print.ts";
import { queryOf } from "../query_args.ts";
import { FILTER_FLAGS } from "../window_flags.ts";

const WHAT_HABITS_ARE = `No habits were found. A habit is a task with a repeating scheduled date and
either the property \`:STYLE: habit\` in Org, or \`## HABIT: Title\` in Markdown.`;

export default defineCommand({
  summary: "Show each habit's consistency graph and streak",
  usage: "[QUERY…]",
  description: "A habit is an Org task with `:STYLE: habit`, or an md-agenda `HABIT`. The graph " +
    "has a mark for each day, and a streak is the run of done days that ends today or yesterday.",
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
    await printResult(call, rows, {
      ...pageFormats(notebook, () => ({ kind: "habits", title: "Habits", rows })),
      async text() {
        if (rows.length > 0) return renderHabits(rows, notebook.today, await call.screen());
        return where || match ? "No habit matches." : WHAT_HABITS_ARE;
      },
    });
  },
});
