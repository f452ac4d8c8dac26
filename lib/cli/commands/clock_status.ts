import { renderClockStatus } from "../../render/text/clock_status.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default defineCommand({
  summary: "Show the running clock, with the time spent beside the estimate",
  examples: [
    ["clock status", "See what the clock is on"],
    ["clock status --format jsonl", "Feed a status bar; prints nothing when no clock runs"],
  ],
  async run(call) {
    const notebook = await call.open();
    const clocks = await notebook.clockStatus();
    await printResult(call, clocks, {
      text: async () => renderClockStatus(clocks, notebook.now, await call.screen()),
    });
  },
});
