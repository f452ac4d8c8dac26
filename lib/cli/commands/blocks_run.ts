import type { ConsentOptions } from "../../blocks/types.ts";
import { UsageError } from "../../errors/errors.ts";
import { renderRuns } from "../../render/text/blocks.ts";
import { plainLines } from "../../text/plain.ts";
import { defineCommand, type FlagValues } from "../command.ts";
import { printWrite } from "../print.ts";

/** The flags of the commands that may run source blocks. */
export const CONSENT_FLAGS = {
  yes: { help: "Run code, and reach outside the notebook, without asking", short: "y" },
  timeout: { help: "End a block, and all that it started, after this many seconds", value: "S" },
} as const;

export default [
  defineCommand("block run", "Source blocks and documents", {
    order: 2,
    summary: "Run source blocks and write their results into the note",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description: "Runs every block, call and inline block in order, or those that LINE or " +
      "`--name` picks. Nothing runs without `--yes` or your answer on the terminal. A block that " +
      "fails keeps its old result and stops the run.\n\n" +
      "`--dry-run` still runs the blocks, since their results cannot be known otherwise, and " +
      "prints the diff instead of writing it. Neither that nor `undo` takes back what the code " +
      "itself does.",
    examples: [
      ["block run budget.org --yes", "Run every block"],
      ["block run budget.org:12", "Run the block at line 12, after asking"],
      [
        "block run report.md --name totals --yes --timeout 30",
        "Run one block for at most 30 seconds",
      ],
    ],
    flags: {
      name: { help: "Run only the block or call of this name", value: "NAME" },
      ...CONSENT_FLAGS,
    },
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const options = { ...consentOptions(call.flags), name: call.flags.name };
      const result = await (await call.open()).blockRun(call.args[0], options);
      if (result.blocks.length === 0) call.say("No source blocks.");
      for (const { ref, stderr } of result.blocks) {
        if (stderr.trim() !== "") call.say(plainLines(`${ref}: ${stderr.trimEnd()}`));
      }
      await printWrite(call, result, result.blocks, (screen) => renderRuns(result.blocks, screen));
    },
  }),
];

export function consentOptions({ yes, timeout }: FlagValues<typeof CONSENT_FLAGS>): ConsentOptions {
  if (timeout === undefined || Number(timeout) > 0) {
    return { yes, timeout: timeout ? Number(timeout) : undefined };
  }
  throw new UsageError(`--timeout does not take "${timeout}"`, {
    remedy: "Give seconds above 0, such as 30 or 0.5.",
  });
}
