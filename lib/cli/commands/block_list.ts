import { renderBlocks } from "../../render/blocks.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default defineCommand({
  summary: "List a note's source blocks and calls",
  usage: "FILE",
  arity: [1, 1],
  description:
    "Shows each block's place, language, name, first line and header arguments, inherited ones included.",
  examples: [
    ["block list setup.org", "The blocks of a note"],
    ["block list README.md --format jsonl", "Each fence with its code, as JSON"],
  ],
  complete: { kinds: ["path"] },
  async run(call) {
    const blocks = await (await call.open()).blockList(call.args[0]);
    if (blocks.length === 0) call.say("No source blocks.");
    await printResult(call, blocks, {
      text: async () => renderBlocks(blocks, await call.screen()),
    });
  },
});
