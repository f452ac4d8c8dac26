import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Close tasks as cancelled",
  usage: "REF…",
  description: "In a heading, a repeating task is logged and moves to its next date. In a " +
    "checklist its series ends: use `skip` to leave out one occurrence.",
  examples: [
    ["cancel book the ferry", "Cancel a task by its title"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.cancel(refs), "Cancelled");
  },
});
