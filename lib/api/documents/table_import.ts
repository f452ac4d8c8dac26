import { missingFile, type NotePlace, notePlace } from "../../documents/place.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { RefreshResult, TableImportOptions } from "../../model/api/documents.ts";
import { cleanText } from "../../model/lines.ts";
import type { Session } from "../../model/session.ts";
import { escapeCell, renderTable } from "../../tables/align.ts";
import { readCsv } from "../../tables/csv.ts";
import { linesOf } from "../../tables/prose_lines.ts";
import { columnCount, readTables, type Row } from "../../tables/read.ts";
import { refresh, type Rewrite } from "./refresh.ts";

export function tableImport(
  session: Session,
  source: string | { readonly text: string },
  options: TableImportOptions,
): Promise<RefreshResult> {
  const place = notePlace(session, options.to, true);
  const name = typeof source === "string" ? source : "stdin";
  const csv = typeof source === "string"
    ? session.notes.readText(session.paths.named(source))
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

  return refresh(session, "table import", place, options, (text) => [placed(rows, text, place)]);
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
