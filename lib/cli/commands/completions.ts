import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  summary: "Print the completion script for a shell",
  usage: "bash|zsh|fish",
  arity: [1],
  description: "Completes commands, flags, entry types, tags, dashboards and date phrases.",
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
      const { candidateLines } = await import("../completion/candidates.ts");
      return call.print((await candidateLines(call, [...call.args])).join("\n"));
    }
    const script = (await import("../completion/scripts.ts")).SCRIPTS.get(call.args.join(" "));
    if (script) return call.print(script);
    throw new UsageError(`There is no script for "${call.args.join(" ")}"`, {
      remedy: "Give bash, zsh or fish.",
    });
  },
});
