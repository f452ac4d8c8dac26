import { Consent } from "../../blocks/consent.ts";
import { describe } from "../../blocks/describe.ts";
import { currentDocument, Documents } from "../../blocks/documents.ts";
import { finderIn } from "../../blocks/find_again.ts";
import { Expander } from "../../blocks/tangle/expander.ts";
import { ownersOf } from "../../blocks/tangle/owners.ts";
import { Recovery } from "../../blocks/tangle/recover.ts";
import { readRegions } from "../../blocks/tangle/regions.ts";
import { missingFile } from "../../documents/place.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { ConsentOptions, DetangleResult } from "../../model/api/blocks.ts";
import type { Session } from "../../model/session.ts";

export async function detangle(
  session: Session,
  path: string,
  options: ConsentOptions = {},
): Promise<DetangleResult> {
  const { paths, notes } = session;
  const file = paths.named(path);
  const shown = paths.shown(file);
  const text = notes.readText(file);
  if (text === null) throw missingFile(shown);
  const regions = readRegions(text, shown);
  if (regions.length === 0) {
    throw new RefusalError("This file has no links to source blocks", {
      file: shown,
      remedy: "Name a file that was tangled from blocks with :comments link.",
    });
  }

  const documents = new Documents(session, new Consent(session, options.yes));
  await using expander = new Expander(documents, options.timeout);
  const recovery = new Recovery(expander, shown);
  for (const [note, own] of Map.groupBy(regions, (region) => paths.resolve(region.path, file))) {
    await documents.consent.toReach(note, "write", { file: shown, line: own[0].line });
    for (const [region, owner] of ownersOf(expander, await documents.open(note), file, own)) {
      await recovery.take(region, owner);
    }
  }

  const changed = [...recovery.changed.values()];
  const { changes, dryRun } = await session.transact(`detangle ${path}`, options, async (draft) => {
    for (const [document, edits] of Map.groupBy(changed, ({ document }) => document)) {
      const current = await currentDocument(session, draft, document);
      const again = finderIn(
        paths.shown(document.file),
        [document, current],
        ({ blocks }) => blocks,
      );
      draft.splice(
        document.file,
        edits.flatMap(({ block, code }) => current.syntax.setCode(current, again(block), code)),
      );
    }
  });
  return { blocks: changed.map((located) => describe(documents, located)), changes, dryRun };
}
