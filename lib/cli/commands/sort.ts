import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Order the children of an item",
  usage: "REF|FILE",
  description: "The keys are `title`, `priority`, `state`, `scheduled`, `deadline` and the " +
    "others of `list --sort`. Items that tie keep their order. A FILE has its top " +
    "level sorted.",
  examples: [
    ["sort week.org:1 --by priority", "Put the urgent children first"],
    ["sort shopping.md --by state,title", "Sort a file's top level by two keys"],
  ],
  flags: { ...WHERE, by: { value: "KEYS", help: "The keys, separated by commas" } },
  writes: true,
  async run(call) {
    if (call.flags.by === undefined) {
      throw new UsageError("There is no key to sort by", {
        remedy: "Add --by with title, priority, state, scheduled or deadline.",
      });
    }
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.sort(refs, call.flags.by), "Sorted");
  },
});
