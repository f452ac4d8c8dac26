/** Keeps every link of the notebook leading where it led, while files or headings get other names. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefusalError } from "../errors/errors.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { FileRename } from "../model/write.ts";
import type { Session } from "../session/session.ts";
import { isLink, statOf } from "../store/disk.ts";
import { isHidden } from "../store/note_files.ts";
import type { Overlay } from "../store/overlay.ts";
import { changedMeanwhile } from "../store/replace_files.ts";
import { cleanText, lineOfOffset } from "../text/lines.ts";
import type { Splice } from "../text/splice.ts";
import { linkerOf } from "./anchors.ts";
import { everyFile, type LinkSession } from "./files.ts";
import { type Goal, goalOf, keyOf, Repairer } from "./repair.ts";
import { Resolver } from "./resolver.ts";

/** A repaired link in a heading gives that heading another anchor, which needs another round. */
const MOST_ROUNDS = 8;

/** What is about to happen. */
interface Renaming {
  /** Files and folders, as paths from the root. None lies within another. */
  readonly renames?: readonly FileRename[];
  /** Edits the overlay, and keeps the number and order of every note's headings. */
  readonly edit?: () => Promise<void>;
}

/**
 * Repairs the links in the overlay, and returns how many. Files keep their old paths there: to rename
 * them is up to the caller. Refuses if a link cannot be made to lead where it led.
 */
export async function relink(
  outer: Session,
  overlay: Overlay,
  renaming: Renaming,
): Promise<number> {
  const session = outer.over(overlay);
  const { renames = [], edit } = renaming;
  const listed = await overlay.files();
  const after = new Renamed(session, renames);
  const moved = await movedFiles(session, renames);
  const listedAfter = listed.filter((file) => after.newPath(file) === file)
    .concat(await listedAmong(overlay, moved.map((file) => after.newPath(file)))).sort();

  const before = new Resolver(session, listed);
  const goals = new Map<string, Map<string, Goal>>();
  for (const note of await overlay.notes(await filesWithLinks(session, listed, moved))) {
    note.diagnostics.filter(({ rule }) => rule === "unreadable-file").forEach(session.warn);
    for (const followed of await before.linksOf(note, (await linkerOf(note)).targets(note))) {
      const goal = "file" in followed.leads && await goalOf(session, followed, note.file);
      if (!goal) continue;
      goals.getOrInsert(note.file, new Map())
        .set(keyOf(followed.link), { ...goal, file: after.newPath(goal.file) });
    }
  }
  await edit?.();

  let count = 0;
  let changed = new Set<string>();
  for (let round = 0; round === 0 || changed.size > 0; round++) {
    const repairer = new Repairer(session, new Resolver(after, listedAfter), after.note);
    const edits = new Map<string, { text: string; splices: Splice[] }>();
    for (const [file, own] of goals) {
      const isConcerned = round === 0 || changed.has(file) ||
        own.values().some(({ was, steps }) => steps.length > 0 && changed.has(was.file));
      if (!isConcerned) continue;
      const note = await after.note(after.newPath(file));
      const { splices, next } = await repairNote(repairer, file, note, own, round);
      goals.set(file, next);
      if (splices.length > 0) edits.set(file, { text: note.text, splices });
    }
    for (const [file, { text, splices }] of edits) {
      const present = cleanText(overlay.text(file) ?? "");
      if (present !== text) throw changedMeanwhile(session.paths.shown(file));
      overlay.splice(file, splices);
      count += splices.length;
    }
    changed = new Set(edits.keys());
  }
  return count;
}

