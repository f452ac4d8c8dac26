import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";

export default defineCommand({
  summary: "Add a task",
  usage: "TITLE…",
  description: "The task goes to today's journal entry unless `--to` or `--under` says " +
    "otherwise, in the dialect that the file already uses.",
  examples: [
    ["add Ring the vet --deadline fri", "Add a task to today's entry"],
    [
      "add Pay the rent --to home.org --scheduled 2026-04-01 --repeat +1m",
      "Add a repeating task to a file",
    ],
    ["add Prune the roses --under Garden --tag outdoors", "Add a subtask"],
  ],
  flags: {
    to: { value: "FILE", help: "Append to this file", complete: "path" },
    under: { value: "REF", help: "Make it the last child of this item" },
    scheduled: { value: "WHEN", help: "When to work on it", complete: "when" },
    deadline: { value: "WHEN", help: "When it is due", complete: "when" },
    repeat: { value: "RULE", help: "A repeater, such as +1w or 'every week'" },
    priority: { value: "P", help: "A letter or a number" },
    tag: { value: "TAG", help: "A tag", repeatable: true, complete: "tag" },
    dialect: {
      value: "DIALECT",
      help: "The syntax to write",
      choices: ["org", "markdown-org", "md-agenda", "checklist"],
    },
  },
  arity: [1],
  writes: true,
  async run(call) {
    const { to, under, scheduled, deadline, repeat, priority, tag: tags, dialect } = call.flags;
    const options = { to, under, scheduled, deadline, repeat, priority, tags, dialect };
    const notebook = await call.open();
    await printEdit(call, await notebook.add(call.args.join(" "), options), "Added");
  },
});
