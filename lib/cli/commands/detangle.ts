import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { CONSENT_FLAGS, consentOptions } from "../consent_flags.ts";
import { printWrite } from "../print.ts";

export default defineCommand({
  summary: "Take the edits of a tangled file back into its blocks",
  usage: "FILE",
  arity: [1, 1],
  description: "FILE must have been tangled with `:comments link`, `both` or `noweb`. " +
    "Noweb references stay references, and what `:var`, `:prologue` and `:epilogue` added is left out.",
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
    await printWrite(
      call,
      result,
      result.blocks,
      () => lines.join("\n") || "Every block is up to date",
    );
  },
});
