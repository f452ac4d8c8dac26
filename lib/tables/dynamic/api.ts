import type { WriteOptions } from "../../model/write.ts";
import { existingNote, notePlace, partsAt } from "../../query/refs.ts";
import type { Session } from "../../session/session.ts";
import { refresh, type Rewrite } from "../refresh.ts";
import type { RefreshResult } from "../types.ts";
import { blockContent } from "./content.ts";
import { findDynamicBlocks } from "./find.ts";

export async function update(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = await notePlace(session, where);
  const now = session.now();
  return await refresh(session, "update", place, options, async (text, overlay) => {
    const note = await existingNote(overlay, place.file);
    const rewrites: Rewrite[] = [];
    for (const block of partsAt(findDynamicBlocks(text, place), place, "dynamic block")) {
      const content = await blockContent({ session, now, place, note, block });
      if (content === null) continue;
      rewrites.push({ start: block.start, end: block.end, line: block.line, text: content });
    }
    return rewrites;
  });
}
