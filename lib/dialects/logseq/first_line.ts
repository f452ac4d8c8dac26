/** A block's first line after its bullet: `## TODO [#A] Title #tag`. Spans count in that text. */
import {
  maskOpaque,
  matchAt,
  singleSpaced,
  skipSpaces,
  textWithout,
} from "../../syntax/markdown/inline.ts";
import type { Span } from "../../text/splice.ts";
import { MARKERS } from "./markers.ts";

interface Tag extends Span {
  readonly name: string;
}

export interface FirstLine {
  /** Where the heading marks end, with the space after them. */
  readonly marksEnd: number;
  readonly marker: string | null;
  readonly priority: string | null;
  /** Where the text starts that follows all three. */
  readonly textStart: number;
  readonly tags: readonly Tag[];
  readonly title: string;
}

const MARKS = /^#{1,6}(?:[ \t]+|$)/;
const MARKER = /[A-Z-]+(?=[ \u00a0])/y;
const PRIORITY = /\[#([A-Z])\]/y;

export function parseFirstLine(line: string): FirstLine {
  const marksEnd = MARKS.exec(line)?.[0].length ?? 0;
  const marker = MARKERS.keywords.get(matchAt(MARKER, line, marksEnd)?.[0] ?? "")?.name ?? null;
  let textStart = skipSpaces(line, marksEnd + (marker?.length ?? 0));
  const priority = matchAt(PRIORITY, line, textStart)?.[1] ?? null;
  if (priority) textStart = skipSpaces(line, textStart + 4);
  const tags = tagsIn(line);
  const title = textWithout(line, [{ start: 0, end: textStart }, ...tags]);
  return { marksEnd, marker, priority, textStart, tags, title };
}

/** An address is matched too, so that its fragment is passed over. */
const HASH = /:\/\/\S+|(?<![\w#[\\/&])#(?!\+)/g;
const WORDS = /#\[\[([^\][]+)\]\]/y;
const WORD = /#([^\s\0#,!?'"()[\]]*[^\s\0#,!?'"()[\].;:。，；：！？])/y;

function tagsIn(line: string): Tag[] {
  if (!line.includes("#")) return [];
  const masked = maskOpaque(line);
  const tags: Tag[] = [];
  for (const { index: start } of masked.matchAll(HASH)) {
    if (start < (tags.at(-1)?.end ?? 0)) continue;
    const match = matchAt(WORDS, line, start) ?? matchAt(WORD, masked, start);
    const name = match && singleSpaced(match[1]);
    if (name) tags.push({ start, end: start + match![0].length, name });
  }
  return tags;
}

/** A tag as it is written; null for a name that cannot be. */
export function tagText(name: string): string | null {
  return [`#${name}`, `#[[${name}]]`].find((text) => tagsIn(text)[0]?.name === name) ?? null;
}

/** The tags in the value of `tags::`. */
export function listedTags(value: string): Tag[] {
  return Array.from(
    value.matchAll(/#?\[\[([^\][]*)\]\]|#([^\s,，]+)|[^\s,，](?:[^,，]*[^\s,，])?/g),
    ({ 0: written, 1: linked, 2: word, index }) => (
      { start: index, end: index + written.length, name: singleSpaced(linked ?? word ?? written) }
    ),
  ).filter(({ name }) => name !== "");
}
