import type { Editing } from "../../model/api/editing.ts";
import type { Session } from "../../model/session.ts";
import { lazyMethods } from "../lazy.ts";

export function editingMethods(session: Session): Editing {
  return {
    ...lazyMethods(session, () => import("./add.ts"), ["add"]),
    ...lazyMethods(session, () => import("./capture.ts"), ["capture"]),
    ...lazyMethods(session, () => import("./states.ts"), [
      "done",
      "cancel",
      "reopen",
      "skip",
      "state",
    ]),
    ...lazyMethods(session, () => import("./dates.ts"), ["schedule", "deadline"]),
    ...lazyMethods(session, () => import("./fields.ts"), [
      "priority",
      "tag",
      "set",
      "unset",
      "rename",
      "progress",
      "note",
    ]),
    ...lazyMethods(session, () => import("./toggle.ts"), ["toggle"]),
    ...lazyMethods(session, () => import("./open.ts"), ["open"]),
    ...lazyMethods(session, () => import("./clocks.ts"), [
      "clockIn",
      "clockOut",
      "clockCancel",
      "clockAdd",
      "clockStatus",
    ]),
    ...lazyMethods(session, () => import("./levels.ts"), ["promote", "demote"]),
    ...lazyMethods(session, () => import("./order.ts"), ["move", "sort"]),
    ...lazyMethods(session, () => import("./refile.ts"), ["refile"]),
    ...lazyMethods(session, () => import("./archive.ts"), ["archive"]),
  };
}
