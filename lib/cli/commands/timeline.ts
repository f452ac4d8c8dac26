import { renderTimeline } from "../../render/text/timeline.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { FILTER_FLAGS } from "../window_flags.ts";

export default defineCommand({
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
    await printResult(call, rows, {
      text: async () =>
        rows.length === 0
          ? "No item with a date was found."
          : renderTimeline(rows, await notebook.agendaWindow(), await call.screen()),
    });
  },
});
