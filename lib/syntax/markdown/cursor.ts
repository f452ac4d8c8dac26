const TAB = 9;
const SPACE = 32;
const NO_BREAK_SPACE = 0xa0;

/** A place in one line, which counts columns as CommonMark does: a tab may be used up in part. */
export class Cursor {
  /** The offset of the line's newline. */
  end = 0;
  at = 0;
  column = 0;
  /** The first character from `at` that is not white space, and its column. */
  next = 0;
  nextColumn = 0;
  /** Some columns of the tab at `at` are used. */
  inTab = false;
  readonly #otherSpace: number;

  constructor(readonly text: string, noBreakIsSpace: boolean) {
    this.#otherSpace = noBreakIsSpace ? NO_BREAK_SPACE : SPACE;
  }

  get indent(): number {
    return this.nextColumn - this.column;
  }

  get blank(): boolean {
    return this.next >= this.end;
  }

  isSpace(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    return code === SPACE || code === TAB || code === this.#otherSpace;
  }

  /** The first offset from `offset` that is not white space. */
  skipSpaces(offset: number): number {
    while (this.isSpace(offset)) offset++;
    return offset;
  }

  /** Where the text before `offset` ends without its white space, but not before `limit`. */
  trimBack(offset: number, limit: number): number {
    while (offset > limit && this.isSpace(offset - 1)) offset--;
    return offset;
  }

  /** The offset past the run of equal characters at `offset`. */
  endOfRun(offset: number): number {
    const code = this.text.charCodeAt(offset);
    while (this.text.charCodeAt(offset) === code) offset++;
    return offset;
  }

  startLine(start: number, end: number): void {
    this.end = end;
    this.next = start;
    this.nextColumn = 0;
    this.passMarker(0);
  }

  /** Moves past the indentation and `length` more characters. */
  passMarker(length: number): void {
    let at = this.at = this.next + length;
    let column = this.column = this.nextColumn + length;
    for (; this.isSpace(at); at++) column += this.text.charCodeAt(at) === TAB ? 4 - column % 4 : 1;
    this.next = at;
    this.nextColumn = column;
    this.inTab = false;
  }

  /** Moves past up to `columns` of indentation. */
  passColumns(columns: number): void {
    const target = Math.min(this.column + columns, this.nextColumn);
    while (this.column < target) {
      const stop = this.column + (this.text.charCodeAt(this.at) === TAB ? 4 - this.column % 4 : 1);
      this.inTab = stop > target;
      this.column = Math.min(stop, target);
      if (!this.inTab) this.at++;
    }
  }

  /** Moves past a `>` and its optional space, if the line goes on with one. */
  passQuote(): boolean {
    if (this.indent > 3 || this.text.charCodeAt(this.next) !== 62) return false;
    this.passMarker(1);
    this.passColumns(1);
    return true;
  }
}
