import { resolve } from "../deps/path.ts";
import { isNoteName } from "../dialects/extensions.ts";
import { git, gitBytes } from "./git.ts";

export interface StagedNote {
  readonly absolute: string;
  /** What the commit will hold, whatever the working copy has. */
  bytes(): Uint8Array;
}

/** The notes that the next commit adds or changes. */
export function stagedNotes(cwd: string): StagedNote[] {
  // First, since outside a repository `git diff` only complains of its options.
  const top = git(cwd, "rev-parse", "--show-toplevel");
  const fields = git(
    cwd,
    ...["diff", "--cached", "--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative"],
    "--diff-filter=AMT",
  ).split("\0");
  const notes: StagedNote[] = [];
  for (let i = 0; i + 1 < fields.length; i += 2) {
    const [, mode, , blob] = fields[i].split(" ");
    // Symlinks and submodules have other modes.
    if (!mode.startsWith("100") || !isNoteName(fields[i + 1])) continue;
    notes.push({
      absolute: resolve(top, fields[i + 1]),
      bytes: () => gitBytes(cwd, ["cat-file", "blob", blob]),
    });
  }
  return notes;
}
