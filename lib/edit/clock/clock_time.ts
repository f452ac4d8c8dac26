import { UsageError } from "../../errors/errors.ts";
import { readWhen } from "../../session/read_when.ts";
import type { Session } from "../../session/session.ts";
import { type Day, minuteOf, momentAt, type TimedMoment } from "../../time/civil.ts";
import type { When } from "../../time/when.ts";

const ONLY_A_TIME = /^(\d{1,2}:\d\d|\d{1,2}(:\d\d)? ?[ap]m|noon|midnight)$/i;

/** A typed start or end of a clock. A time alone lies on `day`. */
export async function readClockTime(
  session: Session,
  typed: string,
  day: Day,
): Promise<TimedMoment> {
  const phrase = typed.trim();
  if (phrase.toLowerCase() === "now") return session.now();
  const alone = ONLY_A_TIME.test(phrase);
  const { from, time } = await readPast(session, alone ? `today ${phrase}` : phrase);
  if (time !== null) return momentAt(minuteOf({ day: alone ? day : from, time }));
  throw new UsageError(`"${phrase}" has no time of day`, {
    remedy: "Give one, as in 9:15 or 'yesterday 18:00'.",
  });
}

/** Time is booked once it has passed, so on a Tuesday `fri` is last week's. */
async function readPast(session: Session, phrase: string): Promise<When> {
  const when = await readWhen(session, phrase);
  if (when.from <= session.now().day) return when;
  const back = { this: "back" } as const;
  const dates = { ...session.settings.dates, weekday: back, month: back };
  const { now, calendar, settings } = session;
  return await readWhen({ now, calendar, settings: { ...settings, dates } }, phrase);
}
