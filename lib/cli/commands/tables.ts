import { UsageError } from "../../errors/errors.ts";
import type { RefreshResult } from "../../tables/types.ts";
import { checkSeparator, csvDecoder } from "../../tables/csv.ts";
import { csvText } from "../../text/csv_cells.ts";
import { count, plain, plainLines } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { type Printing, printResult, printWrite } from "../print.ts";

export default [
  defineCommand("table align", "Source blocks and documents", {
    order: 7,
    summary: "Align Org and Markdown tables",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description: "Pads every cell to its column's width and fills up short rows. It computes " +
      "nothing.",
    examples: [
      ["table align notes.md", "every table of the note"],
      ["table align budget.org:12", "the table at line 12"],
    ],
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const result = await (await call.open()).tableAlign(call.args[0]);
      await printRefresh(call, result, "Aligned", "table");
    },
  }),
  defineCommand("table recalc", "Source blocks and documents", {
    order: 8,
    summary: "Apply the formulas of Org tables",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description: "Applies the first `#+TBLFM` line of each table, and aligns it. Formulas are in " +
      "the notation of Emacs Calc, where `a/b*c` means `a/(b*c)`, or in Lisp, as `'(+ $1 $2);N` is.\n\n" +
      "Ranges: vsum vprod vmean vmedian vmin vmax vcount vlen vsdev vpsdev vvar vpvar vgmean " +
      "vhmean find subscr. Numbers: abs sign min max round rounde roundu floor ceil trunc mod idiv pow sqr " +
      "sqrt nroot hypot inv exp ln log log10 sin cos tan arcsin arccos arctan sinh cosh deg rad " +
      "gcd lcm fact perm choose float deven dodd. Dates: date year month day weekday yearday hour minute " +
      "incmonth incyear. Others: if string typeof remote.\n\n" +
      "After `;`: a format such as %.2f, digits (p20 n3 f2 s3 e3), times (T U t), angles (D R), " +
      "fractions (F), E to keep empty cells, N to count text as 0, and L to write cells " +
      "into Lisp as they stand.",
    examples: [
      ["table recalc budget.org", "every table of the note"],
      ["table recalc budget.org:12 --dry-run", "what would change in one table"],
    ],
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const result = await (await call.open()).tableRecalc(call.args[0]);
      await printRefresh(call, result, "Recalculated", "table");
    },
  }),
  defineCommand("table sort", "Source blocks and documents", {
    order: 8,
    summary: "Order the rows of a table",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description:
      "Sorts the rows between the two rules around the line; for a line of the header, " +
      "those beneath it. Numbers, times and dates sort by value, and empty cells come last.",
    examples: [
      ["table sort budget.org:12 --by Item", "by the column with that header"],
      [
        "table sort prices.md:3 --by=-2,1",
        "by the second column, largest first, then by the first",
      ],
    ],
    flags: {
      by: {
        help: "Numbers from 1 or header cells, with commas between; - reverses one",
        value: "COLUMNS",
      },
    },
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const { by } = call.flags;
      if (by === undefined) {
        throw new UsageError("--by is missing", { remedy: "Name a column, as in --by 2." });
      }
      const result = await (await call.open()).tableSort(call.args[0], { by });
      await printRefresh(call, result, "Sorted", "table");
    },
  }),
  defineCommand("table transpose", "Source blocks and documents", {
    order: 8,
    summary: "Swap the rows and columns of a table",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description: "An Org table loses its rules, and one with a `#+TBLFM` line is refused.",
    examples: [["table transpose notes.md:3", "the table at line 3"]],
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const result = await (await call.open()).tableTranspose(call.args[0]);
      await printRefresh(call, result, "Transposed", "table");
    },
  }),
  defineCommand("table export", "Source blocks and documents", {
    order: 9,
    summary: "Print a table as CSV",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description: "The line can be left out when the note has one table. A cell that a " +
      "spreadsheet would run as a formula gets a leading `'`.",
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
      await printResult(call, rows, csvText(rows.map((row) => row.map(plainLines)), separator));
    },
  }),
  defineCommand("table import", "Source blocks and documents", {
    order: 10,
    summary: "Write a CSV file into a note as a table",
    usage: "CSV|-",
    arity: [1, 1],
    description: "The table goes to the note's end, or before a line. If that line is in a " +
      "table, the new rows replace the old ones, and the table keeps its name and formulas.",
    examples: [
      ["table import bank.csv --to budget.org", "a new table at the note's end"],
      ["table import bank.csv --to budget.org:12", "new rows for the table at line 12"],
    ],
    flags: {
      to: { help: "The note to write", value: "FILE[:LINE]", complete: "path" },
      separator: { help: "What stands between cells, where the guess is wrong", value: "CHAR" },
      encoding: { help: "The file's encoding, such as windows-1250 or shift_jis", value: "NAME" },
      "no-header": { help: "The first row is data" },
    },
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const { args: [csv], flags: { to, separator, encoding, "no-header": noHeader } } = call;
      if (to === undefined) {
        throw new UsageError("--to is missing", { remedy: "Name a note, as in --to budget.org." });
      }
      const source = csv === "-"
        ? { text: await call.host.readStdin(csvDecoder(encoding, "stdin")) }
        : csv;
      const options = { to, separator, encoding, header: !noHeader };
      const result = await (await call.open()).tableImport(source, options);
      await printRefresh(call, result, "Imported to", "table");
    },
  }),
];

/** A line for each table or block that changed. `verb` is in the past tense. */
export function printRefresh(
  call: Printing,
  result: RefreshResult,
  verb: string,
  noun: string,
): Promise<void> {
  const { parts } = result;
  const lines = parts.filter((part) => part.changed).map(({ ref }) => `${verb} ${plain(ref)}`);
  const idle = parts.length === 0
    ? `There is no ${noun}.`
    : `${count(parts.length, noun)}, nothing to change.`;
  return printWrite(call, result, parts, lines.join("\n") || idle);
}
