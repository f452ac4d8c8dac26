import type { Blocks } from "../../model/api/blocks.ts";
import type { Session } from "../../model/session.ts";
import { lazyMethods } from "../lazy.ts";

export function blocksMethods(session: Session): Blocks {
  return {
    ...lazyMethods(session, () => import("./list.ts"), ["blockList"]),
    ...lazyMethods(session, () => import("./run.ts"), ["blockRun"]),
    ...lazyMethods(session, () => import("./edit.ts"), ["blockWrap", "blockEdit"]),
    ...lazyMethods(session, () => import("./tangle.ts"), ["tangle"]),
    ...lazyMethods(session, () => import("./detangle.ts"), ["detangle"]),
  };
}
