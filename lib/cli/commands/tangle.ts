import { renderTangled } from "../../render/blocks.ts";
import { defineCommand } from "../command.ts";
import { CONSENT_FLAGS, consentOptions } from "../consent_flags.ts";
import { printResult, printWrite } from "../print.ts";

export default defineCommand({
  summary: "Write source blocks out to the files that :tangle names",
  usage: "FILE…",
  arity: [1],
  description:
    "A file that would not change is left alone. A target outside the notebook needs `--yes`, " +
    "as does a reference to a block's result, such as `<<version()>>`, since that runs the block, also with `--check` or `--dry-run`.",
  examples: [
    ["tangle setup.org", "Write the files of a note"],
    ["tangle dotfiles.org --yes", "Also those in your home folder"],
    ["tangle setup.org --check", "Fail if a file is out of date, in a hook or CI"],
  ],
  flags: {
    check: { help: "Write nothing, and exit 1 if a file is missing or differs" },
    ...CONSENT_FLAGS,
  },
  writes: true,
  complete: { kinds: ["path"] },
  async run(call) {
    const { check } = call.flags;
    const result = await (await call.open()).tangle(call.args, {
      ...consentOptions(call.flags),
      check,
    });
    const { files } = result;
    if (files.length === 0) call.say("Nothing to tangle: no block has :tangle.");
    const text = () => renderTangled(files, check);
    await (check && !call.dryRun
      ? printResult(call, files, { text })
      : printWrite(call, result, files, text));
    const stale = check ? files.filter(({ changed }) => changed) : [];
    if (stale.length === 0) return 0;
    const paths = stale.map(({ path }) => path).join(", ");
    call.say(`Run \`daybook tangle ${call.args.join(" ")}\` to update ${paths}.`);
    return 1;
  },
});
