import type { Span, Splice } from "./splice.ts";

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
