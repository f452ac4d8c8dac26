import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndValue, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Set a task's keyword",
  usage: "REF KEYWORD|next|prev|none",
  description: "Any keyword of the item's workflow is taken. `next` and `prev` walk along it, " +
    "and `none` makes the task a plain heading.",
  examples: [
    ["state work.org:12 WAIT", "Set a keyword"],
    ["state order the tiles next", "Go one step along the workflow"],
  ],
  flags: { ...WHERE, force: { help: "Close an md-agenda task that is scheduled for later" } },
  complete: { words: ["next", "prev", "none"], kinds: ["keyword"] },
  writes: true,
  async run(call) {
    const [refs, keyword] = await readRefsAndValue(call, "keyword");
    const notebook = await call.open();
    await printEdit(
      call,
      await notebook.state(refs, keyword, { force: call.flags.force }),
      "Changed",
    );
  },
});
