import { defineCommand } from "../command.ts";
import { runRecipe } from "../run_recipe.ts";

export default defineCommand({
  summary: "Run a TypeScript script on the notebook",
  usage: "SCRIPT.ts [ARGS…]",
  arity: [1],
  description: "Calls the script's default export with `{ notebook, args, print, today, ask }`. " +
    "Flags that daybook does not know, and all words after `--`, go to the script.",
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
});
