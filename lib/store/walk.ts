import { isNoteName } from "../dialects/extensions.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { cleanText } from "../text/lines.ts";
import type { Paths } from "../session/session.ts";
import { fileError, readBytes, realPath, statOf } from "./disk.ts";
import { decode } from "./encoding.ts";
import { IgnoreRules } from "./ignore_rules.ts";
import { leavesRoot } from "./paths.ts";
import { skipped } from "./skipped.ts";
import type { Store } from "./store.ts";

/** Which files make up a notebook. All paths are from its root. */
export interface Scope {
  readonly sources: readonly Source[];
  /** Lines as in a `.gitignore`. They win over every ignore file. */
  readonly exclude: readonly string[];
  /** Files and folders of templates. */
  readonly templates: ReadonlySet<string>;
}

export interface Source {
  /** A file, or a folder: empty for the root. No ignore file above it has a say. */
  readonly path: string;
  /** Picks among a folder's notes. */
  readonly pattern: RegExp | null;
}

interface Visit {
  readonly path: string;
  readonly real: string;
  readonly rules: IgnoreRules | null;
  readonly pattern: RegExp | null;
}

const IGNORE_FILES = [".gitignore", ".ignore"];

/** The names that Syncthing, Dropbox, Nextcloud, ownCloud, Obsidian, Seafile and Proton give. */
const CONFLICT_COPY =
  /\.sync-conflict-\d|conflicted copy[^()]{0,80}\)|_conflict-\d{8}-|\(SFConflict |\(# Edit conflict /i;

/** Finds a notebook's notes. One walker walks once. */
export class Walker {
  readonly #paths: Paths;
  readonly #scope: Scope;
  readonly #warn: (diagnostic: Diagnostic) => void;
  readonly #excluded: IgnoreRules;
  readonly #files: string[] = [];
  /** The names of the notes taken from each folder, by its real path. */
  readonly #taken = new Map<string, Set<string>>();
  readonly #read = new Set<string>();
  readonly #links: Omit<Visit, "real">[] = [];
  #progress: Store["progress"] = () => {};

  constructor(paths: Paths, scope: Scope, warn: (diagnostic: Diagnostic) => void) {
    this.#paths = paths;
    this.#scope = scope;
    this.#warn = warn;
    this.#excluded = new IgnoreRules(scope.exclude, "", null);
  }

  /** Every note, in path order. A file that two paths reach is listed under the first. */
  async files(progress: Store["progress"] = () => {}): Promise<string[]> {
    this.#progress = progress;
    for (const { path, pattern } of this.#scope.sources) {
      await this.#follow({ path, pattern, rules: null }, true);
    }
    // Links come last, so that a note keeps its own name rather than a link's.
    for (const link of this.#links) await this.#follow(link, false);
    return this.#files.sort();
  }

  /** Whether a walk would list this file if it existed. */
  async includes(file: string): Promise<boolean> {
    for (const { path, pattern } of this.#scope.sources) {
      if (path === file) return true;
      const beneath = path === "" ? !leavesRoot(file) : file.startsWith(`${path}/`);
      if (beneath && pattern?.test(file) !== false && await this.#reaches(path, file)) return true;
    }
    return false;
  }

  async #reaches(source: string, file: string): Promise<boolean> {
    let rules: IgnoreRules | null = null;
    let folder = source && `${source}/`;
    for (const name of file.slice(folder.length).split("/")) {
      const path = folder + name;
      rules = this.#withRulesOf(folder, IGNORE_FILES, rules);
      folder = `${path}/`;
      if (this.#passesOver(name, path)) return false;
      if (await this.#ignores(path === file ? path : folder, rules)) return false;
    }
    return isNoteName(file) && !CONFLICT_COPY.test(file);
  }

  /** Takes in a source or a symlink, whatever it leads to. */
  async #follow(start: Omit<Visit, "real">, isSource: boolean): Promise<void> {
    const absolute = this.#paths.absolute(start.path);
    const info = statOf(absolute);
    if (
      !isSource && await this.#ignores(start.path + (info?.isDirectory ? "/" : ""), start.rules)
    ) {
      return;
    }
    const real = realPath(absolute).replaceAll(Deno.build.os === "windows" ? "\\" : "/", "/");
    if (info?.isDirectory) {
      const pending = [{ ...start, real }];
      for (const visit of pending) {
        await this.#readFolder(visit, pending);
        await this.#progress(0, this.#files.length);
      }
    } else if (isSource || isNoteName(start.path)) {
      const cut = real.lastIndexOf("/");
      // A broken link is listed too: reading it says what is wrong.
      if (info && !info.isFile) return;
      const taken = this.#takenFrom(real.slice(0, cut));
      this.#take(taken, real.slice(cut + 1), start.path, start.pattern);
    }
  }

  async #readFolder(visit: Visit, pending: Visit[]): Promise<void> {
    const { real, pattern } = visit;
    const key = `${real}\0${pattern?.source ?? ""}`;
    if (this.#read.has(key)) return;
    this.#read.add(key);
    let entries: Deno.DirEntry[];
    try {
      entries = [...Deno.readDirSync(real || "/")];
    } catch (error) {
      return this.#warn(skipped(visit.path, fileError("read this folder", visit.path, error)));
    }
    const folder = visit.path && `${visit.path}/`;
    const present = IGNORE_FILES.filter((name) => entries.some((entry) => entry.name === name));
    const rules = this.#withRulesOf(folder, present, visit.rules);
    const taken = this.#takenFrom(real);
    for (const { name, isFile, isDirectory, isSymlink } of entries) {
      const path = folder + name;
      if (this.#passesOver(name, path)) continue;
      if (isSymlink) this.#links.push({ path, rules, pattern });
      if (!isDirectory && !(isFile && isNoteName(name))) continue;
      const tested = isDirectory ? `${path}/` : path;
      const suspect = this.#excluded.mayIgnore(tested) || rules?.mayIgnore(tested);
      if (suspect && await this.#ignores(tested, rules)) continue;
      if (isDirectory) pending.push({ path, real: `${real}/${name}`, rules, pattern });
      else if (CONFLICT_COPY.test(name)) this.#warn(conflictCopy(path));
      else this.#take(taken, name, path, pattern);
    }
  }

  #takenFrom(realFolder: string): Set<string> {
    if (!this.#taken.has(realFolder)) this.#taken.set(realFolder, new Set());
    return this.#taken.get(realFolder)!;
  }

  #take(taken: Set<string>, name: string, path: string, pattern: RegExp | null): void {
    if (pattern?.test(path) === false || taken.has(name)) return;
    taken.add(name);
    this.#files.push(path);
  }

  #passesOver(name: string, path: string): boolean {
    const { templates } = this.#scope;
    return name[0] === "." || name === "node_modules" ||
      (templates.size > 0 && templates.has(path));
  }

  async #ignores(path: string, rules: IgnoreRules | null): Promise<boolean> {
    return await this.#excluded.ignores(path) || (await rules?.ignores(path) ?? false);
  }

  #withRulesOf(folder: string, names: string[], outer: IgnoreRules | null): IgnoreRules | null {
    const lines = names.flatMap((name) => {
      const file = folder + name;
      try {
        const bytes = readBytes(this.#paths.absolute(file), file);
        return cleanText((bytes && decode(bytes)?.raw) ?? "").split("\n");
      } catch (error) {
        this.#warn(skipped(file, fileError("read it", file, error)));
        return [];
      }
    });
    return lines.some(Boolean) ? new IgnoreRules(lines, folder, outer) : outer;
  }
}

function conflictCopy(file: string): Diagnostic {
  return {
    file,
    rule: "conflict-copy",
    message: "This is a sync tool's conflict copy, and is left out",
    remedy: "Merge it into the original note, then delete it.",
  };
}
