import { defineCommand } from "../command.ts";
import { openForHooks, printHooks } from "../print_hooks.ts";

export default defineCommand({
  summary: "Show which hooks are installed",
  examples: [["hooks status", "Look at this repository's hooks"]],
  async run(call) {
    const notebook = await openForHooks(call);
    await printHooks(call, await notebook.hooksStatus(), notebook.root);
  },
});
