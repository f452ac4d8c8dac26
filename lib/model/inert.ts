/** A title that can be no checkbox, heading, field or date of the note that quotes it. */
export function inert(title: string): string {
  const text = title.replaceAll("`", "").replace(/<(?=\d{4}-\d\d-\d\d|%%|!--)/g, "‹");
  return /^\p{L}[^\s:]*(?: |$)/u.test(text) ? text : `“${text}”`;
}
