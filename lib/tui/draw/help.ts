import { gap, type Row, widthOf } from "../../render/text/cells.ts";
import { BINDINGS } from "../bindings.ts";
import { bodyHeight } from "../layout.ts";
import type { State } from "../state.ts";

const COLUMN_WIDTH = 40;

/** The groups of keys, each under the one before if it fits there, and otherwise beside it. */
export function helpRows(state: State): Row[] {
  const height = bodyHeight(state);
  const columns: Row[][] = [];
  for (const [heading, bindings] of Object.entries(BINDINGS)) {
    const rows = bindings.map(({ help: [keys, meaning] }): Row => [
      { text: `  ${keys.padEnd(11)}`, role: "time" },
      { text: meaning, role: "title" },
    ]);
    rows.unshift([{ text: heading, role: "heading" }]);
    const last = columns.at(-1);
    if (last && last.length + rows.length <= height) last.push(...rows);
    else while (rows.length > 0) columns.push(rows.splice(0, height));
  }
  return Array.from({ length: height }, (_, line) =>
    columns.flatMap((rows) => {
      const row = rows[line] ?? [];
      return rows === columns.at(-1) ? row : [...row, gap(COLUMN_WIDTH - widthOf(row))];
    }));
}
