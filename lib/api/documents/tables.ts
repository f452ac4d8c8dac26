import { notePlace, partsAt, startsRemedy } from "../../documents/place.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { RefreshResult } from "../../model/api/documents.ts";
import type { WriteOptions } from "../../model/api/writing.ts";
import type { Session } from "../../model/session.ts";
import { renderTable, unescapeCell } from "../../tables/align.ts";
import { columnCount, dataRows, readTables, type Row, type Table } from "../../tables/read.ts";
import { refresh, type Rewrite } from "./refresh.ts";

function rewritten(table: Table, rows?: readonly Row[]): Rewrite {
  return { start: table.start, end: table.end, line: table.line, text: renderTable(table, rows) };
}

export function tableAlign(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = notePlace(session, where);
  return refresh(
    session,
    "table align",
    place,
    options,
    (text) =>
      partsAt(readTables(text, place.syntax), place, "table").map((table) => rewritten(table)),
  );
}

export async function tableRecalc(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = notePlace(session, where);
  const [{ recalculate }, { surroundingsOf }] = await Promise.all([
    import("../../tables/formulas/recalculate.ts"),
    import("../../documents/surroundings.ts"),
  ]);
  return await refresh(session, "table recalc", place, options, async (text, draft) => {
    const all = readTables(text, place.syntax);
    const tables = partsAt(all, place, "table");
    const rows = recalculate(
      tables,
      await surroundingsOf(session, await draft.note(place.file), all),
    );
    return tables.map((table, index) => rewritten(table, rows[index]));
  });
}

export function tableExport(session: Session, where: string): string[][] {
  const place = notePlace(session, where);
  const text = session.notes.readText(place.file) ?? "";
  const tables = partsAt(readTables(text, place.syntax), place, "table");
  if (tables.length !== 1) {
    throw new RefusalError(`This file has ${tables.length || "no"} tables`, {
      file: place.shown,
      remedy: tables.length === 0 ? "Name a note that has one." : startsRemedy(tables),
    });
  }
  const length = columnCount(tables[0].rows);
  return dataRows(tables[0].rows).map((row) =>
    Array.from({ length }, (_, i) => unescapeCell(row[i] ?? "", place.syntax))
  );
}
