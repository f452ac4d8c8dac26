import { defineCommand } from "../command.ts";
import { openForHooks, printHooks } from "../print_hooks.ts";

export default defineCommand({
  summary: "Check notes before each commit, and close tasks from commit messages",
  description: "Before a commit, errors in the staged notes stop it. After one, each trailer " +
    "`Closes-Task: REF` marks that task done. Hooks that were there keep running.",
  flags: { log: { help: "Also log each commit's subject in today's journal entry" } },
  examples: [
    ["hooks install", "Install the hooks in this repository"],
    ["hooks install --log --dir ~/notes", "In a code repository, log commits in those notes"],
  ],
  async run(call) {
    const notebook = await openForHooks(call);
    await printHooks(call, await notebook.hooksInstall({ log: call.flags.log }), notebook.root);
  },
});
