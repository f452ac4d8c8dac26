import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Finish tasks, and move repeating ones to their next date",
  usage: "REF…",
  description: "A REF is `FILE:LINE`, `FILE:LINE@HASH`, `id:ID`, words of one task's title, or " +
    "`-` for refs or JSON rows on stdin. With several, all change or none does.",
  examples: [
    ["done buy milk", "Finish the one open task with these words in its title"],
    ["done work.org:12 home.md:3", "Finish two tasks by file and line"],
    ["done --where 'tag:errand is:overdue'", "Finish all that a query picks"],
  ],
  flags: { ...WHERE, force: { help: "Close an md-agenda task that is scheduled for later" } },
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.done(refs, { force: call.flags.force }), "Done");
  },
});
