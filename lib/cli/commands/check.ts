import { defineCommand } from "../command.ts";
import { openForHooks } from "../print_hooks.ts";
import { printProblems } from "../print_problems.ts";

export default defineCommand({
  summary: "Find the mistakes that make a task drop off the agenda",
  usage: "[FILE…]",
  description: "Prints each problem as `file:line:column: severity: message [rule]`, with the " +
    "line and a remedy. The exit status is 1 if there is an error; warnings leave it 0. The " +
    "`check.rules` setting makes a rule an `error` or a `warning`, or switches it `off`.",
  flags: {
    fix: { help: "Mend the problems that have one right answer" },
    staged: { help: "Check what is staged in git, with the rules that need one file only" },
  },
  formats: ["text", "json", "jsonl", "quickfix"],
  writes: true,
  complete: { kinds: ["path"] },
  examples: [
    ["check", "Check the whole notebook"],
    ["check work.org journal", "Report on one note and one folder"],
    ["check --fix --dry-run", "Show what would be mended"],
    ["check --staged", "Check what the next commit will hold"],
  ],
  async run(call) {
    const { fix, staged } = call.flags;
    const notebook = await (staged ? openForHooks(call) : call.open());
    return printProblems(call, await notebook.check({ files: call.args, staged, fix }));
  },
});
