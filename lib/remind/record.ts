/** The reminders that one way of announcing them has given for a notebook. */
import { FileError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { fileError, readBytes, realPath, writePrivate } from "../store/disk.ts";
import { digestOf } from "../store/encoding.ts";
import { Locks } from "../store/transaction.ts";
import type { Day } from "../time/civil.ts";
import { formatDay } from "../time/iso.ts";
import type { Due } from "./due.ts";

export class ReminderRecord {
  readonly #folder: string;
  readonly #path: string;
  /** Keys start with their date, and those before this one are dropped. */
  readonly #oldest: string;

  constructor({ notes, paths }: Session, way: string, today: Day) {
    const { stateFolder } = notes.context;
    if (stateFolder === null) {
      throw new FileError("There is no folder for the record of reminders", {
        remedy: "Set HOME or XDG_STATE_HOME.",
      });
    }
    this.#folder = `${stateFolder}/reminders`;
    this.#path = `${this.#folder}/${digestOf(`${realPath(paths.root)}\n${way}`)}`;
    this.#oldest = formatDay(today - 2);
  }

  /** Those that were not given yet, each with its new keys alone. */
  missing(due: readonly Due[], given = this.#read()): Due[] {
    return due.flatMap(({ reminder, keys: all }) => {
      const keys = all.filter((key) => !given.has(key));
      for (const key of keys) given.add(key);
      return keys.length > 0 ? { reminder, keys } : [];
    });
  }

  /**
   * Records a reminder, unless another run just has. That comes before announcing it, so that no
   * run waits for another's slow program.
   */
  claim(due: Due): Promise<Due | undefined> {
    return this.#change((given) => this.missing([due], given)[0]);
  }

  /** Leaves a reminder to the next run. */
  release({ keys }: Due): Promise<void> {
    return this.#change((given) => keys.forEach((key) => given.delete(key)));
  }

  #read(): Set<string> {
    const text = new TextDecoder().decode(readBytes(this.#path, this.#path) ?? undefined);
    return new Set(text.split("\n").filter((key) => key >= this.#oldest));
  }

  async #change<T>(change: (given: Set<string>) => T): Promise<T> {
    using locks = new Locks(this.#folder);
    await locks.hold([this.#path]);
    const given = this.#read();
    const result = change(given);
    try {
      writePrivate(this.#path, [new TextEncoder().encode([...given].join("\n"))]);
    } catch (error) {
      throw fileError("record the reminders", this.#path, error);
    }
    return result;
  }
}
