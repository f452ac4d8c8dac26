import { count, plain } from "../../text/plain.ts";

/** Where an empty view looked. */
export interface Searched {
  readonly root: string;
  readonly notes: number;
  /** How many of them `agenda.files` leaves in view. */
  readonly shown: number;
  /** The query or match, if any. */
  readonly filter: string | null;
}

/** `3 notes in /home/kim/notes` */
export function searchedNotes({ root, notes, shown }: Searched): string {
  const all = `${count(notes, "note")} in ${plain(root)}`;
  return shown === notes ? all : `the ${shown} of ${all} that agenda.files names`;
}
