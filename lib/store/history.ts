/**
 * The undo history of one notebook: a file for each step, numbered in order. An undo is recorded as
 * any write is, in a list of its own, and to take that record back is to redo.
 */
import { discard, fileError, isMissing, realPath, statOf, writePrivate } from "./disk.ts";
import { digestOf } from "./encoding.ts";
import { pack, type Step, unpack } from "./history_record.ts";
import type { Paths } from "./paths.ts";

const MOST_ENTRIES = 200;
const MOST_BYTES = 100 * 1024 * 1024;

/** A list of steps, by the command that takes its latest one back. */
export type Direction = "undo" | "redo";

export interface StoredStep {
  readonly path: string;
  readonly step: ReturnType<typeof unpack>;
}

/** Whoever changes it holds the lock of `root`. */
export class History {
  readonly root: string;
  readonly #stateFolder: string;
  /** A part of a larger notebook may have steps of its own, from the first release. */
  readonly #roots: readonly string[];

  constructor(stateFolder: string, paths: Paths) {
    this.#stateFolder = stateFolder;
    this.root = realPath(paths.outerRoot);
    this.#roots = [...new Set([this.root, realPath(paths.root)])];
  }

  /** Returns the path of the record, which is whole and synced. */
  record(direction: Direction, step: Step): string {
    const folder = this.#folderOf(this.root);
    try {
      const latest = parseInt(this.#paths(direction)[0]?.slice(folder.length + 1) ?? "0");
      const path = `${folder}/${String(latest + 1).padStart(10, "0")}.${direction}`;
      this.replace(path, step);
      return path;
    } catch (error) {
      throw fileError("keep the undo history", folder, error);
    }
  }

  replace(path: string, step: Step): void {
    writePrivate(path, pack(step, this.root), { sync: true });
  }

  /** After a new step: drops what could be redone, and the oldest steps beyond the bounds. */
  trim(): void {
    this.#paths("redo|.+\\.tmp").forEach(discard);
    let bytes = 0;
    this.#paths("undo").forEach((path, age) => {
      bytes += statOf(path)?.size ?? 0;
      if (age >= MOST_ENTRIES || (age > 0 && bytes > MOST_BYTES)) discard(path);
    });
  }

  /** Latest first. */
  *steps(direction: Direction): Generator<StoredStep> {
    const lists = this.#roots.map((root) => ({ root, paths: this.#paths(direction, root) }));
    const timeOf = ({ paths }: (typeof lists)[number]): number =>
      paths.length === 0 ? -1 : Number(statOf(paths[0])?.mtime ?? 0);
    while (true) {
      const { root, paths } = lists.reduce((a, b) => timeOf(b) > timeOf(a) ? b : a);
      const path = paths.shift();
      if (path === undefined) return;
      try {
        yield { path, step: unpack(Deno.readFileSync(path), root) };
      } catch (error) {
        if (!isMissing(error)) throw fileError("read the undo history", path, error);
      }
    }
  }

  #folderOf(root: string): string {
    return `${this.#stateFolder}/history/${digestOf(root)}`;
  }

  /** Latest first. `ending` is a regular expression. */
  #paths(ending: string, root = this.root): string[] {
    const folder = this.#folderOf(root);
    if (!statOf(folder)) return [];
    const pattern = new RegExp(`^\\d{10}\\.(${ending})$`);
    return [...Deno.readDirSync(folder)].filter(({ name }) => pattern.test(name))
      .map(({ name }) => `${folder}/${name}`).sort().reverse();
  }
}
