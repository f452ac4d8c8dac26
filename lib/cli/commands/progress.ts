import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndValue, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Set how much of a task is done",
  usage: "REF N|+N|-N",
  description: "Changes the first number of an indicator such as `(25/40)`.",
  examples: [
    ["progress push-ups +20", "Add 20"],
    ["progress habits.md:4 0", "Start again"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const [refs, amount] = await readRefsAndValue(call, "amount");
    const notebook = await call.open();
    await printEdit(call, await notebook.progress(refs, amount), "Changed");
  },
});
