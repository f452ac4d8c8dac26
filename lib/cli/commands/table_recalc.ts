import { renderRefresh } from "../../render/documents.ts";
import { defineCommand } from "../command.ts";
import { printWrite } from "../print.ts";

export default defineCommand({
  summary: "Apply the formulas of Org tables",
  usage: "FILE[:LINE]",
  arity: [1, 1],
  description: "Applies the first `#+TBLFM` line of each table, and aligns it. Formulas are in " +
    "the notation of Emacs Calc, where `a/b*c` means `a/(b*c)`.\n\n" +
    "Ranges: vsum vprod vmean vmedian vmin vmax vcount vlen vsdev vpsdev vvar vpvar vgmean " +
    "vhmean. Numbers: abs sign min max round rounde roundu floor ceil trunc mod idiv pow sqr " +
    "sqrt nroot hypot inv exp ln log log10 sin cos tan arcsin arccos arctan sinh cosh deg rad " +
    "gcd lcm fact perm choose float. Dates: date year month day weekday yearday hour minute " +
    "incmonth incyear. Others: if string typeof remote.\n\n" +
    "After `;`: a format such as %.2f, digits (p20 n3 f2 s3 e3), times (T U t), angles (D R), " +
    "fractions (F), E to keep empty cells, and N to count text as 0.",
  examples: [["table recalc budget.org", "every table of the note"], [
    "table recalc budget.org:12 --dry-run",
    "what would change in one table",
  ]],
  writes: true,
  complete: { kinds: ["path"] },
  async run(call) {
    const result = await (await call.open()).tableRecalc(call.args[0]);
    await printWrite(
      call,
      result,
      result.parts,
      () => renderRefresh(result, "Recalculated", "table"),
    );
  },
});
