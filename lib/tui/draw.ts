/** A state as lines for the screen. Only the lines in view are laid out. */
import type { Screen } from "../render/screen.ts";
import { cutCells, gap, muted, type Row, widthOf } from "../render/text/cells.ts";
import { promptRow, statusRows } from "./draw/footer.ts";
import { headerRows, ruleRow } from "./draw/header.ts";
import { helpRows } from "./draw/help.ts";
import { choiceRows, listRows } from "./draw/list.ts";
import { journalRows, pickerRows } from "./draw/month.ts";
import { paint } from "./draw/paint.ts";
import { bodyHeight, layoutOf } from "./layout.ts";
import { paneRows, paneTopWithin } from "./pane.ts";
import { type State, tabKind } from "./state.ts";

export function draw(state: State, screen: Screen): string[] {
  const status = statusRows(state);
  // A long message covers the last lines of the body.
  const body = filled(bodyRows(state), bodyHeight(state) + 1 - status.length);
  return [...headerRows(state), ...body, ...status, promptRow(state)].slice(-state.rows)
    .map((row) => paint(cutCells(row, state.columns), screen));
}

function filled(rows: readonly Row[], height: number): Row[] {
  return Array.from({ length: Math.max(0, height) }, (_, i) => rows[i] ?? []);
}

function bodyRows(state: State): Row[] {
  const { mode } = state;
  if (mode.kind === "help") return helpRows(state);
  if (mode.kind === "picker") return pickerRows(state, mode);
  if (mode.kind === "input" && mode.choices) return choiceRows(state, mode);

  const { main, pane, isBeside } = layoutOf(state);
  const own = tabKind(state) === "journal" ? journalRows(state) : listRows(state, main);
  const left = filled(own, main.height);
  if (!pane) return left;
  const right = visiblePane(state, pane.height);
  if (!isBeside) return [...left, ruleRow("", pane.width), ...right];
  return left.map((whole, i) => {
    const row = cutCells(whole, main.width);
    return [...row, gap(main.width - widthOf(row)), muted(" │ "), ...right[i] ?? []];
  });
}

function visiblePane(state: State, height: number): Row[] {
  const rows = paneRows(state).slice(paneTopWithin(state, state.paneTop));
  if (rows.length <= height || height < 3) return rows.slice(0, height);
  return [...rows.slice(0, height - 1), [muted(`… ${rows.length - height + 1} more lines: ]`)]];
}
