/** Plans the opposite of a step, around what was typed since. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { ConflictError, type Place } from "../errors/errors.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { statOf } from "../store/disk.ts";
import { sameBytes } from "../store/encoding.ts";
import type { Direction } from "../store/history.ts";
import type { Step } from "../store/history_record.ts";
import type { Overlay } from "../store/overlay.ts";
import { isWithin } from "../store/paths.ts";
import { isTaken, shownRename } from "../store/rename.ts";
import { TextFile } from "../store/text_file.ts";
import { applySplices } from "../text/splice.ts";
import { misplacedLine } from "./misplaced_line.ts";

/** Makes the error for a step that cannot be reverted. */
type Conflict = (cause: string, place: Place, remedy: string) => ConflictError;

export async function revert(overlay: Overlay, step: Step, direction: Direction): Promise<void> {
  const conflict: Conflict = (cause, place, remedy) =>
    new ConflictError(`Cannot ${direction} "${step.label}": ${cause}`, {
      ...place,
      remedy: direction === "undo"
        ? `${remedy} \`daybook undo --forget\` drops this step from the history.`
        : remedy,
    });
  renameBack(overlay, step, conflict);
  // An archive may have any name, and is in the syntax of the note that it belongs to.
  const note = step.files.find(({ real }) => syntaxNameOf(real))?.real;
  // Backwards, so that a move returns to its source before it leaves its destination.
  for (const file of step.files.toReversed()) {
    const moved = overlay.renames.find(({ to }) => isWithin(to, file.real));
    const real = moved ? moved.from + file.real.slice(moved.to.length) : file.real;
    const like = syntaxNameOf(real) ? real : note;
    await revertFile(overlay, { ...file, real }, like, step.label, conflict);
  }
}

function renameBack(overlay: Overlay, step: Step, conflict: Conflict): void {
  const { paths } = overlay.context;
  for (const rename of step.renames.toReversed()) {
    const [isMoved, isBack] = [statOf(rename.to), isTaken({ from: rename.to, to: rename.from })];
    const { from, to } = shownRename(paths, rename);
    if (isMoved && isBack) {
      throw conflict(
        "another file has taken this path",
        { file: from },
        "Move that file away first.",
      );
    }
    if (isMoved) overlay.rename(paths.named(rename.to), paths.named(rename.from));
    // As for a file's text, it may be back already.
    else if (!isBack) throw conflict("this has gone since", { file: to }, "Put it back first.");
  }
}

/** `like` is a name that stands for the file's syntax, if it is a note. */
async function revertFile(
  overlay: Overlay,
  { real, before, after, mode }: Step["files"][number],
  like: string | undefined,
  label: string,
  conflict: Conflict,
): Promise<void> {
  const { paths } = overlay.context;
  const file = paths.named(real);
  const present = overlay.bytes(file);
  if (sameBytes(present, after)) {
    return before ? overlay.write(file, before, { mode: mode ?? undefined }) : overlay.remove(file);
  }
  // A crash came before the write, or the user has undone it by hand.
  if (sameBytes(present, before)) return;

  const path = paths.shown(file);
  const overwrites = (line?: number): ConflictError =>
    conflict(
      "that would overwrite what was changed since",
      { file: path, line },
      "Make the change by hand.",
    );
  if (!present || !after) throw overwrites();
  const { rebase } = await import("./rebase.ts");
  const textOf = (bytes: Uint8Array): string => new TextFile(bytes, path).text;
  const [base, text] = [after, present].map(textOf);
  const wanted = before
    ? textOf(before)
    : like && withoutItem(await overlay.parse(file, base, like), label);
  if (wanted === undefined) throw overwrites();
  const note = like ? await overlay.parse(file, text, like) : null;
  const rebased = rebase(base, wanted, text, new Set(note?.items.map(({ line }) => line)));
  if (typeof rebased === "number") throw overwrites(rebased);

  const result = note && await overlay.parse(file, applySplices(text, rebased.splices), like);
  const line = note && result && misplacedLine(note, result, rebased);
  if (!line) return overlay.splice(file, rebased.splices);
  throw conflict(
    "this line was typed since, and would be parted from its item",
    { file: path, line },
    "Move or remove the line first.",
  );
}

/**
 * What stays of a note that a step created and that has been typed in: its title or template, if
 * the label names the item that was put there. Undefined for a note that got no item.
 */
function withoutItem({ text, items }: ParsedNote, label: string): string | undefined {
  const named = label.replace(/^(?:capture .*?:|\S+) /, "");
  const item = items.find(({ title }) => title === named);
  if (item) return text.slice(0, item.start) + text.slice(item.end);
  return items.length > 0 ? "" : undefined;
}
