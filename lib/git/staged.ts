import { resolve } from "../deps/path.ts";
import { git, gitBytes } from "./git.ts";

export interface StagedFile {
  readonly absolute: string;
  /** What the commit will hold, whatever the working copy has. */
  bytes(): Uint8Array;
}

/** The files that the next commit adds or changes. */
export function stagedFiles(cwd: string): StagedFile[] {
  // First, since outside a repository `git diff` only complains of its options.
  const top = git(cwd, "rev-parse", "--show-toplevel");
  const fields = git(
    cwd,
    ...["diff", "--cached", "--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative"],
    "--diff-filter=AMT",
  ).split("\0");
  const files: StagedFile[] = [];
  for (let i = 0; i + 1 < fields.length; i += 2) {
    const [, mode, , blob] = fields[i].split(" ");
    // Symlinks and submodules have other modes.
    if (!mode.startsWith("100")) continue;
    files.push({
      absolute: resolve(top, fields[i + 1]),
      bytes: () => gitBytes(cwd, ["cat-file", "blob", blob]),
    });
  }
  return files;
}
