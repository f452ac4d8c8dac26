import type { Place } from "../errors/errors.ts";
import type { Span, Splice } from "../text/splice.ts";

/** Something wrong that does not stop the work. */
export interface Diagnostic extends Place {
  /** A name for this kind of problem, such as `impossible-date`. */
  readonly rule: string;
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** What a rule of `check` found. The span is the part of one line that is at fault. */
export interface Finding extends Span {
  readonly rule: string;
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
  /** The repair, where there is one right answer. */
  readonly fix?: readonly Splice[];
}
