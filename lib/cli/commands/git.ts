import type { Notebook } from "../../notebook/types.ts";
import { isNotebook } from "../../config/locate.ts";
import { UsageError } from "../../errors/errors.ts";
import type { HookStatus } from "../../git/types.ts";
import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { type Printing, printResult } from "../print.ts";
import { openForHooks, printProblems } from "./check.ts";

export default [
  defineCommand("hooks install", "Checking and git hooks", {
    summary: "Check notes before each commit, and close tasks from commit messages",
    description: "Before a commit, errors in the staged notes stop it. After one, each trailer " +
      "`Closes-Task: REF` marks that task done. Hooks that were there keep running.",
    flags: { log: { help: "Also log each commit's subject in today's journal entry" } },
    examples: [
      ["hooks install", "Install the hooks in this repository"],
      ["hooks install --log --dir ~/notes", "In a code repository, log commits in those notes"],
    ],
    run: (call) => printHooks(call, (notebook) => notebook.hooksInstall({ log: call.flags.log })),
  }),
  defineCommand("hooks uninstall", "Checking and git hooks", {
    summary: "Remove the hooks, and restore those that were there",
    examples: [["hooks uninstall", "Leave this repository's hooks as they were"]],
    run: (call) => printHooks(call, (notebook) => notebook.hooksUninstall()),
  }),
  defineCommand("hooks status", "Checking and git hooks", {
    summary: "Show which hooks are installed",
    examples: [["hooks status", "Look at this repository's hooks"]],
    run: (call) => printHooks(call, (notebook) => notebook.hooksStatus()),
  }),
  defineCommand("hooks run", "Checking and git hooks", {
    summary: "Do what a hook does, for hook managers",
    usage: "pre-commit|post-commit",
    arity: [1, 1],
    flags: {
      log: { help: "After a commit, also log its subject in today's journal entry" },
      "needs-notebook": { help: "Do nothing if the only notebook found is the working directory" },
    },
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
      if (call.flags["needs-notebook"] && !isChosen(call, notebook)) return;
      if (name === "pre-commit") {
        return printProblems(call, await notebook.check({ staged: true }), {
          silentWhenClean: true,
        });
      }
      const { done, loggedIn } = await notebook.afterCommit({ log: call.flags.log });
      for (const { title, ref } of done) call.say(`daybook: done: ${title} (${ref})`);
      if (loggedIn) call.say(`daybook: logged in ${loggedIn}`);
    },
  }),
];

/** Whether anything but the working directory led to the notebook. */
function isChosen({ options, host }: Printing, { root, settings }: Notebook): boolean {
  const isNamed = [options.dir ?? []].flat().length > 0 || Boolean(host.env("DAYBOOK_DIR"));
  return isNamed || settings.root !== undefined || isNotebook(root);
}

async function printHooks(
  call: Printing,
  act: (notebook: Notebook) => Promise<HookStatus[]>,
): Promise<void> {
  const notebook = await openForHooks(call);
  const hooks = await act(notebook);
  const lines = hooks.map(({ name, path, installed, logs, chained, ignored }) => {
    const facts = [installed ? "installed" : "not installed"];
    if (ignored) facts.push("since git ignores a hook that is not executable");
    if (logs) facts.push("logs commits");
    if (chained) facts.push("runs the earlier hook first");
    return `${name.padEnd(11)}  ${facts.join(", ")}  (${path})`;
  });
  if (hooks.some((hook) => hook.installed)) lines.push(`Notebook: ${notebook.root}`);
  if (hooks.some((hook) => hook.ignored)) lines.push("To mend that, run `daybook hooks install`.");
  if (hooks.some((hook) => hook.installed && hook.shared)) {
    lines.push(
      "The hooks' folder is shared, so other repositories run these hooks too.",
      "There they act only on a notebook that has settings or that you have named.",
    );
  }
  return printResult(call, hooks, lines.map(plain).join("\n"));
}
