import { trustNotebook } from "../../notebook/trust_notebook.ts";
import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default [
  defineCommand("trust", "Setting up", {
    order: 3,
    summary: "Let this notebook's settings run code and reach outside its folder",
    description: "A notebook may be someone else's clone, so its `daybook.config.ts` runs only " +
      "once you trust it, and needs trust again after it or a local module that it imports " +
      "changes.",
    flags: { revoke: { help: "Take the trust back" } },
    examples: [
      ["trust", "Trust the notebook as it is now"],
      ["trust --revoke", "Stop trusting it"],
    ],
    async run(call) {
      const result = await trustNotebook({ ...call.options, revoke: call.flags.revoke });
      const watched = result.paths.length > 0 ? `, until one of these changes:` : "";
      const lines = result.trusted
        ? [`Trusted ${result.folder}${watched}`, ...result.paths.map((path) => `  ${path}`)]
        : [`${result.folder} is not trusted now`];
      await printResult(call, result, lines.map(plain).join("\n"));
    },
  }),
];
