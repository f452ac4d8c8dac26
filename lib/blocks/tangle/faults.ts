/** What cannot be tangled stops the command, or under `keepGoing` only the files that it touches. */
import { DaybookError, TrustError, UsageError } from "../../errors/errors.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { MissingConsent } from "../consent.ts";
import { Interruption } from "../run/block_runner.ts";

const STOP_ALL = [MissingConsent, TrustError, UsageError, Interruption];

export class Faults {
  readonly #errors = new Map<string, Diagnostic>();
  /** The first fault of each file that is stopped. */
  readonly stopped = new Map<string, DaybookError>();

  constructor(readonly keepGoing: boolean) {}

  /** Each once, though one included block may fail in several files. */
  get errors(): Diagnostic[] {
    return [...this.#errors.values()];
  }

  add(error: unknown, files: readonly string[]): void {
    if (!(error instanceof DaybookError) || STOP_ALL.some((kind) => error instanceof kind)) {
      throw error;
    }
    const { message, place, remedy } = error;
    if (!this.keepGoing) {
      const hint = "No file was written. With --keep-going, those without a fault are.";
      throw Object.assign(error, { remedy: remedy ? `${remedy}\n${hint}` : hint });
    }
    this.#errors.set(`${place.file}:${place.line}:${message}`, {
      ...place,
      rule: "cannot-tangle",
      message,
      remedy: remedy ?? "",
    });
    for (const file of files) if (!this.stopped.has(file)) this.stopped.set(file, error);
  }

  /** Does a part of the work for a file. */
  async attempt(file: string, work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.add(error, [file]);
    }
  }
}
