import { dirname } from "../../deps/path.ts";
import { RefusalError, UsageError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { missingFile, notePlace } from "../../query/refs.ts";
import type { Session } from "../../session/session.ts";
import { realPath } from "../../store/disk.ts";
import { describe, Documents, readAgain } from "../documents.ts";
import type { ConsentOptions, DetangleResult, TangleOptions, TangleResult } from "../types.ts";
import { assemble, type Assembled, Expander, type TangledBlock, targetsOf } from "./assemble.ts";
import { readRegions } from "./links.ts";
import { ownersOf, Recovery } from "./recover.ts";

export async function tangle(
  session: Session,
  paths: string | readonly string[],
  options: TangleOptions = {},
): Promise<TangleResult> {
  const named = typeof paths === "string" ? [paths] : paths;
  const notes = new Set(await Promise.all(named.map((path) => wholeNote(session, path))));
  const sources = new Set([...notes].map((note) => realPath(session.paths.absolute(note))));
  const documents = new Documents(session, options.yes);
  const targets = new Map<string, TangledBlock[]>();
  for (const note of notes) {
    for (const [file, tangled] of targetsOf(documents, await documents.open(note))) {
      checkFree(session, file, tangled[0], sources, targets.get(file)?.[0]);
      await documents.consent.toReach(
        file,
        options.check ? "read" : "write",
        tangled[0].block.place,
      );
      targets.set(file, tangled);
    }
  }
  if (!options.check) checkFolders(session, targets);

  await using expander = new Expander(documents, options.timeout);
  const outputs = new Map<string, Assembled>();
  let room: number = LIMITS.fileBytes;
  for (const [file, tangled] of targets) {
    outputs.set(file, await assemble(expander, file, tangled, room));
    room -= outputs.get(file)!.text.length;
  }
  const { changes, dryRun } = await session.transact(`tangle ${named.join(" ")}`, {
    dryRun: options.dryRun || options.check,
  }, (overlay) => {
    for (const [file, { text, mode }] of outputs) overlay.write(file, text, { mode });
  });
  const changed = new Set(changes.map(({ path }) => path));
  const files = [...targets].map(([file, tangled]) => {
    const path = session.paths.shown(file);
    return { path, blocks: tangled.length, changed: changed.has(path) };
  });
  return { files, changes, dryRun };
}

async function wholeNote(session: Session, path: string): Promise<string> {
  const { file, shown, line } = await notePlace(session, path);
  if (line === null) return file;
  throw new UsageError("A note is tangled as a whole", { remedy: `Give ${shown} without a line.` });
}

function checkFree(
  { paths }: Session,
  file: string,
  { block }: TangledBlock,
  sources: ReadonlySet<string>,
  rival: TangledBlock | undefined,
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
  targets: ReadonlyMap<string, readonly TangledBlock[]>,
): void {
  const folderOf = (file: string) => dirname(paths.absolute(file));
  const made = new Set<string>();
  for (const [file, tangled] of targets) {
    if (!tangled.some(({ args }) => args.isOn("mkdirp"))) continue;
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

export async function detangle(
  session: Session,
  path: string,
  options: ConsentOptions = {},
): Promise<DetangleResult> {
  const { paths, notes } = session;
  const file = paths.named(path);
  const shown = paths.shown(file);
  const text = notes.text(file);
  if (text === null) throw missingFile(shown);
  const regions = readRegions(text, shown);
  if (regions.length === 0) {
    throw new RefusalError("This file has no links to source blocks", {
      file: shown,
      remedy: "Name a file that was tangled from blocks with :comments link.",
    });
  }

  const documents = new Documents(session, options.yes);
  await using expander = new Expander(documents, options.timeout);
  const recovery = new Recovery(expander, shown);
  for (const [note, own] of Map.groupBy(regions, (region) => paths.resolve(region.path, file))) {
    await documents.consent.toReach(note, "write", { file: shown, line: own[0].line });
    for (const [region, owner] of ownersOf(expander, await documents.open(note), file, own)) {
      await recovery.take(region, owner);
    }
  }

  const changed = [...recovery.changed.values()];
  const { changes, dryRun } = await session.transact(
    `detangle ${path}`,
    options,
    async (overlay) => {
      for (const [document, edits] of Map.groupBy(changed, ({ document }) => document)) {
        const [current, find] = await readAgain(session, overlay, document, ({ blocks }) => blocks);
        overlay.splice(
          document.file,
          edits.flatMap(({ block, code }) => current.syntax.setCode(current, find(block), code)),
        );
      }
    },
  );
  return { blocks: changed.map((located) => describe(documents, located)), changes, dryRun };
}
