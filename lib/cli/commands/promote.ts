import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Move a subtree one level out",
  usage: "REF…",
  examples: [
    ["promote house.org:3", "Promote a heading with its children"],
    ["promote house.org:3 --only", "Promote the heading alone"],
  ],
  flags: { ...WHERE, only: { help: "Leave the children at their level" } },
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.promote(refs, { only: call.flags.only }), "Promoted");
  },
});
