/** From what the user named to items. A `FILE:LINE` or an item reads its own note and no other. */
import { RefError, UsageError } from "../errors/errors.ts";
import { hashOf, ownerOfLine } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { leavesRoot } from "../store/paths.ts";
import { countWhile } from "../text/lines.ts";
import { itemByHash } from "./by_hash.ts";
import type { Wanted } from "./by_title.ts";
import { isNotePath, parseRef } from "./ref_syntax.ts";
import type { Ref, Refs } from "./types.ts";

/** An item as it was when the command began. */
export interface Target {
  readonly item: ParsedItem;
  /** Null when a scan found the item. */
  readonly note: ParsedNote | null;
  /** The line that a plain `FILE:LINE` named; null for every other kind of ref. */
  readonly line: number | null;
}

export async function findItem(
  session: Session,
  ref: Ref,
  wanted: Wanted = "item",
): Promise<{ note: ParsedNote; item: ParsedItem }> {
  const target = await findTarget(session, ref, wanted);
  if (target.note) return { note: target.note, item: target.item };
  const note = await readNote(session, target.item.file);
  return { note, item: findAgain(session, note, target) };
}

/** The items of an edit, in the order given. */
export async function findTargets(session: Session, refs: Refs, wanted: Wanted): Promise<Target[]> {
  if (typeof refs === "object" && refs !== null && "where" in refs) {
    return await selectTargets(session, refs.where);
  }
  const targets: Target[] = [];
  for (const ref of Array.isArray(refs) ? refs : [refs]) {
    targets.push(await findTarget(session, ref, wanted));
  }
  return targets;
}

export async function findTarget(
  session: Session,
  ref: Ref,
  wanted: Wanted,
): Promise<Target> {
  if (typeof ref !== "string") {
    if (typeof ref?.file !== "string" || typeof ref.hash !== "string") {
      throw new UsageError("This is neither a ref nor an item", {
        remedy: "Pass a string such as FILE:LINE, or an item with its file, line and hash.",
      });
    }
    // The call that gave this item was granted its path, and to hand it back is to name it again.
    if (leavesRoot(ref.file)) session.paths.named(session.paths.absolute(ref.file));
    return await targetAt(session, ref.file, ref.line, ref.hash);
  }
  const typed = parseRef(ref);
  if (typed.type === "line") {
    return await targetAt(session, session.paths.named(typed.path), typed.line, typed.hash);
  }
  const { itemById, itemByWords } = await import("./by_title.ts");
  const item = typed.type === "id"
    ? await itemById(session, typed.id)
    : await itemByWords(session, typed.words, wanted);
  return targetOf(item);
}

/** An item that a scan found. */
export function targetOf(item: ParsedItem): Target {
  return { item, note: null, line: null };
}

/** The file, where a REF that may also be a whole note is one. */
export function fileOfRef(session: Session, refs: Refs): string | null {
  const ref = Array.isArray(refs) && refs.length === 1 ? refs[0] : refs;
  const isFile = typeof ref === "string" && isNotePath(ref) && parseRef(ref).type === "words";
  return isFile ? session.paths.named(ref) : null;
}

/** A target's item in a later reading of its note. */
export function findAgain(session: Session, note: ParsedNote, target: Target): ParsedItem {
  const { item } = target;
  if (note === target.note) return item;
  if (target.line !== null) {
    // The line tells twins apart, whose hashes all change when another writer edits one of them.
    const there = ownerOfLine(note, item.line);
    if (there?.line === item.line && there.text === item.text) return there;
  }
  return itemByHash(note, session.paths.shown(note.file), item.line, hashOf(item));
}

async function targetAt(
  session: Session,
  file: string,
  line: number,
  hash: string,
): Promise<Target> {
  const note = await readNote(session, file);
  const path = session.paths.shown(file);
  const item = hash === "" ? ownerOfLine(note, line) : itemByHash(note, path, line, hash);
  if (!item) {
    throw new RefError("There is no item on this line", {
      file: path,
      line,
      remedy: "Name a line of a heading or a checklist item, as `daybook list` prints it.",
    });
  }
  warnOfItem(session, note, item);
  return { note, item, line: hash === "" ? line : null };
}

/** What was misread in the item itself. The rest of its note is a matter for scans and `check`. */
function warnOfItem(session: Session, note: ParsedNote, item: ParsedItem): void {
  const { diagnostics } = note;
  const upTo = (line: number) => countWhile(diagnostics, (fault) => fault.line! <= line);
  for (const fault of diagnostics.slice(upTo(item.line - 1), upTo(item.lastLine))) {
    if (ownerOfLine(note, fault.line!) === item) session.warn(fault);
  }
}

async function readNote(session: Session, file: string): Promise<ParsedNote> {
  const note = await session.notes.note(file);
  if (note) return note;
  throw noSuchNote(session, file);
}

export function noSuchNote(session: Session, file: string): RefError {
  return new RefError("There is no such file", {
    file: session.paths.shown(file),
    remedy: "Give its path from the working directory.",
  });
}

/** What `list` would pick. */
async function selectTargets(session: Session, where: string): Promise<Target[]> {
  // An unset shell variable must not edit every task.
  if (where.trim() === "") {
    throw new UsageError("The query is empty", { remedy: "To edit every open task, say is:open." });
  }
  const { selectItems } = await import("./select.ts");
  const items = await selectItems(session, { where });
  if (items.length > 0) return items.map(targetOf);
  throw new RefError(`No item matches "${where}"`, {
    remedy: "Try the query with `daybook list`.",
  });
}
