import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Move a subtree one level in",
  usage: "REF…",
  examples: [
    ["demote house.org:3", "Demote a heading with its children"],
    ["demote house.org:3 --only", "Demote the heading alone"],
  ],
  flags: { ...WHERE, only: { help: "Leave the children at their level" } },
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.demote(refs, { only: call.flags.only }), "Demoted");
  },
});
