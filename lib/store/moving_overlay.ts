import { RefusalError } from "../errors/errors.ts";
import { realPath, statOf } from "./disk.ts";
import { Overlay } from "./overlay.ts";
import { isWithin } from "./paths.ts";
import type { Rename } from "./rename.ts";
import type { NoteStore } from "./types.ts";

/**
 * An overlay that goes on after its renames, and so shows files under their new paths. A change to
 * such a file is still written to the old path, before the rename.
 */
export class MovingOverlay extends Overlay {
  readonly #outer: MovingOverlay | null;
  readonly #shown: Rename[] = [];
  /** The old and new paths of the files that have moved, each with whether it exists. */
  readonly #moved = new Map<string, boolean>();
  #merged = new WeakMap<object, ReadonlyMap<string, boolean>>();

  constructor(beneath: NoteStore) {
    super(beneath);
    this.#outer = beneath instanceof MovingOverlay ? beneath : null;
  }

  /** Call it after each `adopt`. */
  async showRenames(): Promise<void> {
    const { paths } = this.context;
    for (const rename of this.renames.slice(this.#shown.length)) {
      const [from, to] = [paths.resolve(rename.from), paths.resolve(rename.to)];
      const isFolder = statOf(rename.from)?.isDirectory;
      for (const file of isFolder ? await this.files({ under: from, all: true }) : [from]) {
        this.#moved.set(file, false).set(to + file.slice(from.length), true);
      }
      this.#shown.push(rename);
      this.#merged = new WeakMap();
      this.forget();
    }
  }

  /** `undo` takes the renames of a step back one by one, so none may build on another. */
  checkUnmoved(file: string): void {
    this.#outer?.checkUnmoved(file);
    const real = this.#realOf(file);
    const meets = (path: string) => isWithin(path, real) || isWithin(real, path);
    if (!this.renames.some(({ from, to }) => meets(from) || meets(to))) return;
    throw new RefusalError("This path is part of an earlier move in the same transaction", {
      file: this.context.paths.shown(file),
      remedy: "Move each file once, or make this move in a transaction of its own.",
    });
  }

  /** The path that a file has once the renames are done. */
  laterPath(file: string): string {
    return this.#across(file, "from", "to") ?? file;
  }

  override overlaid(): ReadonlyMap<string, boolean> {
    const own = super.overlaid();
    if (this.#moved.size === 0) return own;
    return this.#merged.getOrInsertComputed(own, () => new Map([...own, ...this.#moved]));
  }

  override exists(file: string): boolean {
    const stored = this.storedPath(file);
    return stored !== null && (super.exists(stored) || (stored !== file && super.exists(file)));
  }

  protected override storedPath(file: string): string | null {
    return this.#across(file, "to", "from") ?? (this.laterPath(file) === file ? file : null);
  }

  /** The path at the other end of the rename that holds a file. */
  #across(file: string, here: keyof Rename, there: keyof Rename): string | undefined {
    if (this.#shown.length === 0) return;
    const real = this.#realOf(file);
    const rename = this.#shown.find((each) => isWithin(each[here], real));
    return rename && this.context.paths.resolve(rename[there] + real.slice(rename[here].length));
  }

  #realOf(file: string): string {
    return realPath(this.context.paths.absolute(file));
  }
}
