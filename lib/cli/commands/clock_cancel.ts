import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";

export default defineCommand({
  summary: "Remove the running clock",
  examples: [
    ["clock cancel", "Record nothing for the running clock"],
  ],
  writes: true,
  async run(call) {
    const notebook = await call.open();
    await printEdit(call, await notebook.clockCancel(), "Clock cancelled");
  },
});
