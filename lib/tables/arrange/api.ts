import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { WriteOptions } from "../../model/write.ts";
import { notePlace } from "../../query/note_place.ts";
import type { Session } from "../../session/session.ts";
import { columnCount, dataRows } from "../../syntax/tables.ts";
import { aligned, oneTable, refresh, tableSyntaxOf } from "../refresh.ts";
import type { RefreshResult, TableSortOptions } from "../types.ts";
import { sortedRows } from "./sort.ts";

export async function tableSort(
  session: Session,
  where: string,
  options: TableSortOptions,
): Promise<RefreshResult> {
  const place = await notePlace(session, where);
  const syntax = await tableSyntaxOf(place.file);
  return await refresh(session, "table sort", place, options, (note) => {
    const table = oneTable(syntax.find(note), place);
    const at = (place.line ?? table.line) - table.line;
    return [aligned(syntax, table, sortedRows(table.rows, at, options.by))];
  });
}

export async function tableTranspose(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = await notePlace(session, where);
  const syntax = await tableSyntaxOf(place.file);
  return await refresh(session, "table transpose", place, options, (note) => {
    const table = oneTable(syntax.find(note), place);
    const refuse = (message: string, remedy: string, line = table.line) => {
      throw new RefusalError(message, { file: place.shown, line, remedy });
    };
    if (table.formulaLines.length > 0) {
      refuse(
        "The table has formulas, which would point at other cells afterwards",
        "Remove the #+TBLFM line first.",
        table.formulaLines[0].line,
      );
    }
    const [rows, length] = [dataRows(table.rows), columnCount(table.rows)];
    if (rows.length === 0) refuse("The table has only rules", "Name another table.");
    if (rows.length * length * 4 > LIMITS.fileBytes) {
      refuse("The new table would be larger than a note may be", "Shorten its longest row.");
    }
    const cells = Array.from({ length }, (_, column) => rows.map((row) => row[column] ?? ""));
    // Only a syntax that must have a header gets one. The old columns' sides mean nothing now.
    const hasHeader = table.sides.length > 0;
    return [aligned(syntax, { ...table, sides: [] }, syntax.newRows(cells, hasHeader))];
  });
}
