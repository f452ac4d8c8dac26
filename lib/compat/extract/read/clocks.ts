/** Clocks as written. Unlike Org's, one may have a duration and no end, and its stamps add nothing. */
import { matchEnd } from "../../../syntax/markdown/openers.ts";
import { type Timestamp, timestampAt } from "../../../syntax/org/timestamp.ts";
import { formatDuration } from "../../../time/iso.ts";
import { minutesOf } from "../order.ts";
import type { ExtractClock } from "../types.ts";

/** The brackets, and 128 characters. */
const LONGEST = 2 + 128;
const MOST_HOURS = 10_000;
const LABEL = /CLOCK:\s*/g;
const DURATION = /\s*=>\s*(\d+:\d\d)/y;

export function* clocksIn(code: string): Generator<ExtractClock> {
  const inside = ({ start, end }: Timestamp): string => code.slice(start + 1, end - 1);
  for (let at = 0; (at = matchEnd(LABEL, code, at)) >= 0;) {
    const from = timestampAt(code, at, LONGEST);
    if (!from) continue;
    const to = code.startsWith("--", from.end) ? timestampAt(code, from.end + 2, LONGEST) : null;
    at = DURATION.lastIndex = (to ?? from).end;
    const duration = DURATION.exec(code)?.[1];
    yield { start: inside(from), ...to && { end: inside(to) }, ...duration && { duration } };
  }
}

export function totalOf(clocks: readonly ExtractClock[]): string | undefined {
  const lengths = clocks.flatMap(({ duration }) =>
    duration && parseInt(duration) <= MOST_HOURS && Number(duration.slice(-2)) < 60
      ? minutesOf(duration)
      : []
  );
  return lengths.length > 0 ? formatDuration(lengths.reduce((a, b) => a + b)) : undefined;
}
