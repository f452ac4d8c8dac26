import type { Ref } from "../../model/api/edit_result.ts";
import type { EditorPlace } from "../../model/api/editing.ts";
import type { Session } from "../../model/session.ts";
import { fileOfRef, findTarget, noSuchNote } from "../../tasks/refs.ts";

export async function open(session: Session, ref: Ref): Promise<EditorPlace> {
  const file = fileOfRef(session, ref);
  if (file !== null) {
    if (!session.notes.exists(file)) throw noSuchNote(session, file);
    return { path: session.paths.shown(file), line: 1 };
  }
  const { item, line } = await findTarget(session, ref, "item");
  return { path: session.paths.shown(item.file), line: line ?? item.line };
}
