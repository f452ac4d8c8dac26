import type { Journaling } from "../../model/api/journal.ts";
import type { Session } from "../../model/session.ts";
import { lazyMethods } from "../lazy.ts";

export function journalMethods(session: Session): Journaling {
  return {
    ...lazyMethods(session, () => import("./parse_date.ts"), ["date"]),
    ...lazyMethods(session, () => import("./journal.ts"), ["journal"]),
    ...lazyMethods(session, () => import("./entries.ts"), ["journalEntry", "journalEntries"]),
  };
}
