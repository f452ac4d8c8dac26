import { isNotebook } from "../../config/locate.ts";
import { git } from "../../git/git.ts";
import { Hooks } from "../../git/hooks.ts";
import { ownCommand } from "../../git/own_command.ts";
import type { HookOptions, HookStatus } from "../../model/api/hooks.ts";
import { realPath } from "../../notebook/disk.ts";
import { leavesRoot, pathFrom } from "../../notebook/paths.ts";
import type { OpenSession } from "../session.ts";

export function hooksInstall(session: OpenSession, options: HookOptions = {}): HookStatus[] {
  const { cwd, root } = session.paths;
  const hooks = new Hooks(cwd);
  const inTree = pathFrom(git(cwd, "rev-parse", "--show-toplevel"), realPath(root));
  // A notebook in the work tree goes by a relative path, so that each worktree uses its own.
  const isNamed = session.setup.dirs.length > 0;
  const folder = !leavesRoot(inTree) && isNotebook(root) ? inTree : "";
  const dirs = isNamed && folder === "" ? ["--dir", leavesRoot(inTree) ? root : `./${inTree}`] : [];
  hooks.install((name) => {
    const log = name === "post-commit" && options.log ? ["--log"] : [];
    return [...ownCommand(), "hooks", "run", name, ...log, ...dirs];
  }, folder);
  return hooks.status();
}

export function hooksUninstall({ paths }: OpenSession): HookStatus[] {
  const hooks = new Hooks(paths.cwd);
  hooks.uninstall();
  return hooks.status();
}

export function hooksStatus({ paths }: OpenSession): HookStatus[] {
  return new Hooks(paths.cwd).status();
}
