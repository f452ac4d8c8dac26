import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Move repeating tasks to their next date without completing them",
  usage: "REF…",
  examples: [
    ["skip swimming lesson", "Leave out this occurrence"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.skip(refs), "Skipped");
  },
});
