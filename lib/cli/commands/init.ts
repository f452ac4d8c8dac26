import type { InitResult } from "../../init/types.ts";
import { count, plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printWrite } from "../print.ts";

export default [
  defineCommand("init", "Setting up", {
    order: 1,
    summary: "Look at this folder, and write settings that match its notes",
    description: "Finds the dialects, keywords and journal layout in use. It overwrites nothing.",
    writes: true,
    flags: { typescript: { help: "Write daybook.config.ts, with types for editors" } },
    examples: [
      ["init", "Make this folder a notebook"],
      ["init --typescript", "Prepare it for recipes of your own"],
    ],
    async run(call) {
      const dir = call.options.dir?.length ? call.options.dir : ".";
      const notebook = await call.open({ dir, untrusted: "skip", ask: undefined });
      const result = await notebook.init({ typescript: call.flags.typescript });
      const { changes, ...found } = result;
      const value = { ...found, written: changes.map(({ path }) => path) };
      await printWrite(call, result, value, describe(result).map(plain).join("\n"));
    },
  }),
];

function describe(result: InitResult): string[] {
  const { notes, tasks, keywords, undeclared, journal, notices, changes } = result;
  const dialects = Object.entries(tasks).map(([dialect, amount]) => `${amount} ${dialect}`);
  const written = changes.map(({ path }) => path);
  const next = written.some((path) => path.endsWith("daybook.config.ts"))
    ? "Next: `daybook trust` lets daybook.config.ts run."
    : notes === 0
    ? "Next: `daybook journal` starts today's entry, and `daybook add Buy milk` adds a task."
    : "Next: `daybook` shows the agenda, and `daybook list` the open tasks.";
  return [
    `Found ${count(notes, "note")}.`,
    `  Tasks:     ${dialects.join(", ") || "none"}`,
    `  Keywords:  ${keywords.join(", ") || "none"}`,
    ...undeclared.length > 0
      ? [`             of which ${undeclared.join(", ")} must be declared`]
      : [],
    `  Journal:   ${journal ?? "none found, so new entries go in journal/"}`,
    ...notices,
    ...written.length > 0 ? [`Wrote ${written.join(", ")}.`, next] : [],
  ];
}
