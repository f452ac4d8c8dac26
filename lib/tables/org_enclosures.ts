/** Pairs the lines that open and close Org's blocks, drawers and LaTeX environments. */

const OPENS = /^[ \t]*(?:#\+begin_(\S+)|\\begin(\{[\w*]+\})|(:)(?!end:)[\w-]+:[ \t]*$)/i;
const CLOSES = /^[ \t]*(?:#\+end_(\S+)|\\end(\{[\w*]+\})|(:)end:)[ \t]*$/i;

/** The types of enclosure that hold no Org. */
export const OPAQUE = /^(?:src|example|export|comment|\{.*)$/;

/** A block, a drawer (its type is `:`) or a LaTeX environment (`{name}`). */
export interface Enclosure {
  readonly type: string;
  /** The index of the line that closes it. */
  readonly last: number;
}

/** The type of the enclosure that a line would open or close, in lower case. */
export function delimiterOf(line: string, side: "opens" | "closes"): string | undefined {
  const match = (side === "opens" ? OPENS : CLOSES).exec(line);
  return match ? (match[1] ?? match[2] ?? match[3]).toLowerCase() : undefined;
}

/** By the index of the line that opens each. */
export function enclosuresOf(lines: readonly { readonly text: string }[]): Map<number, Enclosure> {
  const enclosures = new Map<number, Enclosure>();
  // An enclosure must close before the next heading, so ends are found from the bottom.
  const closers = new Map<string, number>();
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at].text;
    if (line.startsWith("*") && /^\*+ /.test(line)) closers.clear();
    const [opens, closes] = [delimiterOf(line, "opens"), delimiterOf(line, "closes")];
    if (closes) closers.set(closes, at);
    if (opens && closers.has(opens)) enclosures.set(at, { type: opens, last: closers.get(opens)! });
  }
  return enclosures;
}
