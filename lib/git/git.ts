import { DaybookError, UsageError } from "../errors/errors.ts";

/** Runs git in a folder. Arguments go as they are: no shell sees them. */
export function gitBytes(cwd: string, args: readonly string[]): Uint8Array {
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
