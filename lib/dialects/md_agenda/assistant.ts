import { keywordNames, workflowOf } from "../keywords.ts";
import { locate } from "../markdown/locate.ts";
import type { ItemAssistant } from "../markdown/reader.ts";
import { typedBefore } from "../slots.ts";
import { logbooksUnder, parseDateValue, propertiesUnder } from "./body.ts";
import { valueOf } from "./editor.ts";

const TYPED_DATE = /^\s*[-*+]\s+(?:Scheduled|Deadline):(\s*)(`?)([^`]*)$/i;

export const assistant: ItemAssistant = {
  slotAt({ note: { text } }, _item, offset) {
    const match = TYPED_DATE.exec(typedBefore(text, offset));
    if (!match) return null;
    const [, gap, tick, typed] = match;
    // Anything after the cursor but a closing backtick is the rest of a value.
    const rest = /`?(?=[ \t]*\n)/y;
    rest.lastIndex = offset;
    if (!rest.test(text)) return null;
    return {
      kind: "date",
      typed,
      start: offset - typed.length - tick.length,
      end: rest.lastIndex,
      write: (date) => `${gap ? "" : " "}\`${valueOf(date, null)}\``,
    };
  },
  values({ note }, item) {
    const at = locate(note, item);
    const logged = logbooksUnder(at, at.index).flatMap(({ entries }) => entries);
    return [...propertiesUnder(at.text, at.block), ...logged].flatMap(({ value, valueStart }) => {
      const { date } = parseDateValue(value);
      return date
        ? { start: valueStart - 1, end: valueStart + value.length + 1, day: date.day }
        : [];
    });
  },
  keywords: ({ settings }) => keywordNames(workflowOf(settings)),
  headingKeyword: (keyword) => `${keyword}:`,
};
