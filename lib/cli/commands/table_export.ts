import { csvText } from "../../text/csv_cells.ts";
import { plainLines } from "../../text/plain.ts";
import { checkSeparator } from "../../tables/csv.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default defineCommand({
  summary: "Print a table as CSV",
  usage: "FILE[:LINE]",
  arity: [1, 1],
  description: "The line can be left out when the note has one table. A cell that a spreadsheet " +
    "would run as a formula gets a leading `'`.",
  examples: [
    ["table export budget.org:12 > budget.csv", "the table at line 12"],
    ["table export prices.md --format json", "the rows as arrays"],
  ],
  flags: { separator: { help: "What stands between cells, such as ; or tab", value: "CHAR" } },
  formats: ["text", "csv", "json", "jsonl"],
  complete: { kinds: ["path"] },
  async run(call) {
    const separator = checkSeparator(call.flags.separator ?? ",");
    const rows = await (await call.open()).tableExport(call.args[0]);
    await printResult(call, rows, {
      text: () => csvText(rows.map((row) => row.map(plainLines)), separator),
    });
  },
});
