/** Text that a note can quote, in any dialect, without gaining a task, a date or a field. */

/** Text that is no active timestamp, clock, logged state or comment, even inside a code block. */
export function withoutMarks(text: string): string {
  return text.replace(/<(?=\d{4}-\d\d-\d\d|%%|!--)/g, "‹")
    .replace(/\b(CLOCK|CLOSED|CREATED):(?=[ \t]*\[)/g, "$1")
    .replace(/\b(State[ \t]+)"([^"\n]{0,100})"/g, "$1“$2”");
}

/** A title that can start a bullet: it is no checkbox, heading or property either. */
export function inert(title: string): string {
  // `%%` would start one of Obsidian's comments.
  const text = withoutMarks(title.replaceAll("`", "")).replace(/%(?=%)/g, "% ");
  return /^\p{L}[^\s:]*(?: |$)/u.test(text) ? text : `“${text}”`;
}
