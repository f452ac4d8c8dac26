/** Goes between offsets and lines in any order, for work that asks many times about one text. */
export class LineIndex {
  readonly #text: string;
  #known: number[] | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  get #starts(): number[] {
    if (!this.#known) {
      this.#known = [0];
      for (let at = 0; (at = this.#text.indexOf("\n", at) + 1) > 0;) this.#known.push(at);
    }
    return this.#known;
  }

  get count(): number {
    return this.#starts.length - 1;
  }

  startOf(line: number): number {
    return this.#starts[line - 1];
  }

  /** Without its newline. */
  textOf(line: number): string {
    return this.#text.slice(this.startOf(line), this.startOf(line + 1) - 1);
  }

  placeOf(offset: number): { line: number; column: number } {
    const line = countWhile(this.#starts, (start) => start <= offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }
}

/** How many elements pass a test that holds for a list's first part only. */
export function countWhile<T>(list: readonly T[], test: (element: T) => boolean): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(list[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
