import { renderProblem } from "../../render/problem.ts";
import { renderTangled } from "../../render/text/blocks.ts";
import { plain } from "../../text/plain.ts";
import { wantsColor } from "../call.ts";
import { defineCommand } from "../command.ts";
import type { Values } from "../flags.ts";
import { CONSENT_FLAGS, consentOptions } from "./blocks_run.ts";
import { printResult, printWrite } from "../print.ts";

export default [
  defineCommand("tangle", "Source blocks and documents", {
    order: 5,
    summary: "Write source blocks out to the files that :tangle names",
    usage: "FILE[:LINE]…",
    arity: [1],
    description: "A file that would not change is left alone. A target outside the notebook " +
      "needs `--yes`, as does a reference to a block's result, such as `<<version()>>`, since " +
      "that runs the block, also with `--check` or `--dry-run`. With LINE, the block there is " +
      "written to its file alone.",
    examples: [
      ["tangle setup.org", "Write the files of a note"],
      ["tangle dotfiles.org --yes", "Also those in your home folder"],
      ["tangle setup.org --check", "Fail if a file is out of date, in a hook or CI"],
      ["tangle setup.org --only bin/backup", "Write one of the files"],
      ["tangle setup.org --keep-going", "Write the files that have no fault"],
    ],
    flags: {
      check: { help: "Write nothing, and exit 1 if a file is missing or differs" },
      ...CONSENT_FLAGS,
      "keep-going": { help: "Let a faulty block stop only its own file, and exit 1", short: "k" },
      only: {
        help: "Write this file and look at no other",
        value: "TARGET",
        repeatable: true,
        complete: "path",
      },
    },
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const { check, only, "keep-going": keepGoing } = call.flags;
      const options = { ...consentOptions(call.flags), check, only, keepGoing };
      const result = await (await call.open()).tangle(call.args, options);
      const { files, errors } = result;
      const color = wantsColor(call.host, "stderr", (call.flags as Values).color);
      for (const error of errors) call.host.stderr(`${renderProblem("error", error, color)}\n`);
      if (files.length + errors.length === 0) call.say("Nothing to tangle: no block has :tangle.");
      const text = renderTangled(files, check);
      await (check && !call.dryRun
        ? printResult(call, files, text)
        : printWrite(call, result, files, text));
      const stale = check ? files.filter(({ changed }) => changed) : [];
      if (stale.length === 0) return errors.length > 0 ? 1 : 0;
      const paths = stale.map(({ path }) => path).join(", ");
      call.say(`Run \`daybook tangle ${call.args.join(" ")}\` to update ${paths}.`);
      return 1;
    },
  }),
  defineCommand("detangle", "Source blocks and documents", {
    order: 6,
    summary: "Take the edits of a tangled file back into its blocks",
    usage: "FILE",
    arity: [1, 1],
    description: "FILE must have been tangled with `:comments link`, `both` or `noweb`. Noweb " +
      "references stay references, and what `:var`, `:prologue` and `:epilogue` added is left out.",
    examples: [
      ["detangle backup.sh --dry-run", "See what would change in the note"],
      ["detangle backup.sh", "Update the note"],
    ],
    flags: CONSENT_FLAGS,
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const result = await (await call.open()).detangle(call.args[0], consentOptions(call.flags));
      const lines = result.blocks.map(({ ref }) => `Changed the block at ${plain(ref)}`);
      const text = lines.join("\n") || "Every block is up to date";
      await printWrite(call, result, result.blocks, text);
    },
  }),
];
