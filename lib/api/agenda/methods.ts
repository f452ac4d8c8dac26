import type { AgendaViews } from "../../model/api/agenda.ts";
import type { Session } from "../../model/session.ts";
import { lazyMethods } from "../lazy.ts";

export function agendaMethods(session: Session): AgendaViews {
  const { clockReport } = lazyMethods(session, () => import("./clock_report.ts"), ["clockReport"]);
  return {
    ...lazyMethods(session, () => import("./agenda.ts"), ["agenda", "agendaWindow"]),
    ...lazyMethods(session, () => import("./habits.ts"), ["habits"]),
    ...lazyMethods(session, () => import("./timeline.ts"), ["timeline"]),
    ...lazyMethods(session, () => import("./holidays.ts"), ["holidays"]),
    // The overloads only tie the kind of report to `by`.
    clockReport: clockReport as AgendaViews["clockReport"],
  };
}
