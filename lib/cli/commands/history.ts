import { count, plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default defineCommand({
  summary: "List the commands that undo can take back, latest first",
  examples: [["history", "See what undo would take back next"]],
  async run(call) {
    const entries = await (await call.open()).history();
    if (entries.length === 0 && call.format === "text") call.say("There is nothing to undo.");
    await printResult(call, entries, {
      async text() {
        const { paint } = await call.screen();
        return entries.map(({ time, label, paths }) => {
          const where = paths.length > 3 ? count(paths.length, "file") : paths.join(", ");
          const when = paint("time", time.replace("T", " "));
          return `${when}  ${plain(label)}  ${paint("ref", plain(where))}`;
        }).join("\n");
      },
    });
  },
});
