import { NOTE_DIALECTS } from "../../dialects/mod.ts";
import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { printEdit } from "../edit_command.ts";
import { readVariables } from "../flags.ts";

export default [
  defineCommand("add", "Editing tasks", {
    summary: "Add a task",
    usage: "TITLE…",
    description: "The task goes to today's journal entry, or to the `inbox` if that is set, " +
      "unless `--to` or `--under` says otherwise. It is written in the dialect that the file " +
      "already uses. A date or a rule of several words needs no quotes.",
    examples: [
      ["add Ring the vet --deadline fri", "Add a task to today's entry"],
      [
        "add Pay the rent --to home.org --scheduled 2026-04-01 --repeat +1m",
        "Add a repeating task to a file",
      ],
      ["add -Q 'Call the bank fri 14:00 #money !A every week'", "Say it all in the title"],
      ["add Prune the roses --under Garden --tag outdoors", "Add a subtask"],
    ],
    flags: {
      to: { value: "FILE", help: "Append to this file", complete: "path" },
      under: { value: "REF", help: "Make it the last child of this item" },
      heading: { value: "TITLE", help: "Add it under this heading, made if missing" },
      scheduled: { value: "WHEN", help: "When to work on it", complete: "when" },
      deadline: { value: "WHEN", help: "When it is due", complete: "when" },
      due: { value: "WHEN", help: "The same as --deadline", complete: "when" },
      repeat: { value: "RULE", help: "A rule such as weekly, every other friday or +1w" },
      priority: { value: "P", help: "A letter or a number" },
      tag: { value: "TAG", help: "A tag", repeatable: true, complete: "tag" },
      dialect: {
        value: "DIALECT",
        help: "The syntax to write",
        choices: NOTE_DIALECTS,
      },
      quick: { short: "Q", help: "Read dates, #tags, !A and every … from the end of the title" },
      "no-quick": { help: "Keep the title as it is, whatever add.quick says" },
    },
    arity: [1],
    writes: true,
    async run(call) {
      const { to, under, heading, scheduled, due, repeat, priority, tag: tags, dialect } =
        call.flags;
      if (due !== undefined && call.flags.deadline !== undefined) {
        throw new UsageError("Both --due and --deadline are given", {
          remedy: "Give one of them.",
        });
      }
      const deadline = call.flags.deadline ?? due;
      const quick = call.flags["no-quick"] ? false : call.flags.quick || undefined;
      const options = {
        to,
        under,
        heading,
        scheduled,
        deadline,
        repeat,
        priority,
        tags,
        dialect,
        quick,
      };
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
