import { dirname, relative, resolve } from "../deps/path.ts";
import { TrustError } from "../errors/errors.ts";
import { asOnDisk, realPath } from "./disk.ts";

/** How far outside its folder a notebook may reach. */
export interface Reach {
  /** After `daybook trust`, anywhere. */
  readonly trusted: boolean;
  /** Files and folders that the user named, with a flag or in their own settings. */
  readonly named: readonly string[];
}

/** Turns the paths that users type and read into `file`s, which start at the root, and back. */
export interface Paths {
  readonly root: string;
  /** The root of the larger notebook that this one is a part of, or else `root`. */
  readonly outerRoot: string;
  readonly cwd: string;
  /** The file for a path that the user gave. Naming a file allows access outside the notebook. */
  named(path: string): string;
  /** The file for a path on stdin. It counts as named only if it is spelled outside the notebook. */
  piped(path: string): string;
  /** The file for a path in a note or a setting: from the root, or from the folder of `beside`. */
  resolve(path: string, beside?: string): string;
  absolute(file: string): string;
  /** The path from the working directory. */
  shown(file: string): string;
  /** Whether the file lies inside the notebook once symlinks are followed. */
  inside(file: string): boolean;
  /** The one check that keeps an untrusted notebook in its folder. Returns the real path. */
  guard(file: string, action: "read" | "write"): string;
}

const NEEDS_RESOLVING = /^$|^[./]|\/[./]|\/$/;

/** The path from a folder, with `/`. */
export function pathFrom(folder: string, absolute: string): string {
  const path = relative(folder, absolute);
  return Deno.build.os === "windows" ? path.replaceAll("\\", "/") : path;
}

/** Whether a path from the root leaves it, by its spelling. */
export function leavesRoot(file: string): boolean {
  return file === ".." || file.startsWith("../") ||
    (Deno.build.os === "windows" && /^([a-z]:|\/)/i.test(file));
}

export function isWithin(folder: string, absolute: string): boolean {
  return !leavesRoot(pathFrom(folder, absolute));
}

export function createPaths(
  root: string,
  outerRoot: string,
  cwd: string,
  env: Env,
  reach: Reach,
): Paths {
  const realRoot = realPath(root);
  const namedPlaces = reach.named.map((path) => realPath(path));
  const namedFiles = new Set<string>();
  const rootShown = pathFrom(cwd, root);
  const cwdIsBeneath = rootShown !== "" && isWithin(root, cwd);
  const prefix = root.endsWith("/") ? root : `${root}/`;
  // A scan asks for every note's, and resolving one costs more than its `stat`.
  const absolute = (file: string): string =>
    Deno.build.os === "windows" || NEEDS_RESOLVING.test(file) ? resolve(root, file) : prefix + file;

  /** A path that reaches a note by way of a link to the notebook is that same note. */
  function fileOf(path: string): string {
    const file = pathFrom(root, path);
    if (!leavesRoot(file)) return file;
    const real = pathFrom(realRoot, realPath(path));
    return leavesRoot(real) ? file : real;
  }

  function shown(file: string): string {
    if (cwdIsBeneath || file === "" || leavesRoot(file)) {
      return pathFrom(cwd, absolute(file)) || ".";
    }
    return rootShown === "" ? file : `${rootShown}/${file}`;
  }

  const fromCwd = (path: string): string => asOnDisk(resolvePath(cwd, path, env));

  function named(path: string): string {
    const resolved = fromCwd(path);
    namedFiles.add(realPath(resolved));
    return fileOf(resolved);
  }

  return {
    root,
    outerRoot,
    cwd,
    absolute,
    shown,
    named,
    piped(path) {
      const resolved = fromCwd(path);
      // The notebook's folder may have another name, through a link.
      for (let folder = resolved; folder !== dirname(folder);) {
        folder = dirname(folder);
        if (realPath(folder) === realRoot) return pathFrom(folder, resolved);
      }
      return named(path);
    },
    resolve(path, beside) {
      const folder = beside === undefined ? root : dirname(absolute(beside));
      return fileOf(asOnDisk(resolvePath(folder, path, env)));
    },
    inside: (file) => isWithin(realRoot, realPath(absolute(file))),
    guard(file, action) {
      const real = realPath(absolute(file));
      if (reach.trusted || namedFiles.has(real)) return real;
      const inside = [realRoot, ...namedPlaces].some((place) => isWithin(place, real));
      // Git runs what its own folder holds, so a write there would start a program.
      const inGit = action === "write" && /(^|\/)\.git(\/|$)/i.test(pathFrom(realRoot, real));
      if (inside && !inGit) return real;
      const where = inside ? "belongs to git" : "is outside the notebook";
      throw new TrustError(`Will not ${action} this file: it ${where}`, {
        file: pathFrom(cwd, real),
        remedy: "If the notebook is yours, or you have read its settings, run `daybook trust`.",
      });
    },
  };
}

export type Env = (name: string) => string | undefined;

/** The variable of each folder, then its default on Linux, macOS and Windows. */
const FOLDERS = {
  config: ["XDG_CONFIG_HOME", ".config", ".config", "AppData/Roaming"],
  cache: ["XDG_CACHE_HOME", ".cache", "Library/Caches", "AppData/Local/cache"],
  state: ["XDG_STATE_HOME", ".local/state", "Library/Application Support", "AppData/Local"],
} as const;

function homeFolder(env: Env): string | undefined {
  return env("HOME") || env("USERPROFILE") || undefined;
}

/** Where daybook keeps its own files of one kind; null for a user without a home. */
export function userFolder(kind: keyof typeof FOLDERS, env: Env): string | null {
  const [variable, linux, mac, windows] = FOLDERS[kind];
  const base = env(variable);
  // The XDG rules ignore a relative path, which a notebook could otherwise supply.
  if (base && /^([/\\]|[a-z]:)/i.test(base)) return resolve(base, "daybook");
  const home = homeFolder(env);
  const usual = Deno.build.os === "windows" ? windows : Deno.build.os === "darwin" ? mac : linux;
  return home ? resolve(home, usual, "daybook") : null;
}

/** An absolute path. `~` is the home folder. */
export function resolvePath(from: string, path: string, env: Env): string {
  const home = /^~([/\\]|$)/.test(path) ? homeFolder(env) : undefined;
  return home ? resolve(home, path.slice(2)) : resolve(from, path);
}
