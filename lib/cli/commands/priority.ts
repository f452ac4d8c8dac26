import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndValue, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Set or remove a priority",
  usage: "REF P|none",
  description: "P is a letter, or a number where the file's priorities are numbers. In a " +
    "checklist, A to E are 🔺 ⏫ 🔼 🔽 ⏬.",
  examples: [
    ["priority renew passport A", "Make a task urgent"],
    ["priority work.org:12 none", "Remove its priority"],
  ],
  flags: WHERE,
  complete: { words: ["A", "B", "C", "none"] },
  writes: true,
  async run(call) {
    const [refs, priority] = await readRefsAndValue(call, "priority");
    const notebook = await call.open();
    await printEdit(call, await notebook.priority(refs, priority), "Changed");
  },
});
