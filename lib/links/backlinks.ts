import { ownerOfLine } from "../model/item_facts.ts";
import type { NoteStore } from "../store/types.ts";
import type { Resolution } from "./resolver.ts";

/** A whole file, or a line of it. An item's first line stands for all its own lines. */
export interface Linked {
  readonly file: string;
  readonly line: number | null;
}

/** Whether a link in the note `from` is one to that place. A file's own links are none to it. */
export async function reaches(
  notes: NoteStore,
  leads: Resolution,
  from: string,
  { file, line }: Linked,
): Promise<boolean> {
  if (!("file" in leads) || leads.file !== file) return false;
  if (line === null) return from !== file;
  if (leads.line === null || leads.line === line) return leads.line === line;
  const [note] = await notes.notes([file]);
  return ownerOfLine(note, leads.line)?.line === line;
}