/** `next` has the goals by the links' new keys. */
async function repairNote(
  repairer: Repairer,
  file: string,
  note: ParsedNote,
  goals: ReadonlyMap<string, Goal>,
  round: number,
): Promise<{ splices: Splice[]; next: Map<string, Goal> }> {
  const refusal = ({ was: { link } }: Goal, offset = link.start) =>
    new RefusalError(`The link to ${link.target} could no longer lead where it does`, {
      file: repairer.session.paths.shown(file),
      line: lineOfOffset(note.text, offset),
      remedy:
        "Choose a name that no other heading of its note has and that such a link can hold, " +
        "or change the link first.",
    });
  const splices: Splice[] = [];
  const next = new Map<string, Goal>();
  const unseen = new Set(goals.values());
  for (const written of (await linkerOf(note)).targets(note)) {
    // A path whose file has just moved leads nowhere, and would be taken for text.
    const link = goals.has(keyOf(written))
      ? written
      : await repairer.resolver.readingOf(written, note);
    const goal = goals.get(keyOf(link));
    if (!goal) continue;
    unseen.delete(goal);
    const repaired = round < MOST_ROUNDS && await repairer.repair(note, link, goal);
    if (!repaired) throw refusal(goal, link.start);
    if ("splice" in repaired) splices.push(repaired.splice);
    next.set(keyOf(repaired), goal);
  }
  // Only an edit may take a link away. Later, its new target has turned it into code or a comment.
  for (const goal of round > 0 ? unseen : []) throw refusal(goal);
  return { splices, next };
}

async function movedFiles(
  { notes, paths }: Session,
  renames: readonly FileRename[],
): Promise<string[]> {
  const found = await Promise.all(
    renames.map(({ from }) =>
      statOf(paths.absolute(from))?.isDirectory ? notes.files({ under: from, all: true }) : [from]
    ),
  );
  return found.flat();
}

/** Those of these files that the notebook would list if they existed. */
async function listedAmong(store: Overlay, files: readonly string[]): Promise<string[]> {
  const included: string[] = [];
  for (const file of files) if (await store.includes(file)) included.push(file);
  const starts = (await store.context.scope()).sources.map(({ path }) => path);
  const leftOut = await (await store.context.vaultRules?.())?.leftOut(included, starts);
  return included.filter((file) => !leftOut?.has(file));
}

/** Besides the notes: archives, templates, a vault's excluded files, and any note that moves. */
async function filesWithLinks(
  { notes, paths }: Session,
  listed: readonly string[],
  moved: readonly string[],
): Promise<string[]> {
  const files = new Set(listed);
  const templates = [...notes.context.templates];
  const moving = new Set(moved);
  for (const file of [...await everyFile(notes), ...moved]) {
    if (files.has(file) || !syntaxNameOf(file) || isLink(paths.absolute(file))) continue;
    const counts = moving.has(file) || templates.some((path) => holds(path, file)) ||
      await notes.includes(file.replace(/_archive$/i, ""));
    if (counts) files.add(file);
  }
  return [...files];
}

function holds(path: string, file: string): boolean {
  return file === path || file.startsWith(`${path}/`);
}

/** The notebook as it will be after the renames. */
class Renamed implements LinkSession {
  readonly paths: LinkSession["paths"];
  readonly settings: LinkSession["settings"];
  readonly notes: LinkSession["notes"];
  readonly #copies = new WeakMap<ParsedNote, ParsedNote>();

  constructor({ paths, settings, notes: store }: Session, readonly renames: readonly FileRename[]) {
    this.paths = paths;
    this.settings = settings;
    this.notes = {
      exists: (file) => {
        const old = this.#oldPath(file);
        return (this.newPath(old) === file && store.exists(old)) ||
          renames.some(({ to }) => holds(file, to));
      },
      files: async (options) => {
        const files = (await store.files(options)).map((file) => this.newPath(file));
        return files.filter((file) => !file.split("/").some(isHidden)).sort();
      },
      notes: async (files) =>
        (await store.notes(files.map((file) => this.#oldPath(file)))).map((note, i) =>
          note.file === files[i]
            ? note
            : this.#copies.getOrInsertComputed(note, () => ({ ...note, file: files[i] }))
        ),
    };
  }

  readonly note = async (file: string): Promise<ParsedNote> => (await this.notes.notes([file]))[0];

  newPath(file: string): string {
    const rename = this.renames.find(({ from }) => holds(from, file));
    return rename ? rename.to + file.slice(rename.from.length) : file;
  }

  #oldPath(file: string): string {
    const rename = this.renames.find(({ to }) => holds(to, file));
    return rename ? rename.from + file.slice(rename.to.length) : file;
  }
}
