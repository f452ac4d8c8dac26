import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readVariables } from "../variables.ts";

export default defineCommand({
  summary: "File a note or a task from a template",
  usage: "NAME [TEXT…|-]",
  description: "Templates are the `captures` setting, and use Org's escapes. TEXT goes at `%?`; " +
    "`-` reads it from stdin. Prompts are asked on a terminal, or answered with " +
    "`--var`.",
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
});
