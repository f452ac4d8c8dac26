/** Where `%%` and MDX comments and `$$` formulas end. Notes have them, and CommonMark does not. */
import { maskCode } from "../../syntax/markdown/inline.ts";

/** A blank line, a heading or a checkbox. */
const BREAK = /\n[ \t>]*(?:\n|#{1,6} |(?:[-*+]|\d{1,9}[.)]) +\[.\])/u;

/** The `$$` that closes a formula on a later line, or -1. A stray `$$` must hide no item. */
export function formulaClose(text: string, at: number, lineEnd: number): number {
  const close = text.startsWith("$$", at) ? text.indexOf("$$", at + 2) : -1;
  return close > lineEnd && !BREAK.test(text.slice(lineEnd, close)) ? close : -1;
}

export const MDX_COMMENT_END = /\*\/\}/g;

/**
 * The `%%` that closes a comment which starts after the prose of a line, or -1. So that a stray
 * `%%` hides nothing, it must follow a space, and either end its line or be closed before the next
 * blank one.
 */
export function trailingCommentClose(text: string, lineStart: number, lineEnd: number): number {
  const parts = maskCode(text.slice(lineStart, lineEnd)).split("%%");
  if (parts.length % 2 === 1 || !/\s$/.test(parts[parts.length - 2])) return -1;
  const close = text.indexOf("%%", lineEnd);
  if (close < 0 || parts[parts.length - 1].trim() === "") return close;
  return text.slice(lineEnd, close).includes("\n\n") ? -1 : close;
}
