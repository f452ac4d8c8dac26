/** Asks the dialect of a line's item first, and itself knows links, tags, headings and blocks. */
import type { Assistant, EditContext, Slot } from "../../model/dialect.ts";
import { ownerOfLine } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { BlockKind } from "../../syntax/markdown/block.ts";
import { isTagName, TAG_NAME } from "../../syntax/markdown/inline.ts";
import { destinationOf, wikiDestinationOf } from "../../syntax/markdown/link_target.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { lineOfOffset, lineSpan } from "../../text/lines.ts";
import { isInProse, linkSlot, typedBefore, typedSpan } from "../slots.ts";
import { WHOLE_TAG } from "./line_edits.ts";
import type { ItemAssistant, Readers } from "./reader.ts";

const FOLDED: readonly BlockKind[] = [
  "front-matter",
  "fence",
  "code",
  "html",
  "comment",
  "formula",
  "drawing",
];
const TYPED_TAG = new RegExp(`(?<=\\s)#(${TAG_NAME})?$|^#(${TAG_NAME})$`, "u");

export async function loadAssistant(readers: Readers): Promise<Assistant> {
  const dialects = new Map<string, ItemAssistant>();
  for (const [name, reader] of Object.entries(readers)) {
    dialects.set(name, (await reader.assistant()).assistant);
  }
  const of = (item: ParsedItem) => dialects.get(item.dialect)!;

  function inItem(context: EditContext, item: ParsedItem, offset: number): Slot | null {
    // A heading without a keyword takes its dialect from what is written beneath it.
    const isOpen = item.level > 0 && item.keyword === null;
    const others = isOpen ? [...dialects.values()].filter((each) => each.headingKeyword) : [];
    for (const dialect of [of(item), ...others]) {
      const slot = dialect.slotAt(context, item, offset);
      if (slot) return slot;
    }
    return null;
  }

  /** A keyword is written as on the note's other headings. */
  function keywordAt(context: EditContext, item: ParsedItem, offset: number): Slot | null {
    const { text, items } = context.note;
    const word = /^ {0,3}#+[ \t]+(\S*)$/.exec(typedBefore(text, offset))?.[1];
    if (word === undefined) return null;
    const like = items.find((each) => each !== item && each.level > 0 && each.keyword) ?? item;
    const words = of(like).keywords(context, like);
    return { kind: "keyword", ...typedSpan(word, offset), words, write: of(like).headingKeyword };
  }

  return {
    slotAt(context, offset) {
      const { note } = context;
      if (!isInProse(note, offset)) return null;
      const item = ownerAt(note, offset);
      const line = lineSpan(note.text, offset);
      const isHidden = scanMarkdown(note).masked(line)[offset - line.start - 1] === "\0";
      return (isHidden ? null : linkAt(note.text, offset) ?? tagAt(note.text, offset)) ??
        (item && (inItem(context, item, offset) ?? keywordAt(context, item, offset)));
    },
    valuesOn(context, line) {
      const item = ownerAt(context.note, line.start);
      return (item ? of(item).values(context, item) : [])
        .filter(({ start }) => line.start <= start && start < line.end);
    },
    keywords: (context, item) => of(item).keywords(context, item),
    folds(note) {
      const scan = scanMarkdown(note);
      return [
        ...note.items.flatMap((item) => of(item).folds?.(scan, item) ?? []),
        ...scan.blocks.filter(({ kind }) => FOLDED.includes(kind)),
      ];
    },
  };
}

function ownerAt(note: ParsedNote, offset: number): ParsedItem | null {
  return ownerOfLine(note, lineOfOffset(note.text, offset));
}

/** A `#` alone at the start of a line begins a heading. */
function tagAt(text: string, offset: number): Slot | null {
  const match = TYPED_TAG.exec(typedBefore(text, offset));
  if (!match) return null;
  const write = (name: string) => WHOLE_TAG.test(name) && isTagName(name) ? name : null;
  return { kind: "tag", ...typedSpan(match[1] ?? match[2] ?? "", offset), write };
}

function linkAt(text: string, offset: number): Slot | null {
  const match = /\[\[([^[\]|]*)$|\]\((?:<([^<>]*)|([^\s()<]*))$/.exec(typedBefore(text, offset));
  if (!match) return null;
  const isWiki = match[1] !== undefined;
  const written = match[1] ?? match[2] ?? match[3];
  const hash = written.indexOf("#");
  const target = written.slice(0, hash + 1);
  const kind = hash < 0 ? "file" : isWiki ? "title" : "anchor";
  return linkSlot(kind, typedSpan(written.slice(hash + 1), offset), {
    kind: isWiki ? "wiki" : "markdown",
    start: offset - match[0].length,
    from: offset - written.length,
    target,
    destination: (isWiki ? wikiDestinationOf : destinationOf)(target),
  });
}
