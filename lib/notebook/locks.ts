import { digestOf } from "./bytes.ts";
import { fileError } from "./disk.ts";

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
        // Waiting on a thread would let many writers of one process use up the threads.
        while (!file.tryLockSync(true)) await new Promise((resume) => setTimeout(resume, 5));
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
