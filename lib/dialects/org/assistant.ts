import type { Assistant, EditContext, Slot } from "../../model/dialect.ts";
import { tagsIn } from "../../syntax/org/heading.ts";
import { hiddenSpans, stampsIn } from "../../syntax/org/inline.ts";
import { linker } from "../../syntax/org/links.ts";
import { isInert, levelAt, orgScanOf } from "../../syntax/org/scan.ts";
import { lineEnd, lineStart, skipBlanks } from "../../text/lines.ts";
import { keywordNames } from "../keywords.ts";
import { datesOf, isInProse, linkSlot, planningSlot, typedBefore, typedSpan } from "../slots.ts";
import { settingsOf } from "./edit/entry.ts";

export const assistant: Assistant = {
  slotAt(context, offset) {
    const { text } = context.note;
    const start = lineStart(text, offset);
    const inCode = hiddenSpans(text.slice(start, lineEnd(text, offset))).some((span) =>
      text[start + span.start] !== "[" && start + span.start < offset && offset < start + span.end
    );
    if (inCode || !holdsMarkup(context, start)) return null;
    return linkAt(text, offset) ??
      (levelAt(text, start) > 0 ? inHeading(context, offset) : planningSlot(text, offset));
  },
  valuesOn: (context, { start, end }) =>
    holdsMarkup(context, start)
      ? stampsIn(context.note.text, start, end).flatMap((at) => "first" in at ? datesOf(at) : [])
      : [],
  keywords,
  folds: (note) => [...orgScanOf(note).enclosures],
};

function keywords(context: EditContext): string[] {
  return keywordNames(settingsOf(context).workflow);
}

function holdsMarkup({ note }: EditContext, line: number): boolean {
  return isInProse(note, line) && !isInert(note.text, skipBlanks(note.text, line));
}

function linkAt(text: string, offset: number): Slot | null {
  const written = /\[\[([^[\]]*)$/.exec(typedBefore(text, offset))?.[1];
  if (written === undefined) return null;
  if (written.startsWith("id:") && !written.includes("::")) {
    return { kind: "id", ...typedSpan(written.slice(3), offset) };
  }
  const [, before = "", sign, typed] = /^((?:.*::)?([*#])|file:)?(.*)/s.exec(written)!;
  const from = offset - written.length;
  const target = before || "file:";
  return linkSlot(sign === "*" ? "title" : sign ? "anchor" : "file", typedSpan(typed, offset), {
    kind: "org",
    start: from - 2,
    from,
    target,
    destination: linker.destination(target),
  });
}

function inHeading(context: EditContext, offset: number): Slot | null {
  const { text } = context.note;
  const before = typedBefore(text, offset);
  const tag = /\s:(?:\S*:)?([^\s:]*)$/.exec(before)?.[1];
  if (tag !== undefined) {
    const closer = text[offset] === ":" ? "" : ":";
    const write = (name: string) => tagsIn(`:${name}:`)[0] === name ? name + closer : null;
    return { kind: "tag", ...typedSpan(tag, offset), write };
  }
  const word = /^\*+ +(\S*)$/.exec(before)?.[1];
  return word === undefined
    ? null
    : { kind: "keyword", ...typedSpan(word, offset), words: keywords(context) };
}
