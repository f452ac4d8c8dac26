/**
 * The one reader of refs: from what the user named to items. A `FILE:LINE` or an item reads its own
 * note and no other.
 */
import { resolve } from "../deps/path.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefError, RefusalError, UsageError } from "../errors/errors.ts";
import { hashOf, indexAtOrBefore, ownerOfLine } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { leavesRoot } from "../store/paths.ts";
import { countWhile } from "../text/lines.ts";
import { itemById, itemByWords, type Wanted } from "./by_title.ts";
import type { Ref, Refs } from "./types.ts";

/** An item as it was when the command began. */
export interface Target {
  readonly item: ParsedItem;
  /** Null when a scan found the item. */
  readonly note: ParsedNote | null;
  /** The line that a plain `FILE:LINE` named; null for every other kind of ref. */
  readonly line: number | null;
}

/** A ref that the user did not type, so that its path is not trusted as one on the command line is. */
export class UntypedRef {
  // These let it pass through the notebook's methods as a `Ref`.
  readonly file = "";
  readonly line = 0;
  readonly hash = "";

  constructor(readonly text: string, readonly source: "stdin" | "commit") {}
}

/** The file for the path in a ref. */
function fileIn({ paths }: Session, ref: string | UntypedRef, path: string): string {
  if (typeof ref === "string") return paths.named(path);
  return ref.source === "stdin" ? paths.piped(path) : paths.resolve(resolve(paths.cwd, path));
}

export async function findItem(
  session: Session,
  ref: Ref,
): Promise<{ note: ParsedNote; item: ParsedItem }> {
  const target = await findTarget(session, ref, "item");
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
  if (typeof ref !== "string" && !(ref instanceof UntypedRef)) {
    if (typeof ref?.file !== "string" || typeof ref.hash !== "string") {
      throw new UsageError("This is neither a ref nor an item", {
        remedy: "Pass a string such as FILE:LINE, or an item with its file, line and hash.",
      });
    }
    // The call that gave this item was granted its path, and to hand it back is to name it again.
    if (leavesRoot(ref.file)) session.paths.named(session.paths.absolute(ref.file));
    return await targetAt(session, ref.file, ref.line, ref.hash);
  }
  const typed = parseRef(typeof ref === "string" ? ref : ref.text);
  if (typed.type === "line") {
    return await targetAt(session, fileIn(session, ref, typed.path), typed.line, typed.hash);
  }
  const item = typed.type === "id"
    ? await itemById(session, typed.id).catch((error) => refuseEventId(session, typed.id, error))
    : await itemByWords(session, typed.words, wanted);
  return targetOf(item);
}

/** Where no note has an ID, a calendar's event may. */
async function refuseEventId(session: Session, id: string, error: unknown): Promise<never> {
  const event = error instanceof RefError && session.settings.calendars &&
    await (await import("../calendars/events.ts")).eventById(session, id);
  throw event ? readOnly(session, event.file, event.line) : error;
}

function readOnly({ paths }: Session, file: string, line: number): RefusalError {
  return new RefusalError("The events of a calendar are read-only", {
    file: paths.shown(file),
    line,
    remedy: "Open or change it in the program that keeps the calendar.",
  });
}

const CALENDAR_PATH = /\.(?:ics|ical|icalendar)$/i;

/** An item that a scan found. */
export function targetOf(item: ParsedItem): Target {
  return { item, note: null, line: null };
}

/** The file, where a REF that may also be a whole note is one. */
export function fileOfRef(session: Session, refs: Refs): string | null {
  const ref = Array.isArray(refs) && refs.length === 1 ? refs[0] : refs;
  if (typeof ref !== "string" && !(ref instanceof UntypedRef)) return null;
  const text = typeof ref === "string" ? ref : ref.text;
  return isNotePath(text) && parseRef(text).type === "words" ? fileIn(session, ref, text) : null;
}

/** The place that a plain `FILE:LINE` names, if that is before the note's first item. */
export async function lineBeforeItems(
  session: Session,
  ref: Ref,
): Promise<{ file: string; line: number } | null> {
  if (typeof ref !== "string" && !(ref instanceof UntypedRef)) return null;
  const typed = parseRef(typeof ref === "string" ? ref : ref.text);
  if (typed.type !== "line" || typed.hash !== "") return null;
  const { file, items } = await readNote(session, fileIn(session, ref, typed.path));
  return typed.line < (items[0]?.line ?? Infinity) ? { file, line: typed.line } : null;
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
  if (CALENDAR_PATH.test(file)) throw readOnly(session, file, line);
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

/** A REF as it was typed. */
type RefText =
  | { readonly type: "line"; readonly path: string; readonly line: number; readonly hash: string }
  | { readonly type: "id"; readonly id: string }
  | { readonly type: "words"; readonly words: string };

/** Whether a word ends as the name of a note does. */
export function isNotePath(text: string): boolean {
  return text.includes(".") && syntaxNameOf(text) !== null;
}

/** Read from the end, so that a file's name may hold colons and `@`. `10:30` is a word. */
export function parseRef(text: string): RefText {
  const colon = text.lastIndexOf(":");
  const place = /^:(\d+)(?:@(\w+))?$/.exec(text.slice(colon));
  const path = text.slice(0, colon);
  if (place && (isNotePath(path) || CALENDAR_PATH.test(path))) {
    const hash = (place[2] ?? "").toLowerCase();
    return { type: "line", path, line: Number(place[1]), hash };
  }
  if (/^id:./i.test(text)) return { type: "id", id: text.slice(3).trim() };
  return { type: "words", words: text };
}

/** The digits that text output prints, and the fewest that a ref may have. */
const SHORT = 4;

/**
 * How many items away a short hash is looked for. Four digits are shared by one pair in 65,536, so
 * in a long file a search without bounds would take a stranger for an item that has changed.
 */
const SHORT_REACH = 250;

type Index = Map<string, { readonly hash: string; readonly index: number }[]>;
const indexes = new WeakMap<ParsedNote, Index>();

/** The item that was on a line and has a hash that starts so. `path` is for messages. */
export function itemByHash(note: ParsedNote, path: string, line: number, hash: string): ParsedItem {
  const place = { file: path, line, remedy: "List it again for a fresh ref." };
  if (hash.length < SHORT) {
    throw new RefError(`The hash "${hash}" has fewer than ${SHORT} digits`, place);
  }
  const there = ownerOfLine(note, line);
  if (there && hashOf(there).startsWith(hash)) return there;

  const was = indexAtOrBefore(note, "line", line);
  const found = (indexOf(note).get(hash.slice(0, SHORT)) ?? []).filter((entry) =>
    entry.hash.startsWith(hash) &&
    (hash.length > SHORT + 1 || Math.abs(entry.index - was) <= SHORT_REACH)
  );
  if (found.length === 1) return note.items[found[0].index];
  throw new RefError(
    found.length === 0
      ? "The item has changed since it was listed, or is no longer there"
      : `The item has moved, and ${found.length} items have the hash ${hash}`,
    place,
  );
}

function indexOf(note: ParsedNote): Index {
  let index = indexes.get(note);
  if (!index) {
    const entries = note.items.map((item, index) => ({ hash: hashOf(item), index }));
    indexes.set(note, index = Map.groupBy(entries, ({ hash }) => hash.slice(0, SHORT)));
  }
  return index;
}
