/** Turns the ways of naming some days into a range. */
import { RefusalError, UsageError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { AgendaSpan, WindowOptions } from "./types.ts";
import { readWhen, weekStartOf } from "../session/read_when.ts";
import type { Session } from "../session/session.ts";
import { type Day, type DayRange, FIRST_DAY, LAST_DAY } from "../time/civil.ts";
import { formatDay } from "../time/iso.ts";
import { periodAround } from "../time/periods.ts";

/** An end that the options leave open is null. */
interface AskedDays {
  readonly from: Day | null;
  readonly to: Day | null;
  readonly span: AgendaSpan | null;
}

/** `days` alone, as the days from today or as those up to it. */
export async function askedDays(
  session: Session,
  options: WindowOptions,
  today: Day,
  looking: "ahead" | "back",
): Promise<AskedDays> {
  checkOptions(options);
  const { span, days } = options;
  // After a period, a number counts such periods: `week 12`, `month +1`.
  const when = span && /^[+-]?\d+$/.test(options.when ?? "")
    ? `${span} ${options.when}`
    : options.when;
  const phrase = when ?? options.from;
  const start = phrase === undefined ? null : await readWhen(session, phrase);
  if (span) {
    return { ...periodAround(span, start?.from ?? today, weekStartOf(session.settings)), span };
  }
  if (start && when !== undefined && days === undefined) {
    return { from: start.from, to: start.to, span: start.period };
  }
  const to = options.to === undefined ? null : (await readWhen(session, options.to)).to;
  if (days === undefined) return { from: start?.from ?? null, to, span: null };
  const from = start?.from ??
    (to === null && looking === "ahead" ? today : (to ?? today) - days + 1);
  return { from, to: from + days - 1, span: null };
}

function checkOptions({ span, when, from, to, days }: WindowOptions): void {
  if (days !== undefined) checkCount(days, 1, "days");
  const starts = [when, from].filter((given) => given !== undefined).length;
  const ends = [span, to, days].filter((given) => given !== undefined).length;
  const both = from !== undefined && to !== undefined;
  const twice = starts > 1 || (when !== undefined && to !== undefined) ||
    (ends > 1 && (span !== undefined || both));
  if (!twice) return;
  throw new UsageError("The days to show are given in two ways", {
    remedy: "Give a period such as `next week`, or two of --from, --to and --days.",
  });
}

export function checkCount(value: number, least: number, name: string): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new UsageError(`Cannot show ${value} ${name}`, {
    remedy: `Give a whole number, ${least} or above.`,
  });
}

/** Refuses a window that runs backwards or is too long, and keeps it inside the years 0 to 9999. */
export function checkedWindow(from: Day, to: Day): DayRange {
  checkOrder(from, to);
  if (to - from >= LIMITS.windowDays) {
    throw new RefusalError(`Cannot show ${to - from + 1} days at once`, {
      remedy: `Ask for at most ${LIMITS.windowDays} days, which is a century.`,
    });
  }
  return { from: Math.max(from, FIRST_DAY), to: Math.min(to, LAST_DAY) };
}

export function checkOrder(from: Day, to: Day): void {
  if (from <= to) return;
  throw new UsageError(`The last day, ${formatDay(to)}, is before the first, ${formatDay(from)}`, {
    remedy: "Give --from a day that is not after --to.",
  });
}
