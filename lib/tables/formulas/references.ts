/** The syntax of `@2$3`, `$name`, `B3` and ranges of them. */

/** Each part as written after its `@` or `$`; null for the current row or column. */
export interface Corner {
  readonly row: string | null;
  readonly column: string | null;
}

export interface Reference {
  readonly text: string;
  readonly from: Corner;
  /** Null for one field. */
  readonly to: Corner | null;
}

const ROW = String.raw`(@#|<+|>+|[-+]?I+(?:[-+]\d+)?|[-+]?\d+)`;
const COLUMN = String.raw`(?:\$(\$#|<+|>+|[-+]?\d+|[\p{L}_][\p{L}\d_]*))?`;
const NUMBERED = new RegExp(`(?:@${ROW})?${COLUMN}`, "uy");
/** In `@I..II` the second `@` is left out. */
const SECOND = new RegExp(`(?:@?${ROW})?${COLUMN}`, "uy");
const LETTERED = /([A-Z])(\d+|&(?!&))(?![\w(])/y;

/** The reference that starts at an offset, if one does. */
export function referenceAt(text: string, start: number): Reference | null {
  const first = cornerAt(text, start, NUMBERED);
  if (!first) return null;
  const second = text.startsWith("..", first.end) ? cornerAt(text, first.end + 2, SECOND) : null;
  return { text: text.slice(start, (second ?? first).end), from: first, to: second };
}

function cornerAt(text: string, at: number, form: RegExp): Corner & { end: number } | null {
  LETTERED.lastIndex = form.lastIndex = at;
  const lettered = LETTERED.exec(text);
  if (lettered) {
    const [whole, letter, row] = lettered;
    const column = `${letter.charCodeAt(0) - 64}`;
    return { row: row === "&" ? null : row, column, end: at + whole.length };
  }
  const [whole, row = null, column = null] = form.exec(text)!;
  return whole === "" ? null : { row, column, end: at + whole.length };
}
