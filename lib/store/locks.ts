import { ConflictError } from "../errors/errors.ts";
import { digestOf } from "./bytes.ts";
import { fileError } from "./disk.ts";

const RETRY_MS = 5;
const MOST_WAIT_MS = 60_000;

/**
 * Locks on files, held by the operating system, so that a process that dies leaves none behind.
 * Paths share 256 lock files, which bounds both the state folder and the open files.
 */
export class Locks implements Disposable {
  readonly #folder: string;
  readonly #held = new Map<string, Deno.FsFile>();

  constructor(stateFolder: string) {
    this.#folder = `${stateFolder}/locks`;
  }

  /** Holds the locks of these files afterwards. Taking them in order rules out a deadlock. */
  async hold(reals: readonly string[]): Promise<void> {
    // Two spellings may be one file on macOS and Windows.
    const names = reals.map((real) => digestOf(real.normalize().toLowerCase()).slice(-2));
    if (names.every((name) => this.#held.has(name))) return;
    this[Symbol.dispose]();
    try {
      Deno.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      for (const name of [...new Set(names)].sort()) {
        const options = { write: true, create: true, mode: 0o600 };
        const file = Deno.openSync(`${this.#folder}/${name}`, options);
        this.#held.set(name, file);
        await lock(file);
      }
    } catch (error) {
      throw fileError("take a lock", this.#folder, error);
    }
  }

  [Symbol.dispose](): void {
    for (const file of this.#held.values()) file.close();
    this.#held.clear();
  }
}

/** Polls, since waiting on a thread would let many writers of one process use up the threads. */
async function lock(file: Deno.FsFile): Promise<void> {
  for (let waited = 0; !file.tryLockSync(true); waited += RETRY_MS) {
    if (waited >= MOST_WAIT_MS) {
      throw new ConflictError(
        "Another daybook has been writing for a minute, so nothing was written",
        {
          remedy: "Resume or end it, if it was stopped, and try again.",
        },
      );
    }
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}
