import { syntaxNameOf } from "../../dialects/mod.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import { headingAt, readNote } from "../../query/note_outline.ts";
import type { Session } from "../../session/session.ts";
import { inheritedProperty, keywordsOf } from "../../syntax/org/keywords.ts";
import { readTables, type Table } from "../read.ts";
import type { FormulaInputs } from "./recalculate.ts";

/** The constants, properties and other tables that the formulas of a note's tables can read. */
export async function formulaInputsOf(
  session: Session,
  note: ParsedNote,
  tables: readonly Table[],
): Promise<FormulaInputs> {
  const constants = new Map<string, string>();
  for (const pair of (keywordsOf(note).get("CONSTANTS") ?? []).join(" ").split(/\s+/)) {
    const equals = pair.indexOf("=");
    if (equals > 0) constants.set(pair.slice(0, equals), pair.slice(equals + 1));
  }

  const remotes = new Map<string, Table>();
  const addIds = ({ items }: ParsedNote, own: readonly Table[]) => {
    let next = 0;
    for (const { id, line, lastLine } of items) {
      while (own[next]?.line < line) next++;
      if (id !== null && own[next]?.line <= lastLine && !remotes.has(id)) {
        remotes.set(id, own[next]);
      }
    }
  };
  for (const table of tables.toReversed()) if (table.name !== null) remotes.set(table.name, table);
  addIds(note, tables);

  // Other notes are read only for a name that this one lacks.
  const wanted = new Set(tables.flatMap(remoteNames).filter((name) => !remotes.has(name)));
  const holders = wanted.size === 0
    ? []
    : await session.notes.items({}, ({ id }) => wanted.has(id ?? ""));
  for (const file of new Set(holders.map(({ file }) => file))) {
    const other = await readNote(session, file);
    if (other) addIds(other, readTables(other.text, syntaxNameOf(file)!));
  }

  return {
    file: session.paths.shown(note.file),
    remote: (name) => remotes.get(name) ?? null,
    constant: (name, table) =>
      constants.get(name) ??
        (name.startsWith("PROP_")
          ? inheritedProperty(note, headingAt(note, table.line), name.slice(5))
          : null),
  };
}

/** The names in `remote(NAME, …)`. Where a field holds the name, any cell may be one. */
function remoteNames({ formulaLines, rows }: Table): string[] {
  const names = [...formulaLines[0]?.text.matchAll(/remote\s*\(([^,()]+)/g) ?? []].map((call) =>
    call[1].trim()
  );
  const direct = names.filter((name) => !/^[@$]/.test(name));
  return direct.length === names.length ? direct : direct.concat(rows.flat().filter(Boolean));
}
