import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Tick or clear a checkbox",
  usage: "FILE:LINE…",
  description: "Takes a checklist line, or a checkbox in an Org entry, whose parent boxes and " +
    "cookies follow.",
  examples: [
    ["toggle trip.org:14", "Tick the box on line 14, or clear it"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.toggle(refs), "Toggled");
  },
});
