import type { Session } from "../../session/session.ts";
import type { ClockReport, ClockReportOptions } from "../types.ts";
import { reportOf } from "./report.ts";

export function clockReport(
  session: Session,
  options: ClockReportOptions = {},
): Promise<ClockReport> {
  return reportOf(session, options, () => true);
}
