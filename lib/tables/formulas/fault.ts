/** Why a formula has no value. `recalculate` adds the place, and makes it a `RefusalError`. */
export class Fault extends Error {
  constructor(message: string, readonly remedy = "Correct the formula.") {
    super(message);
  }
}

export function unsupported(what: string): Fault {
  return new Fault(
    `${what} is not supported`,
    "Write the formula with what `daybook table recalc --help` lists, or recalculate in Emacs.",
  );
}

/** A user's text, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}
