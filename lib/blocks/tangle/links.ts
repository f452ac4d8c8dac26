/** The comments that tie tangled code to its block. */
import { RefusalError } from "../../errors/errors.ts";
import type { Block, Document } from "../block.ts";
import { dedent } from "../code_text.ts";
import type { Comment, Language } from "../languages/catalog.ts";
import { escapeLink } from "../org/escape.ts";

export interface Anchor {
  /** Its name, or its heading and its place under that, as in `Watering:2`. */
  readonly label: string;
  /** Where the text that leads up to it starts. */
  readonly leadStart: number;
}

export function anchorsOf({ blocks }: Document): Map<Block, Anchor> {
  const anchors = new Map<Block, Anchor>();
  let previous: Block | undefined;
  let count = 0;
  for (const block of blocks) {
    if (block.kind !== "block") continue;
    if (previous?.section !== block.section) [previous, count] = [undefined, 0];
    count++;
    anchors.set(block, {
      label: block.name ?? `${block.section.title || "No heading"}:${count}`,
      leadStart: previous ? previous.end - 1 : block.section.start,
    });
    previous = block;
  }
  return anchors;
}

export function commentOf({ comment }: Language, block: Block): Comment {
  if (comment) return comment;
  throw new RefusalError(`Do not know how to write a comment in ${block.language}`, {
    ...block.place,
    remedy: "Give the language a `comment` in the `languages` setting, or use :comments no.",
  });
}

export function commented(text: string, [start, end]: Comment): string {
  // The text must not end its comment.
  const safe = end === "" ? text : text.replaceAll(end, `${end[0]}\\${end.slice(1)}`);
  return safe.split("\n").map((line) =>
    line.trim() === "" ? line : `${start} ${line}${end && ` ${end}`}`
  ).join("\n");
}

/** The code between a link to its block and `… ends here`. `path` leads to the note. */
export function linked(
  code: string,
  block: Block,
  { label }: Anchor,
  path: string,
  comment: Comment,
): string {
  const { title, customId } = block.section;
  const search = block.name ??
    (customId
      ? `#${customId}`
      : title
      ? `*${title}`
      : block.place.excerpt!.trim().replace(/^[#`~]+/, ""));
  const link = `[[file:${escapeLink(`${path}::${search}`)}][${label}]]`;
  return `${commented(link, comment)}\n${code}\n${commented(`${label} ends here`, comment)}`;
}

/** The heading and the prose before a block, for `:comments org`. */
export function leadOf({ text }: Document, block: Block, { leadStart }: Anchor): string {
  const lead = text.slice(leadStart, block.opening);
  return dedent(block.section.title === null ? lead : lead.replace(/^[*#]+[ \t]+/, ""));
}
