/** Reads the text of a heading: `TODO: Title (2/5) #tag :tag:`. Spans count in that text. */
import type { Progress, Status } from "../../model/item.ts";
import { childrenOf, isClosed } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { isTagName, maskOpaque, TAG_NAME, textWithout } from "../../syntax/markdown/inline.ts";
import type { Span } from "../../text/splice.ts";
import { firstKeyword, type Workflow } from "../keywords.ts";

interface ItemType {
  readonly name: string;
  readonly status: Status;
  readonly rank: number;
}

/** The types that hold whatever the workflow is. */
export const FIXED_TYPES = new Map<string, Status>([
  ["HABIT", "open"],
  ["INFO", "none"],
  ["DUE", "done"],
]);

export function typeNamed(name: string, workflow: Workflow): ItemType | null {
  const status = FIXED_TYPES.get(name);
  if (!status) return workflow.keywords.get(name) ?? null;
  const rank = status === "none" ? 0 : firstKeyword(workflow, null, status)?.rank ?? 0;
  return { name, status, rank };
}

export function typeOf(text: string, workflow: Workflow): ItemType | null {
  const colon = text.indexOf(":");
  return colon < 0 ? null : typeNamed(text.slice(0, colon), workflow);
}

/** `#one`, or `:one:two:`. */
interface TagRun extends Span {
  readonly names: readonly string[];
}

export interface Heading {
  readonly type: ItemType | null;
  /** The offset past the type's colon; 0 without a type. */
  readonly typeEnd: number;
  readonly tags: readonly TagRun[];
  readonly progress: (Span & Progress) | null;
  /** The tags and the progress, in order. */
  readonly marks: readonly Span[];
  readonly title: string;
}

const MARK = new RegExp(
  `(?<!\\S)(?:#(${TAG_NAME})|:([^\\s\\0:][^\\s\\0]*):(?!\\S))|\\((\\d{1,15})/(\\d{1,15})\\)`,
  "gu",
);

export function parseHeading(text: string, type: ItemType | null): Heading {
  const typeEnd = type ? type.name.length + 1 : 0;
  const masked = maskOpaque(text);
  const tags: TagRun[] = [];
  const marks: Span[] = [];
  let progress: Heading["progress"] = null;
  MARK.lastIndex = typeEnd;
  for (let match; (match = MARK.exec(masked));) {
    const [, hashed, run, done, total] = match;
    const start = match.index;
    const end = MARK.lastIndex;
    if (done) {
      if (progress) continue;
      progress = { start, end, done: +done, total: +total };
      marks.push(progress);
    } else if (run || isTagName(hashed)) {
      tags.push({ start, end, names: run ? run.split(":").filter(Boolean) : [hashed] });
      marks.push(tags[tags.length - 1]);
    }
  }
  const title = textWithout(text, [{ start: 0, end: typeEnd }, ...marks]);
  return { type, typeEnd, tags, progress, marks, title };
}

/** How many subtasks are closed, where their number is the item's goal; else null. */
export function countedProgress(note: ParsedNote, item: ParsedItem): number | null {
  if (!item.progress?.total) return null;
  const tasks = childrenOf(note, item).filter(({ status }) => status !== "none");
  return tasks.length === item.progress.total ? tasks.filter(isClosed).length : null;
}
