/** The one walker of folders. What it takes and leaves out is up to its rules. */
import { FileError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { isLink, realPath, skipped, statOf } from "./disk.ts";

/** `State` is what a folder hands down to those in it, such as its ignore files. */
export interface WalkRules<State> {
  /** Where a path of the walk is on disk. */
  absolute(path: string): string;
  /** The state inside a folder, which is empty or ends in `/`. */
  enter?(folder: string, holds: (name: string) => boolean, outer: State): State | Promise<State>;
  /**
   * Whether to list a file or go into a folder. The entry of a symlink says what it leads to as
   * well, which is neither a file nor a folder if it is broken.
   */
  takes(entry: Deno.DirEntry, path: string, state: State): boolean | Promise<boolean>;
  /** Hears of a folder that cannot be read. */
  fail(folder: string, error: unknown): void;
  /** Hears of what it would take, but for a name that Deno cannot open. */
  warn?(diagnostic: Diagnostic): void;
  /** Lists a file that several paths reach under the first alone. */
  readonly once?: boolean;
  /** Is told after each folder how many files there are so far. */
  progress?(files: number): void | Promise<void>;
}

export interface Start<State> {
  /** A folder, or a file that is listed whatever the rules say. */
  readonly path: string;
  readonly state: State;
}

interface Visit<State> extends Start<State> {
  /** The real paths of the folders read from its start, which keep links from going in a circle. */
  readonly read: Set<string>;
}

/** The files at and beneath the starts, in path order. */
export async function walk<State>(
  starts: readonly Start<State>[],
  rules: WalkRules<State>,
): Promise<string[]> {
  const files: string[] = [];
  const links: (Visit<State> & { readonly name: string })[] = [];
  /** The names of the files taken from each folder, by its real path. */
  const taken = new Map<string, Set<string>>();

  function take(realFolder: string, name: string, path: string): void {
    const names = rules.once ? taken.getOrInsertComputed(realFolder, () => new Set()) : null;
    if (!names?.has(name)) files.push(path);
    names?.add(name);
  }

  /** Deno lists stray bytes as U+FFFD, and under that name there is nothing. */
  function isMisnamed(name: string, path: string): boolean {
    if (!name.includes("\ufffd")) return false;
    if (statOf(rules.absolute(path)) || isLink(rules.absolute(path))) return false;
    const remedy = "Rename it. The bytes that cannot be read are shown as \ufffd.";
    rules.warn?.(skipped(path, new FileError("Its name is not UTF-8", { remedy })));
    return true;
  }

  async function follow({ path, state, read }: Visit<State>, isFolder: boolean): Promise<void> {
    const real = realPath(rules.absolute(path)).replaceAll(SEPARATOR, "/");
    if (!isFolder) {
      const cut = real.lastIndexOf("/");
      return take(real.slice(0, cut), real.slice(cut + 1), path);
    }
    const pending = [{ path, real, outer: state }];
    for (const { path, real, outer } of pending) {
      if (read.has(real)) continue;
      read.add(real);
      const entries = entriesOf(real, path, rules);
      const folder = path && `${path}/`;
      const holds = (name: string) => entries.some((entry) => entry.name === name);
      const state = rules.enter ? await rules.enter(folder, holds, outer) : outer;
      for (const entry of entries) {
        const { name } = entry;
        const path = folder + name;
        if (entry.isSymlink) links.push({ name, path, state, read });
        if (!entry.isFile && !entry.isDirectory) continue;
        // Most answers are at hand, and to await each would double the time of a walk.
        const answer = rules.takes(entry, path, state);
        if (answer === false || (answer !== true && !await answer)) continue;
        if (isMisnamed(name, path)) continue;
        if (entry.isFile) take(real, name, path);
        else pending.push({ path, real: `${real}/${name}`, outer: state });
      }
      await rules.progress?.(files.length);
    }
  }

  for (const start of starts) {
    const { isFile = true, isDirectory = false } = statOf(rules.absolute(start.path)) ?? {};
    if (isFile || isDirectory) await follow({ ...start, read: new Set() }, isDirectory);
  }
  // Links come last, so that a file keeps its own name rather than a link's.
  for (const link of links) {
    const info = statOf(rules.absolute(link.path));
    const { isFile = false, isDirectory = false } = info ?? {};
    if (info && !isFile && !isDirectory) continue;
    const entry = { name: link.name, isFile, isDirectory, isSymlink: true };
    const isTaken = await rules.takes(entry, link.path, link.state);
    if (isTaken && !isMisnamed(link.name, link.path)) await follow(link, isDirectory);
  }
  return files.sort();
}

const SEPARATOR = Deno.build.os === "windows" ? "\\" : "/";

function entriesOf<State>(real: string, path: string, rules: WalkRules<State>): Deno.DirEntry[] {
  try {
    return [...Deno.readDirSync(real || "/")];
  } catch (error) {
    rules.fail(path, error);
    return [];
  }
}
