/** A stretch of a title. With a `url`, it is a link that is safe to make clickable. */
export interface TitlePart {
  readonly text: string;
  readonly url: string | null;
}

/** Every part is bounded, so a long title full of brackets still takes linear time. */
const LINK = new RegExp(
  [
    /\[\[([^[\]|]{1,2000})(?:(?:\]\[|\|)([^[\]]{1,500}))?\]\]/,
    /\[([^[\]]{1,500})\]\(((?:[^\s()[\]]|\([^\s()[\]]{0,200}\)){1,2000})\)/,
    /\b(https?:\/\/[^\s<>"[\]]{0,2000}[^\s<>"[\].,;:!?')])/,
  ].map((pattern) => pattern.source).join("|"),
  "g",
);

/** A title with its links, in Org's, Markdown's or a wiki's form, reduced to their text. */
export function titleParts(title: string): TitlePart[] {
  const parts: TitlePart[] = [];
  let at = 0;
  for (const found of title.matchAll(LINK)) {
    const [whole, target, description, label, destination, bare] = found;
    const url = target ?? destination ?? bare;
    parts.push({ text: title.slice(at, found.index), url: null });
    parts.push({ text: description ?? label ?? url, url: isSafe(url) ? url : null });
    at = found.index + whole.length;
  }
  return [...parts, { text: title.slice(at), url: null }].filter(({ text }) => text !== "");
}

function isSafe(url: string): boolean {
  return /^(?:https?:\/\/|mailto:|tel:)\S+$/i.test(url);
}
