import { plain } from "../../text/plain.ts";
import { displayWidth, padEnd, truncate } from "../../text/width.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { runRecipe } from "../call.ts";

/** A longer value goes past its column rather than widen it for all. */
const VALUE_COLUMN = 44;

export default [
  defineCommand("config", "Setting up", {
    order: 2,
    summary: "Show the settings in force, and where each came from",
    examples: [["config", "See which notebook and settings apply here"]],
    async run(call) {
      const settings = await (await call.open()).config();
      await printResult(call, settings, ({ paint, width }) => {
        const rows = settings.map(({ key, value, source }) =>
          [key, JSON.stringify(value), source].map(plain)
        );
        const [keys, values, sources] = [0, 1, 2].map((column) =>
          Math.max(...rows.map((row) => displayWidth(row[column])))
        );
        const room = Math.max(20, (width ?? Infinity) - keys - sources - 4);
        return rows.map(([key, value, source]) => {
          const cell = padEnd(truncate(value, room), Math.min(values, room, VALUE_COLUMN));
          return `${padEnd(key, keys)}  ${cell}  ${paint("muted", source)}`;
        }).join("\n");
      });
    },
  }),
  defineCommand("run", "Setting up", {
    order: 4,
    summary: "Run a TypeScript script on the notebook",
    usage: "SCRIPT.ts [ARGS…]",
    arity: [1],
    description: "Calls the script's default export with `{ notebook, args, print, today, ask " +
      "}`. Flags that daybook does not know, and all words after `--`, go to the script.",
    writes: true,
    passesFlags: true,
    formats: ["text"],
    complete: { kinds: ["path"] },
    examples: [
      ["run tidy.ts work", "Run a script with one argument"],
      ["run tidy.ts --dry-run", "See what its edits would change"],
    ],
    async run(call) {
      const [script, ...args] = call.args;
      await runRecipe(call, (notebook, print) => notebook.run(script, { args, print }));
    },
  }),
];
