import { resolve } from "../deps/path.ts";
import { DaybookError, UsageError } from "../errors/errors.ts";

/** Runs git in a folder. Arguments go as they are: no shell sees them. */
function gitBytes(cwd: string, args: readonly string[]): Uint8Array {
  let output: Deno.CommandOutput;
  try {
    output = new Deno.Command("git", { args: [...args], cwd, stdin: "null" }).outputSync();
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotFound)) throw cause;
    throw new DaybookError("Cannot run git", {
      remedy: "Install git, and put it on the PATH.",
      cause,
    });
  }
  if (output.success) return output.stdout;
  const message = new TextDecoder().decode(output.stderr).trim().replace(/^fatal: /, "");
  throw /not a git repository|work tree/i.test(message)
    ? new UsageError("This folder is in no git work tree", {
      remedy: "Run the command inside a repository, or make one with `git init`.",
    })
    : new DaybookError(`git ${args[0]} failed: ${message}`, {
      remedy: "Mend that, and try again.",
    });
}

/** What git prints, without the final newline. */
export function git(cwd: string, ...args: string[]): string {
  return new TextDecoder().decode(gitBytes(cwd, args)).replace(/\n$/, "");
}

interface StagedFile {
  readonly absolute: string;
  /** What a checkout of the commit will write, whatever the working copy has. */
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
      bytes: () => gitBytes(cwd, ["cat-file", "--filters", `--path=${fields[i + 1]}`, blob]),
    });
  }
  return files;
}
