/** `#+BEGIN: name :key value` … `#+END:`, and the Org that goes into one. */
import type { DynamicBlockSyntax } from "../../model/table.ts";
import { LineIndex } from "../../text/lines.ts";
import { dynamicBlocksIn, mapCells } from "../tables.ts";
import { orgScanOf } from "./scan.ts";
import { isFormulaLine, orgTables } from "./tables.ts";

const FORM = { begin: /^([ \t]*)#\+begin:[ \t]+(\S+)(.*)/i, closer: "#+END:" };

export const orgDynamicBlocks: DynamicBlockSyntax = {
  find(note, shown) {
    const scan = orgScanOf(note);
    const index = new LineIndex(note.text);
    const ends = new Map(scan.enclosures.map(({ start, content }) => [start, content.end]));
    return dynamicBlocksIn(scan.proseLines(), FORM, shown, (opener) => {
      const start = ends.get(opener.start);
      return start === undefined ? undefined : { start, line: index.placeOf(start).line };
    });
  },

  /** Keywords above the old table, such as its name, and the formulas beneath it survive. */
  async content(before, indent, pieces, compute) {
    const old = before.split("\n").map((line) => line.trim());
    const formulas = old.filter(isFormulaLine);
    const captioned = pieces.some((piece) => typeof piece === "string");
    const kept = old.slice(0, old.findIndex((line) => !line.startsWith("#+")))
      .filter((line) => !isFormulaLine(line) && !(captioned && /^#\+caption:/i.test(line)));
    const indented = (line: string) => line === "" ? "\n" : `${indent}${line}\n`;
    let content = kept.map(indented).join("");
    for (const piece of pieces) {
      if (typeof piece === "string") content += indented(piece);
      else {
        const lines = piece.formulas ? [`#+TBLFM: ${piece.formulas}`] : formulas;
        let rows = mapCells(piece.rows, orgTables.escape);
        if (lines.length > 0) rows = await compute(rows, lines[0]);
        content += orgTables.render(rows, { indent }) + lines.map(indented).join("");
        if (pieces.length > 2) formulas.length = 0;
      }
    }
    return content;
  },

  bold: "*",
  italic: "/",
  levelIndent: (level) => level < 2 ? "" : `\\_${"  ".repeat(level - 1)}`,

  link({ path, heading }, label) {
    const target = `file:${path}${heading ? `::*${heading.title}` : ""}`;
    const bracketless = label.replaceAll("[", "{").replaceAll("]", "}");
    return `[[${/[[\]|]/.test(target) ? `file:${path}` : target}][${bracketless}]]`;
  },
};
