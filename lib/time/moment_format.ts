/** Moment.js formats, such as `gggg-[W]ww`, in which Obsidian names its notes. */
import {
  civilOf,
  type Day,
  dayOf,
  type Minutes,
  type Moment,
  type Weekday,
  weekdayOf,
} from "./civil.ts";
import { candidateDays, type DateFields, fullYear, timeOfFields } from "./strftime_scan.ts";
import { pad } from "./iso.ts";
import { isEnglish, type MomentLocale, nameAt, type Names, namesOf, ordinal } from "./names.ts";
import { isoWeekOf, localWeekOne, weekOf } from "./periods.ts";

export interface MomentOptions {
  readonly locale?: string;
  /** A vault's own language, which `locale` wins over. */
  readonly vaultLocale?: MomentLocale;
  /** The first day of the weeks of `gggg`, `ww` and `e`; Sunday by default, as in US English. */
  readonly weekStart?: Weekday;
  /** Minutes east of UTC, for `Z`, `X` and `x`. */
  readonly utcOffset?: () => number;
  /** How far past its minute the moment is. */
  readonly milliseconds?: number;
}

const TOKEN =
  /\[[^[\]]*\]|\\.|YYYY|YY|Y|y{1,4}|gggg|gg|GGGG|GG|Qo?|Mo|M{1,4}|DDDo|Do|D{1,4}|do|d{1,4}|[wW]o|ww?|WW?|HH?|hh?|kk?|mm?|ss?|S{1,9}|ZZ?|[eEaAxX]|[^]/g;

const LONG_FORMS: Readonly<Record<string, string>> = {
  LT: "h:mm A",
  LTS: "h:mm:ss A",
  L: "MM/DD/YYYY",
  LL: "MMMM D, YYYY",
  LLL: "MMMM D, YYYY h:mm A",
  LLLL: "dddd, MMMM D, YYYY h:mm A",
  l: "M/D/YYYY",
  ll: "MMM D, YYYY",
  lll: "MMM D, YYYY h:mm A",
  llll: "ddd, MMM D, YYYY h:mm A",
};

/** The field that a token's letter reads. Null is a number that says nothing of the day. */
// deno-fmt-ignore
const FIELDS: Readonly<Record<string, keyof DateFields | null>> = {
  Y: "year", y: "year", g: "weekYear", G: "weekYear", Q: "quarter", M: "month", w: "week", W: "week",
  D: "day", H: "hour", h: "hour", k: "hour", m: "minute", d: null, e: null, E: null, s: null, S: null,
};

/** The few formats of a vault are tried on many of its lines. */
const tokens = new Map<string, readonly string[]>();

export function momentTokens(format: string, options: MomentOptions = {}): readonly string[] {
  const language = languageOf(options);
  const spelt = (form: string) =>
    form in LONG_FORMS ? language?.longForm(form) ?? LONG_FORMS[form] : form;
  return tokens.getOrInsertComputed(
    language ? `${language.tag}\0${format}` : format,
    () => format.replace(/\[[^[\]]*\]|\\.|LTS?|L{1,4}|l{1,4}/g, spelt).match(TOKEN) ?? [],
  );
}

export function formatMomentStyle(
  format: string,
  moment: Moment,
  options: MomentOptions = {},
): string {
  return momentTokens(format, options).map((token, at, all) => {
    const besideDay = token === "MMMM" && all.slice(Math.max(0, at - 3), at).some(isDayToken);
    if (!besideDay) return formatToken(token, moment, options);
    return namesFor(options).monthsInDate[civilOf(moment.day).month - 1];
  }).join("");
}

const isDayToken = (token: string) => token === "D" || token === "DD" || token === "Do";

function literalOf(token: string): string {
  return token.length === 1 ? token : token[0] === "[" ? token.slice(1, -1) : token.slice(1);
}

