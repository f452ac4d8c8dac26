/** Giving a file or folder another path. Nothing is copied, so its size, mode and times do not matter. */
import { dirname, relative, resolve } from "../deps/path.ts";
import { ConflictError } from "../errors/errors.ts";
import type { FileRename } from "../model/write.ts";
import { folded } from "../text/names.ts";
import { fileError, isLink, realPath, statOf } from "./disk.ts";
import type { Paths } from "./paths.ts";

/** Both are absolute, with the symlinks in their folders followed. */
export interface Rename {
  readonly from: string;
  readonly to: string;
}

/** The last name stays as it is spelt, even on a disk that is blind to letter case. */
export function inRealFolder(absolute: string): string {
  const folder = dirname(absolute);
  return resolve(realPath(folder), relative(folder, absolute));
}

export function shownRename(paths: Paths, { from, to }: Rename): FileRename {
  return { from: paths.shown(paths.resolve(from)), to: paths.shown(paths.resolve(to)) };
}

/** Whether another file has the new path. Some disks find the old one under any letter case. */
export function isTaken({ from, to }: Rename): boolean {
  const [old, other] = [statOf(from), statOf(to)];
  if (!other) return isLink(to);
  return from === to || folded(from) !== folded(to) || old?.ino !== other.ino;
}

export function renameOnDisk(rename: Rename): void {
  // The system's own rename would replace that file without a word.
  if (isTaken(rename)) {
    throw new ConflictError("Another file has taken this path, so nothing was written", {
      file: rename.to,
      remedy: "Move that file away, and run the command again.",
    });
  }
  try {
    Deno.mkdirSync(dirname(rename.to), { recursive: true });
    Deno.renameSync(rename.from, rename.to);
  } catch (error) {
    throw fileError("move to this path", rename.to, error);
  }
}
