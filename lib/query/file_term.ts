import { globToRegExp } from "../deps/glob.ts";
import type { Paths } from "../store/paths.ts";
import { fold, type Predicate } from "./predicate.ts";

/**
 * A glob over a file's path or one of its folders, from the root or the working directory.
 * As in a `.gitignore`, one without a slash matches a name at any depth.
 */
export function fileTerm(written: string, paths: Pick<Paths, "shown">): Predicate {
  const glob = fold(written).replace(/^\.?\//, "").replace(/\/$/, "");
  const pattern = compile(glob);
  const anywhere = !written.slice(0, -1).includes("/");
  const matches = (path: string) =>
    fold(path).split("/").some((name, i, names) => {
      const candidate = anywhere ? name : names.slice(0, i + 1).join("/");
      return candidate === glob || pattern?.test(candidate);
    });
  // Items come file by file.
  let last = { file: "", matched: false };
  return ({ file }) => {
    if (file !== last.file) last = { file, matched: matches(file) || matches(paths.shown(file)) };
    return last.matched;
  };
}

/** Null for a name such as `[z-a].md`, which then matches only itself. */
function compile(glob: string): RegExp | null {
  try {
    return globToRegExp(glob.replace(/\*{3,}/g, "**"), { extended: false, globstar: true });
  } catch {
    return null;
  }
}
