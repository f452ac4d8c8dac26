import type { PlannedDate } from "../../model/dialect.ts";
import { clockLineAt } from "../../syntax/org/timestamp.ts";
import { lineSpan } from "../../text/lines.ts";
import { keywordNames } from "../keywords.ts";
import { listItemAt } from "../markdown/locate.ts";
import type { ItemAssistant } from "../markdown/reader.ts";
import { datesOf, planningSlot, typedSpan } from "../slots.ts";
import { blockOf, checkDate } from "./block.ts";
import { bodyOf } from "./body.ts";
import { MARKERS } from "./markers.ts";

export const assistant: ItemAssistant = {
  slotAt(context, item, offset) {
    const { text, block, first } = blockOf(context, item);
    const slot = planningSlot(text, offset);
    if (slot) {
      return {
        ...slot,
        write(date: PlannedDate): string {
          checkDate(date, null);
          return slot.write(date);
        },
      };
    }
    // Most blocks are prose, so only capitals ask for a marker.
    const word = text.slice(block.textStart + first.marksEnd, offset);
    if (!/^[A-Z][A-Z-]*$/.test(word)) return null;
    return { kind: "keyword", ...typedSpan(word, offset), words: keywordNames(MARKERS) };
  },
  values(context, item) {
    const { text, planning, logbooks } = blockOf(context, item);
    const clocks = logbooks.flatMap(({ entries }) => entries)
      .flatMap(({ start }) => clockLineAt(text, start) ?? []);
    return [
      ...planning.map(({ stamp }) => ({ first: stamp, last: null })),
      ...clocks.map(({ from, to }) => ({ first: from, last: to })),
    ].flatMap(datesOf);
  },
  keywords: () => keywordNames(MARKERS),
  folds: (note, item) =>
    bodyOf(note, listItemAt(note.blocks, item.start)).logbooks.map(({ first, last }) => (
      { start: lineSpan(note.text, first.start).start, end: lineSpan(note.text, last.start).end }
    )),
};
