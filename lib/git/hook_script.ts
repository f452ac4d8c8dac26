/** The text of the hooks that daybook installs. */

export const HOOK_MARK = "# Installed by daybook.";

/** Added to the name of the hook that was there. */
export const KEPT_SUFFIX = ".before-daybook";

export interface HookScript {
  readonly name: string;
  /** The program and all its arguments. */
  readonly command: readonly string[];
  /** The folder to run in, from the top of the work tree; empty for the top. */
  readonly folder: string;
  /** The text of the hook that was there. */
  readonly previous: string | null;
}

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function hookScript({ name, command, folder, previous }: HookScript): string {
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
