import { resolve } from "../deps/path.ts";
import { RefusalError } from "../errors/errors.ts";
import { discard, fileError, isLink, realPath, statOf } from "../store/disk.ts";
import { isWithin, pathFrom } from "../store/paths.ts";
import { git } from "./git.ts";
import {
  HOOK_MARK,
  HOOK_NAMES,
  type HookCall,
  type HookName,
  hookScript,
  INSTALLED_FILE,
  KEPT_SUFFIX,
} from "./hook_script.ts";
import type { HookStatus } from "./types.ts";

/** The hooks of the repository around a folder. Git says where: `core.hooksPath`, worktrees. */
export class Hooks {
  readonly #cwd: string;
  readonly #folder: string;
  /** The folder of git's that all worktrees share. */
  readonly #gitFolder: string;

  constructor(cwd: string) {
    this.#cwd = cwd;
    this.#folder = resolve(cwd, git(cwd, "rev-parse", "--git-path", "hooks"));
    this.#gitFolder = resolve(cwd, git(cwd, "rev-parse", "--git-common-dir"));
  }

  status(): HookStatus[] {
    const shared = this.#isShared();
    return HOOK_NAMES.map((name) => {
      const path = resolve(this.#folder, name);
      const ignored = isOurs(path) && !isExecutable(path);
      const text = isOurs(path) && !ignored ? textOf(path) : null;
      return {
        name,
        path: pathFrom(this.#cwd, path),
        installed: text !== null,
        logs: / --log\b/.test(text ?? ""),
        chained: text !== null && isExecutable(path + KEPT_SUFFIX),
        ignored,
        shared,
      };
    });
  }

  install(call: HookCall): void {
    for (const name of HOOK_NAMES) this.#checkRoom(resolve(this.#folder, name));
    this.#each("install the hook", (path, name) => {
      Deno.writeTextFileSync(resolve(this.#gitFolder, INSTALLED_FILE), "");
      Deno.mkdirSync(this.#folder, { recursive: true });
      if (exists(path) && !isOurs(path)) Deno.renameSync(path, path + KEPT_SUFFIX);
      const previous = textOf(path + KEPT_SUFFIX);
      Deno.writeTextFileSync(path, hookScript(name, call, previous), { mode: 0o755 });
    });
  }

  uninstall(): void {
    this.#each("remove the hook", (path) => {
      if (!isOurs(path)) return;
      if (exists(path + KEPT_SUFFIX)) Deno.renameSync(path + KEPT_SUFFIX, path);
      else Deno.removeSync(path);
    });
    discard(resolve(this.#gitFolder, INSTALLED_FILE));
  }

  /** A relative `core.hooksPath` is a folder of each repository, unless it leads out of it. */
  #isShared(): boolean {
    const [scope, path] = git(
      this.#cwd,
      ...["config", "--show-scope", "--type=path", "--default=", "--get", "core.hooksPath"],
    ).split("\t");
    if (/^(global|system)$/.test(scope) && /^([/\\]|[a-z]:)/i.test(path)) return true;
    const top = resolve(this.#cwd, git(this.#cwd, "rev-parse", "--show-cdup"));
    return ![this.#gitFolder, top].some((own) => isWithin(realPath(own), realPath(this.#folder)));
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
    if (!exists(path) || isOurs(path) || !exists(path + KEPT_SUFFIX)) return;
    throw new RefusalError("This hook is not daybook's, and an earlier one is kept beside it", {
      file: pathFrom(this.#cwd, path),
      remedy: `Merge or remove the one that ends in ${KEPT_SUFFIX}, then try again.`,
    });
  }
}

function isOurs(path: string): boolean {
  return textOf(path)?.includes(`\n${HOOK_MARK}`) ?? false;
}

/** Git for Windows has no such bit, and runs any script. */
function isExecutable(path: string): boolean {
  const info = statOf(path);
  return info !== null && (Deno.build.os === "windows" || (info.mode! & 0o100) !== 0);
}

function textOf(path: string): string | null {
  return statOf(path)?.isFile ? Deno.readTextFileSync(path) : null;
}

/** A broken link counts: it is someone's hook all the same. */
function exists(path: string): boolean {
  return statOf(path) !== null || isLink(path);
}
