/** Finds the blocks that a tangled file's regions came from. */
import { RefusalError } from "../../errors/errors.ts";
import type { Document } from "../block.ts";
import type { Located } from "../documents.ts";
import type { Expander } from "./expander.ts";
import { labelKey, type Region } from "./regions.ts";
import { commentsOf, targetsOf } from "./targets.ts";

/** `regions` are those of `file` that link to this note. */
export function ownersOf(
  expander: Expander,
  document: Document,
  file: string,
  regions: readonly Region[],
): Map<Region, Located> {
  const { documents } = expander;
  const pieces =
    targetsOf(documents, document).get(file)?.filter(({ args }) => commentsOf(args).link) ?? [];
  // A copy of a tangled file is no block's target.
  const candidates = pieces.length > 0
    ? pieces
    : document.blocks.map((block) => ({ document, block }));
  const byLabel = Map.groupBy<string, Located>(
    candidates,
    (located) => labelKey(expander.anchorOf(located)?.label ?? ""),
  );
  const remedy =
    "The note has changed since it was tangled. Copy your edits into it, and tangle again.";
  const owners = new Map<Region, Located>();
  for (const [label, twins] of Map.groupBy(regions, ({ label }) => labelKey(label))) {
    const blocks = byLabel.get(label) ?? [];
    if (blocks.length !== twins.length) {
      const { paths } = documents.session;
      throw new RefusalError(
        `Cannot tell which block of ${paths.shown(document.file)} "${twins[0].label}" is`,
        {
          file: paths.shown(file),
          line: twins[0].line,
          remedy,
        },
      );
    }
    twins.forEach((region, at) => owners.set(region, blocks[at]));
  }

  // A new block renumbers those after it, which would then get one another's code.
  const found = new Set([...owners.values()].map(({ block }) => block));
  const numbered = new Set(
    [...found].filter(({ name }) => name === null).map(({ section }) => section),
  );
  const stray = pieces.find(({ block }) => !found.has(block) && numbered.has(block.section));
  if (!stray) return owners;
  throw new RefusalError(`This block is not in ${documents.session.paths.shown(file)}`, {
    ...stray.block.place,
    remedy,
  });
}
