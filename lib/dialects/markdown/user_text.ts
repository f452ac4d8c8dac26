/** Keeps what a user typed from being read as syntax. */
import { RefusalError } from "../../errors/errors.ts";
import { applySplices, replaceSpan, type Span } from "../../text/splice.ts";
import { isTagName, maskCode, TAG_NAME } from "../../syntax/markdown/inline.ts";

/** One line that opens no comment. `%\%` still shows as `%%`. */
export function inlineText(typed: string): string {
  const text = typed.split("\n").map((line) => line.trim()).filter(Boolean).join(" ");
  const masked = maskCode(text);
  if (masked.split("%%").length % 2 === 1) return text;
  return text.replace(/%(?=%)/g, (percent, at) => masked[at] === "%" ? "%\\" : percent);
}

/** A line that opens no block. */
export function proseLine(line: string): string {
  return line.replace(/^(\d{1,9}(?=[.)](?:\s|$))|(?=[-+*_=#<>%]|```|~~~|\[[^\]]*\]:))/, "$1\\");
}

/** Puts in code the spans of a title that `marksOf` finds, since there they are only text. */
export function withMarksAsCode(
  title: string,
  marksOf: (title: string) => readonly Span[],
): string {
  const asCode = (span: Span) => replaceSpan(span, `\`${title.slice(span.start, span.end)}\``);
  const text = applySplices(title, marksOf(title).map(asCode));
  if (marksOf(text).length === 0) return text;
  throw new RefusalError("Part of this title would be read as a field", {
    excerpt: title,
    remedy: "Leave that part out, or put it between a pair of backticks.",
  });
}

/** A title whose last `#` does not close its heading. */
export function headingText(title: string): string {
  return inlineText(title).replace(/(?<!\S)#+$/, "\\$&");
}

const WHOLE_TAG = new RegExp(`^${TAG_NAME}$`, "u");

export function checkTag(name: string): void {
  if (WHOLE_TAG.test(name) && isTagName(name)) return;
  throw new RefusalError(`A Markdown tag cannot be "${name}"`, {
    remedy: "Use letters, digits, -, _ and /, with at least one that is not a digit.",
  });
}
