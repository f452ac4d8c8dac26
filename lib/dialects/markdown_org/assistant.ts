import type { PlannedDate } from "../../model/dialect.ts";
import { keywordNames, workflowOf } from "../keywords.ts";
import { locate } from "../markdown/locate.ts";
import type { ItemAssistant } from "../markdown/reader.ts";
import { datesOf, planningSlot, typedBefore } from "../slots.ts";
import { bodyUnder } from "./body.ts";

export const assistant: ItemAssistant = {
  slotAt({ note: { text } }, item, offset) {
    const slot = planningSlot(text, offset);
    if (!slot || !text.slice(item.start, offset).includes("\n")) return null;
    if (typedBefore(text, slot.label).split("`").length % 2 === 0) return slot;
    // Only code is read as planning.
    const label = text.slice(slot.label, slot.start);
    const write = (date: PlannedDate) => `\`${label}${slot.write(date)}\``;
    return { ...slot, start: slot.label, write };
  },
  values({ note }, item) {
    const at = locate(note, item);
    const { planning = [], clocks = [] } = bodyUnder(at, at.index) ?? {};
    return [
      ...planning.map(({ range }) => range),
      ...clocks.map(({ from, to }) => ({ first: from, last: to })),
    ].flatMap(datesOf);
  },
  keywords: ({ settings }) => keywordNames(workflowOf(settings)),
  headingKeyword: (keyword) => keyword,
};
