import type { Place } from "../errors/errors.ts";

/** Something wrong that does not stop the work. */
export interface Diagnostic extends Place {
  /** A name for this kind of problem, such as `impossible-date`. */
  readonly rule: string;
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
}
