import { Consent } from "../../blocks/consent.ts";
import { Documents } from "../../blocks/documents.ts";
import { assemble, type Assembled } from "../../blocks/tangle/assemble.ts";
import { Expander } from "../../blocks/tangle/expander.ts";
import { type Piece, targetsOf } from "../../blocks/tangle/targets.ts";
import { dirname } from "../../deps/path.ts";
import { notePlace } from "../../documents/place.ts";
import { RefusalError, UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { TangleOptions, TangleResult } from "../../model/api/blocks.ts";
import type { Session } from "../../model/session.ts";
import { realPath } from "../../notebook/disk.ts";

export async function tangle(
  session: Session,
  paths: string | readonly string[],
  options: TangleOptions = {},
): Promise<TangleResult> {
  const named = typeof paths === "string" ? [paths] : paths;
  const notes = new Set(named.map((path) => wholeNote(session, path)));
  const sources = new Set([...notes].map((note) => realPath(session.paths.absolute(note))));
  const documents = new Documents(session, new Consent(session, options.yes));
  const targets = new Map<string, Piece[]>();
  for (const note of notes) {
    for (const [file, pieces] of targetsOf(documents, await documents.open(note))) {
      checkFree(session, file, pieces[0], sources, targets.get(file)?.[0]);
      await documents.consent.toReach(
        file,
        options.check ? "read" : "write",
        pieces[0].block.place,
      );
      targets.set(file, pieces);
    }
  }
  if (!options.check) checkFolders(session, targets);

  await using expander = new Expander(documents, options.timeout);
  const outputs = new Map<string, Assembled>();
  let room: number = LIMITS.fileBytes;
  for (const [file, pieces] of targets) {
    outputs.set(file, await assemble(expander, file, pieces, room));
    room -= outputs.get(file)!.text.length;
  }
  const { changes, dryRun } = await session.transact(`tangle ${named.join(" ")}`, {
    dryRun: options.dryRun || options.check,
  }, (draft) => {
    for (const [file, { text, mode }] of outputs) draft.write(file, text, { mode });
  });
  const changed = new Set(changes.map(({ path }) => path));
  const files = [...targets].map(([file, pieces]) => {
    const path = session.paths.shown(file);
    return { path, blocks: pieces.length, changed: changed.has(path) };
  });
  return { files, changes, dryRun };
}

function wholeNote(session: Session, path: string): string {
  const { file, shown, line } = notePlace(session, path);
  if (line === null) return file;
  throw new UsageError("A note is tangled as a whole", { remedy: `Give ${shown} without a line.` });
}

function checkFree(
  { paths }: Session,
  file: string,
  { block }: Piece,
  sources: ReadonlySet<string>,
  rival: Piece | undefined,
): void {
  if (!sources.has(realPath(paths.absolute(file))) && !rival) return;
  const cause = rival
    ? `${rival.block.place.file} is tangled to it too`
    : "it is a note that is being tangled";
  throw new RefusalError(`Will not write ${paths.shown(file)}: ${cause}`, {
    ...block.place,
    remedy: "Name another file in :tangle.",
  });
}

/** One block's `:mkdirp` makes a folder for all. */
function checkFolders(
  { paths, notes }: Session,
  targets: ReadonlyMap<string, readonly Piece[]>,
): void {
  const folderOf = (file: string) => dirname(paths.absolute(file));
  const made = new Set<string>();
  for (const [file, pieces] of targets) {
    if (!pieces.some(({ args }) => args.isOn("mkdirp"))) continue;
    for (let folder = folderOf(file); !made.has(folder); folder = dirname(folder)) made.add(folder);
  }
  for (const [file, [{ block }]] of targets) {
    if (made.has(folderOf(file)) || notes.exists(folderOf(file))) continue;
    throw new RefusalError(`The folder of ${paths.shown(file)} does not exist`, {
      ...block.place,
      remedy: "Create it, or add :mkdirp yes.",
    });
  }
}
