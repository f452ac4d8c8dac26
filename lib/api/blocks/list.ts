import { Consent } from "../../blocks/consent.ts";
import { describe } from "../../blocks/describe.ts";
import { Documents } from "../../blocks/documents.ts";
import { notePlace, partsAt } from "../../documents/place.ts";
import type { SourceBlock } from "../../model/api/blocks.ts";
import type { Session } from "../../model/session.ts";

export async function blockList(session: Session, file: string): Promise<SourceBlock[]> {
  const place = notePlace(session, file);
  const documents = new Documents(session, new Consent(session));
  const document = await documents.open(place.file);
  return partsAt(document.blocks.filter((block) => !block.generated), place, "source block")
    .map((block) => describe(documents, { document, block }));
}
