/** A stretch of text: `start` is in it and `end` is not. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces a span with other text. Every edit is a list of these against one version of a text. */
export interface Splice extends Span {
  readonly text: string;
}

export function insertAt(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

export function replaceSpan({ start, end }: Span, text: string): Splice {
  return { start, end, text };
}

/** By position. Insertions at one offset keep their order, and go before a replacement there. */
export function inOrder(splices: readonly Splice[]): Splice[] {
  return splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function overlap(splices: readonly Splice[]): boolean {
  return inOrder(splices).some((splice, i, all) => i > 0 && splice.start < all[i - 1].end);
}

export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = "";
  let at = 0;
  for (const splice of inOrder(splices)) {
    if (splice.start < at || splice.end < splice.start || splice.end > text.length) {
      throw new RangeError(`Splice ${splice.start}-${splice.end} overlaps or leaves the text`);
    }
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at);
}

/** A span, splice or finding of one text, counted in another that starts `by` characters earlier. */
export function shifted<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}
