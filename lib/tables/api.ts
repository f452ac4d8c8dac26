import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { WriteOptions } from "../model/write.ts";
import {
  existingNote,
  missingFile,
  type NotePlace,
  notePlace,
  partsAt,
} from "../query/note_place.ts";
import type { Session } from "../session/session.ts";
import { cleanText } from "../text/lines.ts";
import { endOfNote } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Row, TableSyntax } from "../model/table.ts";
import { columnCount, dataRows, linesOf } from "../syntax/tables.ts";
import { csvDecoder, readCsv } from "./csv.ts";
import { aligned, oneTable, refresh, type Rewrite, tableSyntaxOf } from "./refresh.ts";
import type { RefreshResult, TableImportOptions } from "./types.ts";

export async function tableAlign(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = await notePlace(session, where);
  const syntax = await tableSyntaxOf(place.file);
  const plan = (note: ParsedNote) =>
    partsAt(syntax.find(note), place, "table").map((table) => aligned(syntax, table));
  return await refresh(session, "table align", place, options, plan);
}

export async function tableExport(session: Session, where: string): Promise<string[][]> {
  const place = await notePlace(session, where);
  const syntax = await tableSyntaxOf(place.file);
  const note = await existingNote(session.notes, place.file);
  const { rows } = oneTable(syntax.find(note), place);
  const length = columnCount(rows);
  return dataRows(rows).map((row) =>
    Array.from({ length }, (_, i) => syntax.unescape(row[i] ?? ""))
  );
}

export async function tableImport(
  session: Session,
  source: string | { readonly text: string },
  options: TableImportOptions,
): Promise<RefreshResult> {
  const place = await notePlace(session, options.to, true);
  const name = typeof source === "string" ? source : "stdin";
  const decode = csvDecoder(options.encoding, name);
  const read = (file: string): string | null => {
    if (!decode) return session.notes.text(file);
    const bytes = session.notes.bytes(file, LIMITS.fileBytes);
    return bytes && decode(bytes);
  };
  const csv = typeof source === "string" ? read(session.paths.named(source)) : source.text;
  if (csv === null) throw missingFile(name);
  const cells = readCsv(cleanText(csv), name, options.separator);
  if (cells.length === 0) {
    throw new RefusalError("There are no rows to import", {
      file: name,
      remedy: "Check the file.",
    });
  }

  const syntax = await tableSyntaxOf(place.file);
  const rows = syntax.newRows(cells.map((row) => row.map(syntax.escape)), options.header !== false);
  const plan = (note: ParsedNote) => [placed(syntax, rows, note, place)];
  return await refresh(session, "table import", place, options, plan);
}

function placed(
  syntax: TableSyntax,
  rows: Row[],
  note: ParsedNote,
  { line, shown }: NotePlace,
): Rewrite {
  const old = syntax.find(note).find((table) =>
    line !== null && table.line <= line && line <= table.lastLine
  );
  if (old) return aligned(syntax, old, rows);

  const lines = linesOf(note.text.slice(0, endOfNote(note)));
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
  const start = lines[index]?.start ?? endOfNote(note);
  const table = syntax.render(rows);
  return { start, end: start, line: index + 1 + before.length, text: before + table + after };
}