function formatToken(token: string, moment: Moment, options: MomentOptions): string {
  const value = numberOf(token, moment, options);
  const names = () => namesFor(options);
  // deno-fmt-ignore
  switch (token) {
    case "MMMM": return names().months[value! - 1];
    case "MMM": return names().shortMonths[value! - 1];
    case "dddd": return names().weekdays[value!];
    case "ddd": return names().shortWeekdays[value!];
    case "dd": return shortestWeekdays(options)[value!];
    case "A": return (moment.time ?? 0) < 720 ? "AM" : "PM";
    case "a": return (moment.time ?? 0) < 720 ? "am" : "pm";
    case "YY": case "gg": case "GG": return pad(value! % 100);
    case "y": case "yy": case "yyy": case "yyyy": return String(value);
    case "DDD": return String(value);
    case "DDDD": return pad(value!, 3);
    case "Z": case "ZZ": return formatOffset(options.utcOffset?.() ?? 0, token === "Z" ? ":" : "");
  }
  if (value === null) return literalOf(token);
  if (!token.endsWith("o")) return pad(value, token.length);
  return ordinalOf(value, token, options);
}

function languageOf({ locale, vaultLocale }: MomentOptions): MomentLocale | undefined {
  return locale ? undefined : vaultLocale;
}

function namesFor(options: MomentOptions): Names {
  return languageOf(options) ?? namesOf(options.locale);
}

function shortestWeekdays(options: MomentOptions): readonly string[] {
  return languageOf(options)?.shortestWeekdays ??
    namesOf(options.locale).shortWeekdays.map((name) => name.slice(0, 2));
}

function ordinalOf(value: number, token: string, options: MomentOptions): string {
  return languageOf(options)?.ordinal(value, token.slice(0, -1)) ??
    (isEnglish(options.locale) ? ordinal(value) : `${value}.`);
}

function formatOffset(minutes: number, separator: string): string {
  const length = Math.abs(minutes);
  return `${minutes < 0 ? "-" : "+"}${pad(Math.floor(length / 60))}${separator}${pad(length % 60)}`;
}

function numberOf(token: string, { day, time }: Moment, options: MomentOptions): number | null {
  const date = civilOf(day);
  const hour = Math.floor((time ?? 0) / 60);
  const { milliseconds = 0 } = options;
  const instant = () =>
    (day * 1440 + (time ?? 0) - (options.utcOffset?.() ?? 0)) * 60_000 + milliseconds;
  // deno-fmt-ignore
  switch (token[0]) {
    case "Y": case "y": return date.year;
    case "Q": return Math.ceil(date.month / 3);
    case "M": return date.month;
    case "D": return token.startsWith("DDD") ? day - dayOf(date.year, 1, 0) : date.day;
    case "d": return weekdayOf(day);
    case "e": return (weekdayOf(day) - (options.weekStart ?? 0) + 7) % 7;
    case "E": return weekdayOf(day) || 7;
    case "g": return token.length > 1 ? localWeekOf(day, options).year : null;
    case "w": return localWeekOf(day, options).week;
    case "G": return token.length > 1 ? isoWeekOf(day).year : null;
    case "W": return isoWeekOf(day).week;
    case "H": return hour;
    case "h": return hour % 12 || 12;
    case "k": return hour || 24;
    case "m": return (time ?? 0) % 60;
    case "s": return Math.floor(milliseconds / 1000);
    case "S": return Math.floor(milliseconds % 1000 * 10 ** token.length / 1000);
    case "X": return Math.floor(instant() / 1000);
    case "x": return instant();
    default: return null;
  }
}

function localWeekOf(day: Day, options: MomentOptions) {
  return weekOf(day, options.weekStart ?? 0, localWeekOne(options));
}

/** The day that a format writes as this text, or the first such day. Null unless all of it fits. */
export function parseMomentFormat(
  text: string,
  format: string,
  options: MomentOptions = {},
): Day | null {
  const fields = scanMomentFormat(text, format, options);
  if (!fields) return null;
  const time = timeOfFields(fields);
  // A moment has no seconds to compare.
  const hasSeconds = /[sS]/.test(momentTokens(format, options).map((token) => token[0]).join(""));
  const fits = (day: Day) =>
    hasSeconds ||
    formatMomentStyle(format, { day, time }, options).toLowerCase() === text.toLowerCase();
  return candidateDays(fields).find(fits) ?? null;
}

/** A lenient scan is Moment.js's usual one: it searches ahead for each token, and may miss any. */
export function scanMomentFormat(
  text: string,
  format: string,
  options: MomentOptions,
  isLenient = false,
): DateFields | null {
  const scanned = scanFrom(text, 0, format, options, isLenient);
  return scanned && (isLenient || scanned.end === text.length) ? scanned.fields : null;
}

/** A text that has the shape of a format. */
export interface WrittenMoment {
  /** Null where there is no such day or time. */
  readonly day: Day | null;
  readonly time: Minutes | null;
  readonly end: number;
}

