import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Open closed tasks again",
  usage: "REF…",
  description: "Title words look among closed tasks. Of a repeating task's finished copies they " +
    "name the latest.",
  examples: [
    ["reopen fix the tap", "Give a finished task its first open keyword"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.reopen(refs), "Reopened");
  },
});
