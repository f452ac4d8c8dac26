import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { candidateLines } from "../completion.ts";
import bash from "../../../templates/completions/daybook.bash" with { type: "text" };
import fish from "../../../templates/completions/daybook.fish" with { type: "text" };
import zsh from "../../../templates/completions/daybook.zsh" with { type: "text" };

/**
 * Each script hands the words up to the cursor to `completions --words`, which prints a candidate
 * and its description on each line. Candidates come from notes, so no script lets its shell expand one.
 */
const SCRIPTS = new Map(Object.entries({ bash, zsh, fish }));

export default [
  defineCommand("completions", "Setting up", {
    order: 5,
    summary: "Print the completion script for a shell",
    usage: "bash|zsh|fish",
    arity: [1],
    description: "Completes commands, flags, the titles of open tasks, entry types, tags, " +
      "dashboards and date phrases.",
    standalone: true,
    flags: { words: { help: "For the scripts: print what could stand for the last argument" } },
    complete: { words: ["bash", "zsh", "fish"] },
    examples: [
      ["completions bash > ~/.local/share/bash-completion/completions/daybook", "For bash"],
      ["completions zsh > ~/.zfunc/_daybook", "For zsh, with that folder in `fpath`"],
      ["completions fish > ~/.config/fish/completions/daybook.fish", "For fish"],
    ],
    async run(call) {
      if (call.flags.words) {
        return call.print((await candidateLines(call, [...call.args])).join("\n"));
      }
      const script = SCRIPTS.get(call.args.join(" "));
      if (script) return call.print(script);
      throw new UsageError(`There is no script for "${call.args.join(" ")}"`, {
        remedy: "Give bash, zsh or fish.",
      });
    },
  }),
];
