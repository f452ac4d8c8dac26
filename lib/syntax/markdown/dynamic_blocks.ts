/** `<!-- BEGIN: name :key value -->` … `<!-- END -->`, and the Markdown that goes into one. */
import type { DynamicBlockSyntax } from "../../model/table.ts";
import { countWhile } from "../../text/lines.ts";
import { dataRows, dynamicBlocksIn, mapCells } from "../tables.ts";
import { isSectionStart } from "./block.ts";
import { scanMarkdown } from "./scan.ts";
import { markdownTables } from "./tables.ts";

const FORM = {
  begin: /^([ \t]*)<!-- ?begin: (daybook|clocktable|columnview)\b(.*)-->[ \t]*$/i,
  closer: "<!-- END -->",
};
const END = /^[ \t]*<!-- ?end:? ?-->[ \t]*$/i;

export const markdownDynamicBlocks: DynamicBlockSyntax = {
  find(note, shown) {
    const scan = scanMarkdown(note);
    const lines = scan.proseLines();
    const headings = new Set(scan.blocks.filter(isSectionStart).map(({ line }) => line));
    const stops = lines.filter(({ line, text }) => headings.has(line) || END.test(text));
    return dynamicBlocksIn(lines, FORM, shown, (opener) => {
      const stop = stops.at(countWhile(stops, ({ line }) => line <= opener.line));
      return stop && END.test(stop.text) ? stop : undefined;
    });
  },

  /** Markdown has one rule a table, and needs blank lines around it. */
  async content(_, indent, pieces, compute) {
    let content = "\n";
    for (const piece of pieces.filter(Boolean)) {
      if (typeof piece === "string") content += `${indent}${piece.replace("#+CAPTION: ", "")}\n\n`;
      else {
        let rows = mapCells(piece.rows, markdownTables.escape);
        if (piece.formulas) rows = await compute(rows, `#+TBLFM: ${piece.formulas}`);
        const [header, ...body] = dataRows(rows);
        content += `${markdownTables.render([header, "hline", ...body], { indent })}\n`;
      }
    }
    return content;
  },

  bold: "**",
  italic: "*",
  levelIndent: (level) => "&emsp;".repeat(Math.max(0, level - 1)),

  link({ path, heading }, label) {
    const anchor = heading?.syntax === "markdown" ? `#${heading.anchor}` : "";
    return `[${label.replace(/[[\]]/g, "\\$&")}](<${path}${anchor}>)`;
  },
};
