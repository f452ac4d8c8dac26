import { resolve } from "../deps/path.ts";
import { RefusalError } from "../errors/errors.ts";
import type { HookStatus } from "./types.ts";
import { fileError, isMissing, statOf } from "../store/disk.ts";
import { pathFrom } from "../store/paths.ts";
import { git } from "./git.ts";
import { HOOK_MARK, hookScript, KEPT_SUFFIX } from "./hook_script.ts";

const HOOK_NAMES = ["pre-commit", "post-commit"] as const;

type HookName = typeof HOOK_NAMES[number];

/** The hooks of the repository around a folder. Git says where: `core.hooksPath`, worktrees. */
export class Hooks {
  readonly #cwd: string;
  readonly #folder: string;

  constructor(cwd: string) {
    this.#cwd = cwd;
    this.#folder = resolve(cwd, git(cwd, "rev-parse", "--git-path", "hooks"));
  }

  status(): HookStatus[] {
    return HOOK_NAMES.map((name) => {
      const path = resolve(this.#folder, name);
      const text = this.#isOurs(path) ? this.#textOf(path) : null;
      return {
        name,
        path: pathFrom(this.#cwd, path),
        installed: text !== null,
        logs: / --log\b/.test(text ?? ""),
        chained: text !== null && exists(path + KEPT_SUFFIX),
      };
    });
  }

  install(commandOf: (name: HookName) => readonly string[], folder: string): void {
    for (const name of HOOK_NAMES) this.#checkRoom(resolve(this.#folder, name));
    this.#each("install the hook", (path, name) => {
      Deno.mkdirSync(this.#folder, { recursive: true });
      if (exists(path) && !this.#isOurs(path)) Deno.renameSync(path, path + KEPT_SUFFIX);
      const previous = this.#textOf(path + KEPT_SUFFIX);
      const script = hookScript({ name, command: commandOf(name), folder, previous });
      Deno.writeTextFileSync(path, script, { mode: 0o755 });
    });
  }

  uninstall(): void {
    this.#each("remove the hook", (path) => {
      if (!this.#isOurs(path)) return;
      if (exists(path + KEPT_SUFFIX)) Deno.renameSync(path + KEPT_SUFFIX, path);
      else Deno.removeSync(path);
    });
  }

  #each(action: string, change: (path: string, name: HookName) => void): void {
    for (const name of HOOK_NAMES) {
      const path = resolve(this.#folder, name);
      try {
        change(path, name);
      } catch (error) {
        throw fileError(action, pathFrom(this.#cwd, path), error);
      }
    }
  }

  /** Another tool has replaced our hook since, and there is one place to keep an earlier hook. */
  #checkRoom(path: string): void {
    if (!exists(path) || this.#isOurs(path) || !exists(path + KEPT_SUFFIX)) return;
    throw new RefusalError("This hook is not daybook's, and an earlier one is kept beside it", {
      file: pathFrom(this.#cwd, path),
      remedy: `Merge or remove the one that ends in ${KEPT_SUFFIX}, then try again.`,
    });
  }

  #isOurs(path: string): boolean {
    return this.#textOf(path)?.includes(`\n${HOOK_MARK}`) ?? false;
  }

  #textOf(path: string): string | null {
    return statOf(path)?.isFile ? Deno.readTextFileSync(path) : null;
  }
}

/** A broken link counts: it is someone's hook all the same. */
function exists(path: string): boolean {
  try {
    return Boolean(Deno.lstatSync(path));
  } catch (error) {
    if (isMissing(error)) return false;
    throw error;
  }
}
