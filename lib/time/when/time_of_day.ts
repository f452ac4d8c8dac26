import type { Minutes } from "../civil.ts";
import { phraseError, type Word } from "./words.ts";

const CLOCK = String
  .raw`(noon|midnight|\d\d?(?::\d\d(?::[0-5]\d)?|h(?:\d\d)?|\.\d\d(?= ?[ap]))?(?: ?[ap]\.?m\.?)?)`;
const TIME = new RegExp(String.raw`^(at |@ ?)?${CLOCK}(?: ?(--?|–|to|\+) ?${CLOCK})?$`);

/** `at 9 am - 10 am` */
const MOST_WORDS = 6;
const LONGEST_OVERNIGHT = 12 * 60;

export interface TimeOfDay {
  readonly time: Minutes;
  readonly endTime: Minutes | null;
  /** The words that spell it. */
  readonly words: readonly Word[];
}

/** The time or time range at the end of a phrase, or else at its start. */
export function findTime(phrase: string, words: readonly Word[]): TimeOfDay | null {
  const lengths = Array.from({ length: Math.min(MOST_WORDS, words.length) }, (_, i) => i + 1)
    .reverse();
  // In "in 2h" and "2h ago" the hours are counted.
  const runs = [
    ...lengths.filter((n) => words.at(-n - 1)?.text !== "in").map((n) => words.slice(-n)),
    ...lengths.filter((n) => words[n]?.text !== "ago").map((n) => words.slice(0, n)),
  ];
  for (const run of runs) {
    const [, at, start, link, end] = TIME.exec(run.map((word) => word.text).join(" ")) ?? [];
    // A bare number is a day, unless something says that it is an hour.
    if (!start || !(at || /\D/.test(start + (end ?? "")))) continue;
    const range = readRange(start, link, end);
    if (typeof range !== "string") return { ...range, words: run };
    const typed = phrase.slice(run[0].start, run.at(-1)!.end);
    const remedy = "Write a time as 14:00 or 2pm, and a range as 9:00-10:30.";
    throw phraseError(phrase, run, `"${typed}" ${range}`, remedy);
  }
  return null;
}

/** The times, or what is wrong with them. */
function readRange(start: string, link?: string, end?: string): Omit<TimeOfDay, "words"> | string {
  let time = readClock(start);
  let endTime = end === undefined ? null : readClock(end);
  if (!(time < 1440) || !((endTime ?? 0) <= 1440)) return "is no time of day";
  if (end === undefined || endTime === null) return { time, endTime: null };
  if (link === "+") endTime += time;
  else if (/p/.test(end) && /^[1-9][^amn]*$/.test(start) && time + 720 < endTime) time += 720;
  else if (endTime === 0) endTime = 1440;
  else if (/m/.test(start) && !/m/.test(end) && endTime < Math.min(time, 720)) endTime += 720;
  if (endTime >= time && endTime <= 1440) return { time, endTime };
  // 22:00-01:00 runs past midnight, but 9:00-5:00 is more likely a slip.
  const length = endTime - time + (endTime < time ? 1440 : 0);
  if (length <= LONGEST_OVERNIGHT) return { time, endTime: endTime % 1440 };
  return endTime < time ? "ends before it starts" : "runs too far into the next day";
}

/** NaN for an impossible time. */
function readClock(text: string): Minutes {
  if (text === "noon" || text === "midnight") return text === "noon" ? 720 : 0;
  const [hour, minute = 0] = text.match(/\d+/g)!.map(Number);
  const half = /[ap]/.exec(text)?.[0];
  if (minute > 59 || (half && (hour < 1 || hour > 12))) return NaN;
  return (half ? hour % 12 + (half === "p" ? 12 : 0) : hour) * 60 + minute;
}
