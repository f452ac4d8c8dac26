import type { PlannedDate } from "../model/dialect.ts";
import { readWhen } from "../model/read_when.ts";
import type { Session } from "../model/session.ts";

/** A typed date for a task: the next one that fits, and the first day of a week or a month. */
export async function readPlannedDate(session: Session, phrase: string): Promise<PlannedDate> {
  const { from, time, endTime } = await readWhen(session, phrase, { prefer: "future" });
  return { day: from, time, endTime };
}
