/** How many terminal cells a text takes. The text must hold no escape codes. */
import { eastAsianWidth } from "../deps/east_asian_width.ts";

const NARROW = /^[\x20-\x7e\xa0-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027\u2500-\u259f]*$/;

/** One character as a reader sees it: a flag, or a base with its marks and joined emoji. */
const CLUSTER =
  /\p{RI}{2}|[^](?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}\u1160-\u11ff]|\u200d\p{Extended_Pictographic}?)*/gu;

function clusterWidth(cluster: string): number {
  if (/^[\p{M}\p{Cf}\p{Cc}]/u.test(cluster)) return 0;
  if (/^(?:\p{RI}\p{RI}|\p{Emoji}\ufe0f)/u.test(cluster)) return 2;
  const spacingMarks = cluster.match(/\p{Mc}/gu)?.length ?? 0;
  return eastAsianWidth(cluster.codePointAt(0)!) + spacingMarks;
}

export function displayWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  let width = 0;
  for (const [cluster] of text.matchAll(CLUSTER)) width += clusterWidth(cluster);
  return width;
}

/** Cuts a text to a width, and marks the cut with `…`. */
export function truncate(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  let kept = "";
  let used = 0;
  for (const [cluster] of text.matchAll(CLUSTER)) {
    used += clusterWidth(cluster);
    if (used > width - 1) break;
    kept += cluster;
  }
  return width < 1 ? "" : `${kept.trimEnd()}…`;
}

export function padEnd(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - displayWidth(text)));
}

export function padStart(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - displayWidth(text))) + text;
}

/** The characters of a text as a reader sees them. */
export function charactersOf(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}
