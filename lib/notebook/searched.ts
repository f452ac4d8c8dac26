/** Where an empty view looked. It is not public. */
import { inAgendaFiles } from "../query/shown.ts";
import { sessionOf } from "./facade.ts";
import type { Notebook } from "./types.ts";

/** `everywhere` looks past `agenda.files`. */
export async function searchedIn(
  notebook: Notebook,
  everywhere = false,
): Promise<{ root: string; notes: number; shown: number }> {
  const files = await notebook.files();
  const shows = await inAgendaFiles(sessionOf(notebook));
  const shown = files.filter((file) => everywhere || shows({ file })).length;
  return { root: notebook.root, notes: files.length, shown };
}
