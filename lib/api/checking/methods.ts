import type { Checking } from "../../model/api/checking.ts";
import { lazyMethods } from "../lazy.ts";
import type { OpenSession } from "../session.ts";

export function checkingMethods(session: OpenSession): Checking {
  return {
    ...lazyMethods(session, () => import("./check.ts"), ["check"]),
    ...lazyMethods(session, () => import("./links.ts"), ["links"]),
  };
}
