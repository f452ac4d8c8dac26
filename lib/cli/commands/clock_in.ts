import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Start the clock on an item",
  usage: "REF",
  description: "One clock runs at a time: the one that is running stops.",
  examples: [
    ["clock in write the report", "Start now"],
    ["clock in work.org:12 --at 9:15", "Start a little earlier"],
  ],
  flags: {
    ...WHERE,
    at: { value: "WHEN", help: "When it happened, such as 9:15", complete: "when" },
  },
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    const result = await notebook.clockIn(refs, { at: call.flags.at });
    await printEdit(
      call,
      result,
      (edit) => edit === result.edits.at(-1) ? "Clocked in" : "Clocked out",
    );
  },
});
