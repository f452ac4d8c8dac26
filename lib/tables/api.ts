import { RefusalError } from "../errors/errors.ts";
import type { WriteOptions } from "../model/write.ts";
import {
  existingNote,
  missingFile,
  type NotePlace,
  notePlace,
  partsAt,
  startsRemedy,
} from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import { cleanText } from "../text/lines.ts";
import { escapeCell, renderTable, unescapeCell } from "./align.ts";
import { readCsv } from "./csv.ts";
import { formulaInputsOf } from "./formulas/inputs.ts";
import { recalculate } from "./formulas/recalculate.ts";
import { linesOf } from "./prose_lines.ts";
import { columnCount, dataRows, readTables, type Row, type Table } from "./read.ts";
import { refresh, type Rewrite } from "./refresh.ts";
import type { RefreshResult, TableImportOptions } from "./types.ts";

function rewritten(table: Table, rows?: readonly Row[]): Rewrite {
  return { start: table.start, end: table.end, line: table.line, text: renderTable(table, rows) };
}

export async function tableAlign(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = await notePlace(session, where);
  return await refresh(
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
  const place = await notePlace(session, where);
  return await refresh(session, "table recalc", place, options, async (text, overlay) => {
    const all = readTables(text, place.syntax);
    const tables = partsAt(all, place, "table");
    const rows = recalculate(
      tables,
      await formulaInputsOf(session, await existingNote(overlay, place.file), all),
    );
    return tables.map((table, index) => rewritten(table, rows[index]));
  });
}

export async function tableExport(session: Session, where: string): Promise<string[][]> {
  const place = await notePlace(session, where);
  const text = session.notes.text(place.file) ?? "";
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

export async function tableImport(
  session: Session,
  source: string | { readonly text: string },
  options: TableImportOptions,
): Promise<RefreshResult> {
  const place = await notePlace(session, options.to, true);
  const name = typeof source === "string" ? source : "stdin";
  const csv = typeof source === "string"
    ? session.notes.text(session.paths.named(source))
    : source.text;
  if (csv === null) throw missingFile(name);
  const cells = readCsv(cleanText(csv), name, options.separator);
  if (cells.length === 0) {
    throw new RefusalError("There are no rows to import", {
      file: name,
      remedy: "Check the file.",
    });
  }

  const rows: Row[] = cells.map((row) => row.map((cell) => escapeCell(cell, place.syntax)));
  if (place.syntax === "markdown") {
    // Markdown has no table without a header, and hides the cells that the header lacks.
    const length = columnCount(rows);
    const header = options.header === false ? [] : rows.shift()!;
    rows.unshift(Array.from({ length }, (_, i) => header[i] ?? ""), "hline");
  } else if (options.header !== false && rows.length > 1) rows.splice(1, 0, "hline");

  return await refresh(
    session,
    "table import",
    place,
    options,
    (text) => [placed(rows, text, place)],
  );
}

function placed(rows: Row[], text: string, { syntax, line, shown }: NotePlace): Rewrite {
  const old = readTables(text, syntax).find((table) =>
    line !== null && table.line <= line && line <= table.lastLine
  );
  if (old) return { start: old.start, end: old.end, line: old.line, text: renderTable(old, rows) };

  const lines = linesOf(text);
  const index = line === null ? lines.length : line - 1;
  if (index < 0 || index > lines.length) {
    throw new RefusalError(`There is no line ${line}`, {
      file: shown,
      remedy: "Leave the line out to put the table at the file's end.",
    });
  }
  // Blank lines keep it from joining a neighbour, but a name or caption above belongs to it.
  const before = /^\s*(?:$|#\+(?:name|caption):)/i.test(lines[index - 1]?.text ?? "") ? "" : "\n";
  const after = lines[index]?.text.trim() ? "\n" : "";
  const start = lines[index]?.start ?? text.length;
  const table = renderTable({ syntax, indent: "", sides: [], rows });
  return { start, end: start, line: index + 1 + before.length, text: before + table + after };
}