/** Reads a date that starts at an offset, or with `timeOnly` a time. A date needs its year. */
export function readMomentAt(
  text: string,
  start: number,
  format: string,
  options: MomentOptions,
  timeOnly = false,
): WrittenMoment | null {
  const scanned = scanFrom(text, start, format, options);
  if (!scanned) return null;
  const { fields, end } = scanned;
  if (!timeOnly && (fields.year ?? fields.weekYear) === undefined) return null;
  const { hour = 0, minute = 0, afternoon } = fields;
  if (hour > (afternoon === undefined ? 23 : 12) || minute > 59) {
    return { day: null, time: null, end };
  }
  const day = fields.day === undefined
    ? parseMomentFormat(text.slice(start, end), format, options)
    : candidateDays(fields)[0] ?? null;
  return { day, time: timeOfFields(fields), end };
}

function scanFrom(
  text: string,
  at: number,
  format: string,
  options: MomentOptions,
  isLenient = false,
): { fields: DateFields; end: number } | null {
  const names = namesFor(options);
  const fields: DateFields = {};
  /** Whether a lenient scan finds nothing to read. Otherwise it goes there. */
  const misses = (sought: RegExp | string): boolean => {
    if (!isLenient) return false;
    const rest = text.slice(at);
    const ahead = typeof sought === "string" ? rest.indexOf(sought) : rest.search(sought);
    at += Math.max(0, ahead);
    return ahead < 0;
  };
  for (const token of momentTokens(format, options)) {
    const lists = token.startsWith("MMM")
      ? token === "MMM" ? [names.shortMonths] : [names.months, names.monthsInDate]
      : token === "dddd"
      ? [names.weekdays]
      : token.startsWith("dd")
      ? [token === "dd" ? shortestWeekdays(options) : names.shortWeekdays]
      : token === "a" || token === "A"
      ? [["am", "pm"]]
      : null;
    if (lists) {
      if (misses(/\p{L}/u)) continue;
      const isLoose = isLenient && token.length > 2;
      const others = token[0] === "M"
        ? [names.months, names.shortMonths]
        : [names.weekdays, names.shortWeekdays];
      const name = nameAt(text, at, isLoose ? [...lists, ...others] : lists);
      if (!name) return null;
      if (token[0] === "M") fields.month = name.index + 1;
      else fields[token[0] === "d" ? "weekday" : "afternoon"] = name.index;
      at += name.length;
    } else if (Object.hasOwn(FIELDS, token[0]) && token !== "g" && token !== "G") {
      const field = token.startsWith("DDD") ? "yearDay" : FIELDS[token[0]];
      if (misses(/\d/)) continue;
      const digits = /^\d+/.exec(text.slice(at, at + widthOf(token)))?.[0];
      if (!digits) return null;
      if (!isLenient && PADDED.test(token) && digits.length < widthOf(token)) return null;
      const isShortYear = /^(?:YY|gg|GG)$/.test(token) ||
        (isLenient && field === "year" && digits.length === 2);
      if (field) fields[field] = isShortYear ? fullYear(Number(digits)) : Number(digits);
      else if ("deE".includes(token[0])) {
        fields.weekday = (Number(digits) + (token === "e" ? options.weekStart ?? 0 : 0)) % 7;
      }
      at += digits.length;
      if (token.endsWith("o") && !isLenient) {
        at += ordinalOf(+digits, token, options).replace(/^\d+/, "").length;
      } else if (token.endsWith("o")) at += /^(?:st|nd|rd|th|)/.exec(text.slice(at))![0].length;
    } else if (token === " " && /\s/.test(text.charAt(at))) {
      while (/\s/.test(text.charAt(at))) at++;
    } else if (!misses(literalOf(token))) {
      if (!nameAt(text, at, [[literalOf(token)]])) return null;
      at += literalOf(token).length;
    }
  }
  return { fields, end: at };
}

/** The tokens that always have all their digits. People leave out the zero of an hour. */
const PADDED = /^(?:[Yy]+|MM|DD|mm)$/;

function widthOf(token: string): number {
  if (token.startsWith("DDD")) return 3;
  if (token === "Y" || token[0] === "y") return 4;
  return "QdeE".includes(token[0])
    ? 1
    : token[0] === "S"
    ? token.length
    : Math.max(2, token.length);
}
