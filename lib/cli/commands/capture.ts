import { DIALECTS } from "../../dialects/mod.ts";
import type { DialectName } from "../../model/item.ts";
import { defineCommand } from "../command.ts";
import { printEdit } from "../edit_command.ts";
import { readVariables } from "../flags.ts";

export default [
  defineCommand("add", "Editing tasks", {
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
        choices: Object.keys(DIALECTS) as DialectName[],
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
  }),
  defineCommand("capture", "Editing tasks", {
    summary: "File a note or a task from a template",
    usage: "NAME [TEXT…|-]",
    description: "Templates are the `captures` setting, and use Org's escapes. TEXT goes at " +
      "`%?`; `-` reads it from stdin. Prompts are asked on a terminal, or answered with `--var`.",
    examples: [
      ["capture idea Build a bird table", "Fill in the template named idea"],
      ["capture call --var Who=Bank --date yesterday", "Answer a prompt, and date it back"],
    ],
    flags: {
      var: {
        value: "KEY=VALUE",
        help: "The answer to a prompt, or the value of %:KEY",
        repeatable: true,
      },
      initial: { value: "TEXT", help: "What %i stands for; - reads stdin" },
      link: { value: "URL", help: "What %a links to" },
      date: { value: "WHEN", help: "The date for stamps and the date tree", complete: "when" },
    },
    arity: [1],
    complete: { kinds: ["capture"] },
    writes: true,
    async run(call) {
      const [name, ...words] = call.args;
      const text = words.join(" ") === "-" ? await call.host.readStdin() : words.join(" ");
      const { link, date } = call.flags;
      const initial = call.flags.initial === "-" ? await call.host.readStdin() : call.flags.initial;
      const options = { variables: readVariables(call.flags.var), initial, link, date };
      const notebook = await call.open();
      await printEdit(call, await notebook.capture(name, text, options), "Captured");
    },
  }),
];
