import { RefusalError } from "../../errors/errors.ts";
import type { Span } from "../../text/splice.ts";
import { skipSpaces, trimBack } from "../../syntax/markdown/inline.ts";
import { withoutWords } from "../markdown/line_edits.ts";
import { inlineText, withMarksAsCode } from "../markdown/user_text.ts";
import { withWords } from "./fields.ts";
import { markedSpans, parseTaskLine } from "./task_line.ts";

/** A typed title in which nothing is a field. */
export function titleText(typed: string): string {
  return withMarksAsCode(inlineText(typed), (title) => {
    const { fields, blockLink } = parseTaskLine(` ${title}`);
    const marks: Span[] = blockLink ? [...fields, blockLink] : [...fields];
    return marks.map(({ start, end }) => ({ start: start - 1, end: end - 1 }));
  });
}

/** Puts the title where the first words of the old one were. All that is not title stays. */
export function withTitle(body: string, typed: string): string {
  const line = parseTaskLine(body);
  const title = titleText(typed);
  const given = parseTaskLine(title).extras.map(({ name }) => name);
  const kept = [...markedSpans(line), ...line.extras.filter(({ name }) => !given.includes(name))]
    .sort((a, b) => a.start - b.start);
  const words: Span[] = [];
  let at = 0;
  for (const mark of [...kept, { start: body.length, end: body.length }]) {
    const start = skipSpaces(body, at);
    if (start < mark.start) words.push({ start, end: trimBack(body, mark.start) });
    at = Math.max(at, mark.end);
  }
  const [first, ...rest] = words;
  if (!first) return withWords(body, ` ${title}`);
  const head = body.slice(0, first.start);
  const tail = withoutWords(body, rest).slice(first.end);
  const result = head + (/\s$/.test(head) ? "" : " ") + title + (/^\S/.test(tail) ? " " : "") +
    tail;
  const values = (text: string) => parseTaskLine(text).fields.map(({ value }) => value).join("\n");
  if (values(result) === values(body)) return result;
  throw new RefusalError("This title would run into one of the line's fields", {
    remedy: "Move the fields to the end of the line first.",
  });
}
