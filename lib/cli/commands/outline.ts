import { renderOutline } from "../../render/text/outline.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { FILTER_FLAGS } from "../window_flags.ts";

export default defineCommand({
  summary: "Show the tree of headings and tasks, or the sparse tree of a query",
  usage: "[FILE]",
  arity: [0, 1],
  description: "Shows one file, a folder, or the whole notebook. With `--where` or `--match` it " +
    "keeps the items that match, closed ones too, and the headings above them.",
  examples: [
    ["outline work.org", "The tree of one file"],
    ["outline --depth 1", "The top headings of every note"],
    ["outline --where is:overdue", "The late tasks, under their headings"],
  ],
  flags: {
    ...FILTER_FLAGS,
    depth: { value: "N", number: true, help: "How many levels to show" },
  },
  complete: { kinds: ["path"] },
  async run(call) {
    const { where, match, depth } = call.flags;
    const [file] = call.args;
    const rows = await (await call.open()).outline({ file, where, match, depth });
    await printResult(call, rows, {
      async text() {
        if (rows.length > 0) return renderOutline(rows, await call.screen());
        const filter = [where, match].filter(Boolean).join(" and ");
        const place = file ?? "the notebook";
        call.say(
          filter
            ? `Nothing in ${place} matches ${filter}.`
            : `No heading or task to show in ${place}.`,
        );
        return "";
      },
    });
  },
});
