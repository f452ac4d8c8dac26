/** Keeps a user's words from being read as syntax, with the zero-width space that Org uses too. */
import { applySplices, insertAt } from "../../../text/splice.ts";
import type { Workflow } from "../../keywords.ts";
import {
  cookiesIn,
  ESCAPE,
  type Heading,
  headingAt,
  isCommented,
  tagsIn,
} from "../../../syntax/org/heading.ts";
import { stampsIn } from "../../../syntax/org/inline.ts";

/** A drawer's marker, a setting or block, a clock, a logged state, a checkbox. */
const LINE_SYNTAX =
  /^(\s*)(?=:\S+:\s*$|#\+|CLOCK:|(?:[-+*]|\w+[.)])\s+(?:State\s+"|CLOSING NOTE|\[@|\[[ xX-]\]))/;

/** What the user should know when `written` is not quite what was typed. */
export function escapeNotices(written: string, typed: string): string[] {
  const added = written.split(ESCAPE).length > typed.split(ESCAPE).length;
  return added ? ["Part of the text looks like Org syntax. A zero-width space keeps it text."] : [];
}

/** Where the active stamps of a line are, apart from those that `allowed` has too. */
export function eventOffsets(line: string, allowed = ""): number[] {
  return stampsIn(line, 0, line.length).flatMap((stamp) => {
    if (line[stamp.start] !== "<" || allowed.includes(line.slice(stamp.start, stamp.end))) {
      return [];
    }
    return "last" in stamp && stamp.last ? [stamp.start, stamp.last.start] : [stamp.start];
  });
}

/** A title that follows a heading's priority. What `old` already meant, it may go on meaning. */
export function escapeTitle(typed: string, old = ""): string {
  const line = typed.replace(/\s*\n\s*/g, " ").trim();
  const whole = { start: 0, end: line.length };
  // An empty cookie has no other reading, and is how a user asks for a count.
  const counts = cookiesIn(line, whole).filter(({ done }) => done !== null);
  const title = escapeAfter(line, [
    ...eventOffsets(line, old),
    ...counts.map(({ start }) => start),
  ]);
  const comments = isCommented(line, whole) && !isCommented(old, { start: 0, end: old.length });
  return (comments ? ESCAPE : "") + title + (endsLikeTags(title) ? ESCAPE : "");
}

export function endsLikeTags(title: string): boolean {
  return tagsIn(title.split(/[ \t\u00a0]/).at(-1)!).length > 0;
}

/** The escape that a title needs in front, given the keyword and priority that come before it. */
export function leadingEscape(
  title: string,
  before: Pick<Heading, "keyword" | "priority">,
  workflow: Workflow,
): string {
  if (before.priority) return "";
  const line = `* ${before.keyword ?? ""} ${title}`;
  const { keyword, priority } = headingAt(line, 0, workflow.keywords);
  return keyword !== before.keyword || priority !== null ? ESCAPE : "";
}

/** One line of a note, which will be indented. */
export function escapeNoteLine(line: string): string {
  return escapeAfter(line, eventOffsets(line)).replace(LINE_SYNTAX, `$1${ESCAPE}`);
}

function escapeAfter(line: string, brackets: readonly number[]): string {
  return applySplices(line, brackets.map((offset) => insertAt(offset + 1, ESCAPE)));
}
