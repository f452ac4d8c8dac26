import { UsageError } from "../../errors/errors.ts";
import { renderRefresh } from "../../render/documents.ts";
import { defineCommand } from "../command.ts";
import { printWrite } from "../print.ts";

export default defineCommand({
  summary: "Write a CSV file into a note as a table",
  usage: "CSV|-",
  arity: [1, 1],
  description: "The table goes to the note's end, or before a line. If that line is in a table, " +
    "the new rows replace the old ones, and the table keeps its name and formulas.",
  examples: [
    ["table import bank.csv --to budget.org", "a new table at the note's end"],
    ["table import bank.csv --to budget.org:12", "new rows for the table at line 12"],
  ],
  flags: {
    to: { help: "The note to write", value: "FILE[:LINE]", complete: "path" },
    separator: { help: "What stands between cells, where the guess is wrong", value: "CHAR" },
    "no-header": { help: "The first row is data" },
  },
  writes: true,
  complete: { kinds: ["path"] },
  async run(call) {
    const { args: [csv], flags: { to, separator, "no-header": noHeader } } = call;
    if (to === undefined) {
      throw new UsageError("--to is missing", { remedy: "Name a note, as in --to budget.org." });
    }
    const source = csv === "-" ? { text: await call.host.readStdin() } : csv;
    const result = await (await call.open()).tableImport(source, {
      to,
      separator,
      header: !noHeader,
    });
    await printWrite(
      call,
      result,
      result.parts,
      () => renderRefresh(result, "Imported to", "table"),
    );
  },
});
