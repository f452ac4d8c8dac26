import type { Ref } from "../../model/api/edit_result.ts";
import type { ItemDetails } from "../../model/api/listing.ts";
import { endOfContent } from "../../model/lines.ts";
import type { Session } from "../../model/session.ts";
import { toItem } from "../../model/to_item.ts";
import { findItem } from "../../tasks/refs.ts";

export async function show(session: Session, ref: Ref): Promise<ItemDetails> {
  const { note, item } = await findItem(session, ref);
  const text = note.text.slice(item.start, endOfContent(note.text, item));
  return { ...toItem(session, item), text };
}
