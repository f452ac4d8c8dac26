import { UsageError } from "../../errors/errors.ts";
import { plain } from "../../text/plain.ts";
import { displayWidth, padEnd, truncate } from "../../text/width.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { runRecipe } from "../recipe_command.ts";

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
    description: "Calls the script's default export with `{ notebook, args, print, today, ask, " +
      "daybook }`. Flags that daybook does not know, and all words after `--`, go to the script.",
    flags: { atomic: { help: "Write all of its edits at the end, or none if it fails" } },
    writes: true,
    passesFlags: true,
    formats: ["text"],
    complete: { kinds: ["path"] },
    examples: [
      ["run tidy.ts work", "Run a script with one argument"],
      ["run --atomic tidy.ts", "Make its edits one step of undo"],
      ["run tidy.ts --dry-run", "See what its edits would change"],
    ],
    async run(call) {
      const [script, ...args] = call.args;
      const { atomic } = call.flags;
      await runRecipe(call, (notebook, print) => notebook.run(script, { args, print, atomic }));
    },
  }),
  defineCommand("recipes", "Setting up", {
    order: 4,
    summary: "List the recipes, or print a bundled one's source",
    usage: "[show NAME]",
    arity: [0, 2],
    description: "Lists the bundled recipes and the notebook's own. To switch a bundled one on, " +
      "add its name to `recipes` in the settings.",
    complete: { words: ["show"] },
    examples: [
      ["recipes", "See which there are, and which are on"],
      ["recipes show standup > standup.ts", "Take a copy to change"],
    ],
    async run(call) {
      const [verb, name] = call.args;
      if (verb !== undefined && (verb !== "show" || name === undefined)) {
        throw new UsageError(
          verb === "show" ? "A name is missing" : `Unknown command "recipes ${verb}"`,
          {
            remedy: "Write daybook recipes, or daybook recipes show NAME.",
          },
        );
      }
      const notebook = await call.open();
      if (verb) {
        const source = await notebook.recipeSource(name);
        return await printResult(call, { name, source }, source);
      }
      const rows = await notebook.recipes();
      await printResult(call, rows, ({ paint }) => {
        const width = Math.max(...rows.map(({ name }) => displayWidth(plain(name))));
        return rows.map(({ name, enabled, summary, defines, options }) =>
          `${padEnd(plain(name), width)}  ${enabled ? "on " : paint("muted", "off")}  ` +
          plain(summary ?? ["Your own", defines.join(", ")].filter(Boolean).join(": ")) +
          (options.length > 0 ? paint("muted", ` (options: ${options.join(", ")})`) : "")
        ).join("\n");
      });
    },
  }),
];
