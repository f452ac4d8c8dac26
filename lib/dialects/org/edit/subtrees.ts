/** Moving subtrees. Only the stars of their headings change. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Clipping, Edit, EditContext } from "../../../model/dialect.ts";
import { descendantsOf } from "../../../model/item_facts.ts";
import type { ParsedItem } from "../../../model/parsed.ts";
import { levelAt, nextHeading } from "../../../syntax/org/scan.ts";
import { cleanText, endOfContent } from "../../../text/lines.ts";
import { applySplices, insertAt, replaceSpan, type Splice } from "../../../text/splice.ts";
import { appendTo, childLevel, levelStep } from "./add.ts";
import { entryOf, settingsOf } from "./entry.ts";
import { loggingOf, logSplice, nowStamp } from "./logging.ts";

function starSplice({ start, level }: Pick<ParsedItem, "start" | "level">, by: number): Splice {
  return { start, end: start + level, text: "*".repeat(level + by) };
}

/** A subtree's text at another level, after `edits` of the note that it is in. */
export function subtreeText(
  { note, item }: Clipping,
  level: number,
  edits: readonly Splice[] = [],
): string {
  const stars = [item, ...descendantsOf(note, item)]
    .map((heading) => starSplice(heading, level - item.level));
  const splices = [...edits, ...stars]
    .map(({ start, end, text }) => ({ start: start - item.start, end: end - item.start, text }));
  return applySplices(note.text.slice(item.start, item.end), splices);
}

export function shift(context: EditContext, item: ParsedItem, by: -1 | 1, only: boolean): Edit {
  const stars = Math.max(by * levelStep(context), 1 - item.level);
  if (stars === 0) {
    throw new RefusalError("A heading of level 1 cannot be promoted", {
      remedy: "Name a deeper heading, or move this one with move or refile.",
    });
  }
  const headings = only ? [item] : [item, ...descendantsOf(context.note, item)];
  return { splices: headings.map((heading) => starSplice(heading, stars)) };
}

/** Where siblings differ in level, each takes that of its new place, or it would be adopted. */
export function reorder({ note }: EditContext, siblings: readonly ParsedItem[]): Edit {
  const places = siblings.toSorted((a, b) => a.start - b.start);
  const splices = places.flatMap((place, i) => {
    const item = siblings[i];
    return item === place ? [] : [replaceSpan(place, subtreeText({ note, item }, place.level))];
  });
  return { splices };
}

export function cut(_context: EditContext, item: ParsedItem): Edit {
  return { splices: [replaceSpan(item, "")], item: null };
}

export function paste(
  context: EditContext,
  parent: ParsedItem | null,
  clippings: readonly Clipping[],
): Edit {
  const { keywords } = settingsOf(context).workflow;
  const unknown = new Set<string>();
  const texts = clippings.map(({ note, item }) => {
    for (const { keyword } of descendantsOf(note, item)) {
      if (keyword !== null && !keywords.has(keyword)) unknown.add(keyword);
    }
    // What is logged is for the new place to say.
    const entry = { ...entryOf({ ...context, note }, item), settings: settingsOf(context) };
    const logs = loggingOf(entry).on.refile
      ? [logSplice(entry, `Refiled on ${nowStamp(entry)}`)]
      : [];
    return subtreeText({ note, item }, childLevel(context, parent), logs);
  });
  const notices = Array.from(
    unknown,
    (keyword) =>
      `${keyword} is no keyword in ${context.note.file}, so there it is part of a title.`,
  );
  return { ...appendTo(context, parent, texts.join("")), notices };
}

/** What comes before the text's first heading joins the parent's own body, above its children. */
export function insert(context: EditContext, parent: ParsedItem | null, typed: string): Edit {
  const text = cleanText(typed);
  const headings: { start: number; level: number }[] = [];
  let start = levelAt(text, 0) > 0 ? 0 : nextHeading(text, 0);
  const prose = text.slice(0, start);
  for (; start < text.length; start = nextHeading(text, start)) {
    headings.push({ start, level: levelAt(text, start) });
  }
  const own = parent && { start: parent.start, end: parent.start + parent.text.length };
  const bodyEnd = own ? endOfContent(context.note.text, own) : context.note.text.length;
  const splices = prose === "" ? [] : [insertAt(bodyEnd, prose)];
  if (headings.length === 0) return { splices };

  const top = headings.reduce((least, { level }) => Math.min(least, level), Infinity);
  const by = childLevel(context, parent) - top;
  const moved = applySplices(text, headings.map((heading) => starSplice(heading, by)));
  const edit = appendTo(context, parent, moved.slice(prose.length));
  return { ...edit, splices: [...splices, ...edit.splices] };
}
