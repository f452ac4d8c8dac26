import type { PlannedDate } from "../model/dialect.ts";
import { readWhen } from "../session/read_when.ts";
import type { Session } from "../session/session.ts";

/**
 * A typed date for a task: the next one that fits. A week or a month gives its first day, or today
 * if it is under way and the phrase names no year.
 */
export async function readPlannedDate(session: Session, phrase: string): Promise<PlannedDate> {
  const { from, to, time, endTime } = await readWhen(session, phrase, { prefer: "future" });
  const { today } = session.now();
  const underWay = from < today && today <= to && !/\d{4}/.test(phrase);
  return { day: underWay ? today : from, time, endTime };
}
