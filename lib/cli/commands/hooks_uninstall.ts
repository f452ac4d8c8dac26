import { defineCommand } from "../command.ts";
import { openForHooks, printHooks } from "../print_hooks.ts";

export default defineCommand({
  summary: "Remove the hooks, and restore those that were there",
  examples: [["hooks uninstall", "Leave this repository's hooks as they were"]],
  async run(call) {
    const notebook = await openForHooks(call);
    await printHooks(call, await notebook.hooksUninstall(), notebook.root);
  },
});
