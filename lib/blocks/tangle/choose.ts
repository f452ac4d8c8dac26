/** Picks the blocks that a call of `tangle` means: whole notes, single blocks, or some files. */
import { type NotePlace, partsAt } from "../../query/note_place.ts";
import { resolvePath } from "../../store/paths.ts";
import { RefusalError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { count } from "../../text/plain.ts";
import type { Block, Document } from "../block.ts";
import { MissingConsent } from "../consent.ts";
import type { Documents } from "../documents.ts";
import type { Faults } from "./faults.ts";
import { type TangledBlock, targetsOf } from "./targets.ts";

/** The blocks of each file to write. `only` holds paths as the user gave them. */
export async function choose(
  documents: Documents,
  places: readonly NotePlace[],
  only: readonly string[],
  faults: Faults,
): Promise<Map<string, TangledBlock[]>> {
  const { paths, env } = documents.session;
  const wanted = new Set(only.map((path) => paths.resolve(resolvePath(paths.cwd, path, env))));
  const isWanted = (file: string) => wanted.size === 0 || wanted.has(file);
  const chosen = new Map<string, TangledBlock[]>();
  const named = new Set<string>();

  for (const [note, own] of Map.groupBy(places, ({ file }) => file)) {
    const document = await documents.open(note);
    const { files, failed, seen } = await targetsOf(documents, document);
    const picked = own.some(({ line }) => line === null)
      ? null
      : new Set(own.map((place) => blockAt(document, place)));
    const isPicked = ({ block }: { block: Block }) => picked?.has(block) ?? true;
    // A misspelled `:tangle` is in a block that has no file.
    if (wanted.size === 0) seen.filter(isPicked).forEach(({ args }) => args.check());

    for (const { block, error, files: meant } of failed.filter(isPicked)) {
      if (wanted.size === 0 || meant.some(isWanted)) {
        faults.add(error, meant);
        for (const file of meant) if (wanted.has(file) && !chosen.has(file)) chosen.set(file, []);
      } else if (error instanceof MissingConsent) {
        const message = `This block is left out: ${error.message}`;
        documents.warnOnce(document, block, {
          rule: "tangle-part",
          message,
          remedy: error.remedy!,
        });
      }
    }
    for (const [file, all] of files) {
      named.add(paths.shown(file));
      const tangled = all.filter(isPicked);
      if (tangled.length === 0 || !isWanted(file)) continue;
      chosen.set(file, [...chosen.get(file) ?? [], ...tangled]);
      for (const { args } of tangled) args.check();
      if (tangled.length === all.length) continue;
      const others = count(all.length - tangled.length, "other block");
      documents.warnOnce(document, tangled[0].block, {
        rule: "tangle-part",
        message: `${paths.shown(file)} is tangled without ${others} of this note`,
        remedy: `To write it whole, give ${own[0].shown} --only ${paths.shown(file)}.`,
      });
    }
    const placed = new Set([...failed, ...[...files.values()].flat()].map(({ block }) => block));
    for (const block of picked?.difference(placed) ?? []) {
      throw new RefusalError("This block is tangled to no file", {
        ...block.place,
        remedy: block.section.shelved
          ? "It is under a heading that is commented out or archived."
          : "Give it :tangle FILE.",
      });
    }
  }

  for (const file of wanted) {
    if (chosen.has(file)) continue;
    throw new RefusalError(`No block is tangled to ${paths.shown(file)}`, {
      remedy: didYouMean(paths.shown(file), named) ??
        "Give the path from the working directory. `daybook block list FILE` shows each :tangle.",
    });
  }
  return chosen;
}

/** The keyword lines above a block count as its own. */
function blockAt({ blocks }: Document, place: NotePlace): Block {
  const parts = blocks.filter(({ kind }) => kind === "block")
    .map((block) => ({ block, line: block.firstLine, lastLine: block.lastLine }));
  return partsAt(parts, place, "source block")[0].block;
}
