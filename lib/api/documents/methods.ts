import type { Documents } from "../../model/api/documents.ts";
import type { Session } from "../../model/session.ts";
import { lazyMethods } from "../lazy.ts";

export function documentsMethods(session: Session): Documents {
  return {
    ...lazyMethods(session, () => import("./tables.ts"), [
      "tableAlign",
      "tableRecalc",
      "tableExport",
    ]),
    ...lazyMethods(session, () => import("./table_import.ts"), ["tableImport"]),
    ...lazyMethods(session, () => import("./update.ts"), ["update"]),
    ...lazyMethods(session, () => import("./export.ts"), ["export"]),
    ...lazyMethods(session, () => import("./publish.ts"), ["publish"]),
  };
}
