/** The time of day in a phrase: where it stands, and what it means. */
import type { Minutes } from "../civil.ts";
import { formatDuration } from "../iso.ts";
import { type DayPart, dayPartOf, type Word } from "./words.ts";

const CLOCK = String
  .raw`(noon|midnight|\d\d?(?::\d\d(?::[0-5]\d(?:\.\d+)?)?|h(?:\d\d)?|\.\d\d(?= ?[ap]))?(?: ?[ap]\.?m\.?|[ap])?)`;
const TIME = new RegExp(
  String.raw`^(?:by |from |(at |@ ?))?${CLOCK}(?: ?(--?|–|to|\+) ?${CLOCK})?$`,
);
const WITH_OFFSET =
  /^(?:at )?((\d\d?:\d\d)(:[0-5]\d(?:\.\d+)?)?) ?(?:z|([+-])([01]\d):?([0-5]\d))$/;

/** `at 9 am - 10 am` */
const MOST_WORDS = 6;
const LONGEST_OVERNIGHT = 12 * 60;

/** A time or a range as it is written. */
export interface WrittenTime {
  readonly words: readonly Word[];
  readonly start: string;
  readonly link?: string;
  readonly end?: string;
  /** Minutes east of UTC. */
  readonly offset?: Minutes;
}

/** The time or time range at the end of a phrase, or else at its start. */
export function findTime(phrase: string, all: readonly Word[]): WrittenTime | null {
  const words = / in the (?:morning|afternoon|evening)$/.test(textOf(all)) ? all.slice(0, -3) : all;
  const lengths = Array.from({ length: Math.min(MOST_WORDS, words.length) }, (_, i) => i + 1)
    .reverse();
  // In "in 2h" and "2h ago" the hours are counted.
  const runs = [
    ...lengths.filter((n) => words.at(-n - 1)?.text !== "in").map((n) => words.slice(-n)),
    ...lengths.filter((n) => !/^(?:ago|from)$/.test(words[n]?.text)).map((n) => words.slice(0, n)),
  ];
  for (const run of runs) {
    const zoned = withOffset(phrase, run);
    if (zoned) return zoned;
    const [, at, start, link, end] = TIME.exec(inFigures(textOf(run))) ?? [];
    if (!start) continue;
    // A bare number is a day, unless something says that it is an hour.
    const before = words[words.indexOf(run[0]) - 1]?.text ?? "";
    const isHour = at || /\D/.test(start + (end ?? "")) || dayPartOf(before.replace(/^to/, "")) ||
      (end && link !== "+" && (run.length < all.length || run[0].text === "from"));
    if (isHour) return { words: run, start, link, end };
  }
  return null;
}

const textOf = (words: readonly Word[]) => words.map((word) => word.text).join(" ");

/** `9 o'clock` is `at 9`, and `9am for 90 minutes` is `9am+1:30`. */
function inFigures(text: string): string {
  return text.replace(/^(?:at )?(\d\d?) o['’]?clock/, "at $1").replace(
    / for (\d{1,3}|an) ?(?:(h|hrs?|hours?)|mins?|minutes?)$/,
    (_, count, hours) => `+${formatDuration((Number(count) || 1) * (hours ? 60 : 1))}`,
  );
}

/** `T14:00+01:00` and `14:00:00Z`, but not the range `T09:00-10:30`. */
function withOffset(phrase: string, words: readonly Word[]): WrittenTime | null {
  const text = textOf(words);
  const [, start, clock, seconds, sign, hours = 0, minutes = 0] = WITH_OFFSET.exec(text) ?? [];
  if (!start) return null;
  const length = Number(hours) * 60 + Number(minutes);
  const isRange = /-\d\d:\d\d$/.test(text) && length > readClock(clock);
  if (!seconds && (isRange || !/\dT$/i.test(phrase.slice(0, words[0].start)))) return null;
  return { words, start: clock, offset: sign === "-" ? -length : length };
}

interface Times {
  readonly time: Minutes;
  readonly endTime: Minutes | null;
}

interface Fault {
  readonly cause: string;
  readonly remedy?: string;
}

/** The first and the last hour of each part of the day. After midnight, the day would be a guess. */
const HOURS_OF = { morning: [0, 11], afternoon: [12, 19], evening: [16, 23], night: [17, 23] };

const hasHalf = (clock: string) => /\d ?[ap]/.test(clock);

/** The times, or what is wrong with them. */
export function readTimes(
  { start, link, end }: WrittenTime,
  part: DayPart | undefined,
): Times | Fault {
  let time = readClock(start);
  let endTime = end === undefined ? null : readClock(end);
  if (!(time < 1440) || !((endTime ?? 0) <= 1440)) return { cause: "is no time of day" };
  const isOpen = /^[1-9]/.test(start) && !hasHalf(start) && time < 720;
  if (part) {
    if (isOpen && part !== "morning") time += 720;
    const [first, last] = HOURS_OF[part];
    if (time < first * 60 || time >= (last + 1) * 60) {
      const remedy = 'Name the day and the time alone, as in "sat 1am".';
      return { cause: `does not fit the ${part} of that day`, remedy };
    }
  } else if (/^[1-6]$/.test(start) && !hasHalf(end ?? "")) {
    const to = end === undefined || link === "+" ? "" : `-${end}`;
    const remedy = `Write ${start}pm${to} or ${start}am${to}.`;
    return { cause: "may be in the morning or in the afternoon", remedy };
  }
  if (end === undefined || endTime === null) return { time, endTime: null };
  if (link === "+") endTime += time;
  else if (/p/.test(end) && isOpen && time + 720 < endTime) time += 720;
  else if (endTime === 0) endTime = 1440;
  else if (/^(?:[1-9]|1[0-2])$/.test(end)) endTime = time + ((endTime - time + 1440) % 720 || 720);
  else if ((part || hasHalf(start)) && !hasHalf(end) && endTime < Math.min(time, 720)) {
    endTime += 720;
  }
  if (endTime >= time && endTime <= 1440) return { time, endTime };
  // 22:00-01:00 runs past midnight, but 9:00-5:00 is more likely a slip.
  const length = endTime - time + (endTime < time ? 1440 : 0);
  if (length <= LONGEST_OVERNIGHT) return { time, endTime: endTime % 1440 };
  return { cause: endTime < time ? "ends before it starts" : "runs too far into the next day" };
}

/** NaN for an impossible time. */
function readClock(text: string): Minutes {
  if (text === "noon" || text === "midnight") return text === "noon" ? 720 : 0;
  const [hour, minute = 0] = text.match(/\d+/g)!.map(Number);
  const half = /[ap]/.exec(text)?.[0];
  if (minute > 59 || (half && (hour < 1 || hour > 12))) return NaN;
  return (half ? hour % 12 + (half === "p" ? 12 : 0) : hour) * 60 + minute;
}
