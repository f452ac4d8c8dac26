import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { openForHooks } from "../print_hooks.ts";

export default defineCommand({
  summary: "Do what a hook does, for hook managers",
  usage: "pre-commit|post-commit",
  arity: [1, 1],
  flags: { log: { help: "After a commit, also log its subject in today's journal entry" } },
  formats: ["text"],
  complete: { words: ["pre-commit", "post-commit"] },
  examples: [
    ["hooks run pre-commit", "Check the staged notes, as `check --staged` does"],
    ["hooks run post-commit --log", "Act on the latest commit"],
  ],
  async run(call) {
    const [name] = call.args;
    if (name !== "pre-commit" && name !== "post-commit") {
      throw new UsageError(`There is no hook "${name}"`, {
        remedy: "Give pre-commit or post-commit.",
      });
    }
    const notebook = await openForHooks(call);
    if (name === "pre-commit") {
      const { printProblems } = await import("../print_problems.ts");
      return printProblems(call, await notebook.check({ staged: true }), { silentWhenClean: true });
    }
    const { done, loggedIn } = await notebook.afterCommit({ log: call.flags.log });
    for (const { title, ref } of done) call.say(`daybook: done: ${title} (${ref})`);
    if (loggedIn) call.say(`daybook: logged in ${loggedIn}`);
  },
});
