import { renderRefresh } from "../../render/documents.ts";
import { defineCommand } from "../command.ts";
import { printWrite } from "../print.ts";

export default defineCommand({
  summary: "Align Org and Markdown tables",
  usage: "FILE[:LINE]",
  arity: [1, 1],
  description:
    "Pads every cell to its column's width and fills up short rows. It computes nothing.",
  examples: [["table align notes.md", "every table of the note"], [
    "table align budget.org:12",
    "the table at line 12",
  ]],
  writes: true,
  complete: { kinds: ["path"] },
  async run(call) {
    const result = await (await call.open()).tableAlign(call.args[0]);
    await printWrite(call, result, result.parts, () => renderRefresh(result, "Aligned", "table"));
  },
});
