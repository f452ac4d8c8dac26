import { dirname } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { missingFile, notePlace } from "../../query/note_place.ts";
import type { Session } from "../../session/session.ts";
import { realPath } from "../../store/disk.ts";
import { describe, Documents, readAgain } from "../documents.ts";
import type { ConsentOptions, DetangleResult, TangleOptions, TangleResult } from "../types.ts";
import { assemble, type Assembled, Expander } from "./assemble.ts";
import { choose } from "./choose.ts";
import { Faults } from "./faults.ts";
import { readRegions } from "./links.ts";
import { ownersOf, Recovery } from "./recover.ts";
import type { TangledBlock } from "./targets.ts";

export async function tangle(
  session: Session,
  paths: string | readonly string[],
  options: TangleOptions = {},
): Promise<TangleResult> {
  const named = typeof paths === "string" ? [paths] : paths;
  const places = await Promise.all(named.map((path) => notePlace(session, path)));
  const sources = new Set(places.map(({ file }) => realPath(session.paths.absolute(file))));
  const documents = new Documents(session, options.yes);
  const faults = new Faults(options.keepGoing ?? false);
  const targets = await choose(documents, places, [options.only ?? []].flat(), faults);
  const filled = new Map([...targets].filter(([, tangled]) => tangled.length > 0));
  for (const [file, tangled] of filled) {
    await faults.attempt(file, () => checkFree(session, file, tangled, sources));
    await documents.consent.toReach(file, options.check ? "read" : "write", tangled[0].block.place);
  }
  if (!options.check) await checkFolders(session, filled, faults);

  await using expander = new Expander(documents, options.timeout);
  const outputs = new Map<string, Assembled>();
  let room: number = LIMITS.fileBytes;
  for (const [file, tangled] of filled) {
    const output = await assemble(expander, file, tangled, room, faults);
    if (faults.stopped.has(file)) continue;
    outputs.set(file, output);
    room -= output.text.length;
  }
  const { changes, dryRun } = await session.transact(`tangle ${named.join(" ")}`, {
    dryRun: options.dryRun || options.check,
  }, async (overlay) => {
    for (const [file, { text, mode }] of outputs) {
      await faults.attempt(file, () => overlay.write(file, text, { mode }));
    }
  });
  const changed = new Set(changes.map(({ path }) => path));
  const files = [...targets].map(([file, tangled]) => {
    const path = session.paths.shown(file);
    const error = faults.stopped.get(file)?.message ?? null;
    return { path, blocks: tangled.length, changed: changed.has(path), error };
  });
  return { files, changes, dryRun, errors: faults.errors };
}

function checkFree(
  { paths }: Session,
  file: string,
  tangled: readonly TangledBlock[],
  sources: ReadonlySet<string>,
): void {
  const [first] = tangled;
  const rival = tangled.find(({ document }) => document !== first.document);
  if (!sources.has(realPath(paths.absolute(file))) && !rival) return;
  const cause = rival
    ? `${first.block.place.file} is tangled to it too`
    : "it is a note that is being tangled";
  throw new RefusalError(`Will not write ${paths.shown(file)}: ${cause}`, {
    ...(rival ?? first).block.place,
    remedy: "Name another file in :tangle.",
  });
}

/** One block's `:mkdirp` makes a folder for all. */
async function checkFolders(
  { paths, notes }: Session,
  targets: ReadonlyMap<string, readonly TangledBlock[]>,
  faults: Faults,
): Promise<void> {
  const folderOf = (file: string) => dirname(paths.absolute(file));
  const made = new Set<string>();
  for (const [file, tangled] of targets) {
    for (const { args } of tangled) await args.askForLisp(["mkdirp"]);
    await faults.attempt(file, () => {
      if (tangled.every(({ args }) => args.choice("mkdirp") === "no")) return;
      for (let at = folderOf(file); !made.has(at); at = dirname(at)) made.add(at);
    });
  }
  for (const [file, [{ block }]] of targets) {
    if (made.has(folderOf(file)) || notes.exists(folderOf(file))) continue;
    const error = new RefusalError(`The folder of ${paths.shown(file)} does not exist`, {
      ...block.place,
      remedy: "Create it, or add :mkdirp yes.",
    });
    faults.add(error, [file]);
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
    const owners = await ownersOf(expander, await documents.open(note), file, own);
    for (const [region, owner] of owners) await recovery.take(region, owner);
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
