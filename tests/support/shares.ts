import { assert } from "./deps.ts";

/** Counts how often each kind of trial was accepted, since a refusal proves nothing of an edit. */
export class Shares {
  readonly #trials: { kind: string; accepted: boolean }[] = [];

  /** An edit that changes nothing does not count as accepted. */
  count(kind: string, accepted: boolean): void {
    this.#trials.push({ kind, accepted });
  }

  /** At least this share of all trials was accepted, and some of each of `kinds`. */
  assertAtLeast(least: number, kinds: readonly string[] = []): void {
    const accepted = this.#trials.filter((trial) => trial.accepted);
    const [some, all] = [accepted.length, this.#trials.length];
    assert(some / all >= least, `Only ${some} of ${all} trials were accepted`);
    const missing = kinds.filter((kind) => !accepted.some((trial) => trial.kind === kind));
    assert(missing.length === 0, `Never accepted: ${missing.join(", ")}`);
  }
}
