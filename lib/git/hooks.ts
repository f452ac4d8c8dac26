import { resolve } from "../deps/path.ts";
import { RefusalError } from "../errors/errors.ts";
import { fileError, isLink, statOf } from "../store/disk.ts";
import { pathFrom } from "../store/paths.ts";
import { git } from "./git.ts";
import type { HookStatus } from "./types.ts";

const HOOK_NAMES = ["pre-commit", "post-commit"] as const;

const HOOK_MARK = "# Installed by daybook.";

/** Added to the name of the hook that was there. */
const KEPT_SUFFIX = ".before-daybook";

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
      const text = isOurs(path) ? textOf(path) : null;
      return {
        name,
        path: pathFrom(this.#cwd, path),
        installed: text !== null,
        logs: / --log\b/.test(text ?? ""),
        chained: text !== null && exists(path + KEPT_SUFFIX),
      };
    });
  }

  /** The hooks run daybook in `folder`: a path from the top of the work tree, or empty. */
  install(argumentsOf: (name: HookName) => readonly string[], folder: string): void {
    for (const name of HOOK_NAMES) this.#checkRoom(resolve(this.#folder, name));
    this.#each("install the hook", (path, name) => {
      Deno.mkdirSync(this.#folder, { recursive: true });
      if (exists(path) && !isOurs(path)) Deno.renameSync(path, path + KEPT_SUFFIX);
      const previous = textOf(path + KEPT_SUFFIX);
      const script = hookScript(name, [...ownCommand(), ...argumentsOf(name)], folder, previous);
      Deno.writeTextFileSync(path, script, { mode: 0o755 });
    });
  }

  uninstall(): void {
    this.#each("remove the hook", (path) => {
      if (!isOurs(path)) return;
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

function textOf(path: string): string | null {
  return statOf(path)?.isFile ? Deno.readTextFileSync(path) : null;
}

/** A broken link counts: it is someone's hook all the same. */
function exists(path: string): boolean {
  return statOf(path) !== null || isLink(path);
}

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** `previous` is the text of the hook that was there. */
function hookScript(
  name: HookName,
  command: readonly string[],
  folder: string,
  previous: string | null,
): string {
  // Git ignores the status of a post-commit hook, so an earlier failure there stops nothing.
  const onFailure = name.startsWith("pre-") ? " || exit" : "";
  return [
    "#!/bin/sh",
    `${HOOK_MARK} \`daybook hooks uninstall\` removes it, and restores an earlier hook.`,
    `previous="$0${KEPT_SUFFIX}"`,
    `if [ -x "$previous" ]; then ${callOf(previous)}${onFailure}; fi`,
    `if [ ! -x ${quote(command[0])} ]; then`,
    `  echo 'daybook has moved, so its ${name} hook did nothing. Run: daybook hooks install' >&2`,
    "  exit 0",
    "fi",
    ...folder === "" ? [] : [`cd ${quote(`./${folder}`)} 2>/dev/null || exit 0`],
    // Git sets these for the top of the work tree, and they may be relative.
    ...folder === "" ? [] : [RELOCATE],
    `exec ${command.map(quote).join(" ")}`,
    "",
  ].join("\n");
}

const RELOCATE = `[ -z "$GIT_DIR" ] || export GIT_WORK_TREE="$OLDPWD"`;

/** A shell hook that goes by its own name, as husky's do, is sourced so that `$0` stays that name. */
function callOf(previous: string | null): string {
  const shell = /^#!\s*(\S*\/(?:env )?(?:ba|da|k)?sh(?: -[a-z]+)?)\s*\n/.exec(previous ?? "")?.[1];
  const goesByName = /\$\{?0/.test(previous ?? "") &&
    !/BASH_SOURCE|readlink|realpath/.test(previous ?? "");
  return shell && goesByName
    ? `${shell.split(" ").map(quote).join(" ")} -c '. "$0${KEPT_SUFFIX}"' "$0" "$@"`
    : `"$previous" "$@"`;
}

/** The words that start this very daybook again, without the help of `PATH`. */
function ownCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const isBundled = !import.meta.url.endsWith(".ts");
  const entry = isBundled ? Deno.mainModule : new URL("../../cli.ts", import.meta.url).href;
  // A checkout brings its own deno.json. Anywhere else Deno would take the repository's.
  const isCheckout = !isBundled && entry.startsWith("file:");
  return [Deno.execPath(), "run", "-A", "--quiet", ...isCheckout ? [] : ["--no-config"], entry];
}
