/** The shell script of a hook. */
import { pathOfUrl } from "../config/modules.ts";

export const HOOK_NAMES = ["pre-commit", "post-commit"] as const;

export type HookName = typeof HOOK_NAMES[number];

export const HOOK_MARK = "# Installed by daybook.";

/** Added to the name of the hook that was there. */
export const KEPT_SUFFIX = ".before-daybook";

/** A file in git's folder that says the hooks were installed here. It moves with the repository. */
export const INSTALLED_FILE = "daybook-hooks";

/** How the hooks call `daybook hooks run`. */
export interface HookCall {
  readonly log: boolean;
  /** Where to run in this repository: a path from the top of the work tree, or empty. */
  readonly folder: string;
  /** The flags that name the notebook in this repository. */
  readonly here: readonly string[];
  /** The same for other repositories that share the hooks. */
  readonly elsewhere: readonly string[];
}

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** `previous` is the text of the hook that was there. */
export function hookScript(name: HookName, call: HookCall, previous: string | null): string {
  const { folder } = call;
  const command = ownCommand();
  const log = name === "post-commit" && call.log ? ["--log"] : [];
  const run = (...flags: string[]): string =>
    `exec ${[...command, "hooks", "run", name, ...log, ...flags].map(quote).join(" ")}`;
  const entries = command.filter((word) => word.startsWith("file:")).map(pathOfUrl);
  const isGone = [`! -x ${quote(command[0])}`, ...entries.map((path) => `! -f ${quote(path)}`)];
  // Git ignores the status of a post-commit hook, so an earlier failure there stops nothing.
  const onFailure = name.startsWith("pre-") ? " || exit" : "";
  return [
    "#!/bin/sh",
    `${HOOK_MARK} \`daybook hooks uninstall\` removes it, and restores an earlier hook.`,
    `previous="$0${KEPT_SUFFIX}"`,
    `if [ -x "$previous" ]; then ${callOf(previous)}${onFailure}; fi`,
    `if [ ${isGone.join(" ] || [ ")} ]; then`,
    `  echo 'daybook has moved, so its ${name} hook did nothing. Run: daybook hooks install' >&2`,
    "  exit 0",
    "fi",
    `if [ ! -e "$(git rev-parse --git-common-dir)/${INSTALLED_FILE}" ]; then`,
    `  ${run("--needs-notebook", ...call.elsewhere)}`,
    "fi",
    ...folder === "" ? [] : [`cd ${quote(`./${folder}`)} 2>/dev/null || exit 0`],
    // Git sets these for the top of the work tree, and they may be relative.
    ...folder === "" ? [] : [RELOCATE],
    run(...call.here),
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
  const flags = isCheckout ? [] : ["--no-config", "--unstable-lazy-dynamic-imports"];
  return [Deno.execPath(), "run", "-A", "--quiet", ...flags, entry];
}
