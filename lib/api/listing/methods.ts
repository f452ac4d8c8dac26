import type { Listing } from "../../model/api/listing.ts";
import type { Session } from "../../model/session.ts";
import { lazyMethods } from "../lazy.ts";

export function listingMethods(session: Session): Listing {
  return {
    ...lazyMethods(session, () => import("./list.ts"), ["items", "list"]),
    ...lazyMethods(session, () => import("./show.ts"), ["show"]),
    ...lazyMethods(session, () => import("./tags.ts"), ["tags"]),
    ...lazyMethods(session, () => import("./outline.ts"), ["outline"]),
    ...lazyMethods(session, () => import("./dashboard.ts"), ["dashboard", "dashboardNames"]),
    ...lazyMethods(session, () => import("./calendar.ts"), ["calendarOf"]),
  };
}
