import { loadSyntax } from "../dialects/mod.ts";
import { RefusalError } from "../errors/errors.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Table, TableSyntax } from "../model/table.ts";
import type { WriteOptions } from "../model/write.ts";
import { type NotePlace, partsAt, startsRemedy } from "../query/note_place.ts";
import type { Session } from "../session/session.ts";
import { replaceSpan, type Splice } from "../text/splice.ts";
import type { RefreshResult } from "./types.ts";

/** The new text of a table or a block, and the line that names it. */
export interface Rewrite extends Splice {
  readonly line: number;
}

/** The syntax of a file that is known to be a note. */
export async function tableSyntaxOf(file: string): Promise<TableSyntax> {
  return await (await loadSyntax(file))!.tables();
}

/** The table at a place's line, or else the note's only one. */
export function oneTable(all: readonly Table[], place: NotePlace): Table {
  const tables = partsAt(all, place, "table");
  if (tables.length === 1) return tables[0];
  throw new RefusalError(`This file has ${tables.length || "no"} tables`, {
    file: place.shown,
    remedy: tables.length === 0 ? "Name a note that has one." : startsRemedy(tables),
  });
}

/** A table once aligned, with other rows if they are given. */
export function aligned(syntax: TableSyntax, table: Table, rows = table.rows): Rewrite {
  return { ...replaceSpan(table, syntax.render(rows, table)), line: table.line };
}

/** Writes the rewrites that a plan gives in order, leaving out those that change nothing. */
export async function refresh(
  session: Session,
  label: string,
  { file, shown }: NotePlace,
  options: WriteOptions,
  plan: (note: ParsedNote) => Rewrite[] | Promise<Rewrite[]>,
): Promise<RefreshResult> {
  const { value, changes, dryRun } = await session.transact(
    `${label} ${shown}`,
    options,
    async (overlay) => {
      const note = await overlay.note(file) ?? await overlay.parse(file, "");
      const splices: Splice[] = [];
      let shift = 0;
      const parts = (await plan(note)).map((rewrite) => {
        const old = note.text.slice(rewrite.start, rewrite.end);
        const part = { ref: `${shown}:${rewrite.line + shift}`, changed: old !== rewrite.text };
        shift += rewrite.text.split("\n").length - old.split("\n").length;
        if (part.changed) splices.push(rewrite);
        return part;
      });
      overlay.splice(file, splices);
      return parts;
    },
  );
  return { parts: value, changes, dryRun };
}
