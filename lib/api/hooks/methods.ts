import type { GitHooks } from "../../model/api/hooks.ts";
import { lazyMethods } from "../lazy.ts";
import type { OpenSession } from "../session.ts";

export function hooksMethods(session: OpenSession): GitHooks {
  return {
    ...lazyMethods(session, () => import("./install.ts"), [
      "hooksInstall",
      "hooksUninstall",
      "hooksStatus",
    ]),
    ...lazyMethods(session, () => import("./after_commit.ts"), ["afterCommit"]),
  };
}
