import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";

export default defineCommand({
  summary: "Stop the running clock",
  examples: [
    ["clock out", "Stop now"],
    ["clock out --at 'yesterday 18:00'", "Stop a clock that was forgotten"],
  ],
  flags: { at: { value: "WHEN", help: "When it happened, such as 9:15", complete: "when" } },
  writes: true,
  async run(call) {
    const notebook = await call.open();
    await printEdit(call, await notebook.clockOut({ at: call.flags.at }), "Clocked out");
  },
});
