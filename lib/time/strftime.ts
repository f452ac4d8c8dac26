/** GNU's strftime, without the C library, so that a path is the same on every platform. */
import { civilOf, dayOf, type Moment, type Weekday, weekdayOf } from "./civil.ts";
import { namesOf } from "./names.ts";
import { instantOf, type Zone } from "./now.ts";
import { isoWeekOf, type WeekNumbering, weekNumberOf } from "./periods.ts";

interface StrftimeOptions {
  readonly locale?: string;
  /** `%G` and `%V` name a week by the Monday in it. */
  readonly weekStart?: Weekday;
  /** With `from-zero`, `%W` and `%w` count from `weekStart`, as in daily-notes.nvim. */
  readonly weekNumbering?: WeekNumbering;
  /** For `%s`, `%z` and `%Z`. */
  readonly zone?: Zone;
}

/** Flags, width, modifier and letter. */
export const DIRECTIVE = /%([-_0^#]{0,3})([1-9]\d?)?([EO:]?)([A-Za-z%])/g;

/** Directives that stand for others, as in the C locale. */
export const COMPOSITES: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

type Field = string | readonly [value: number, width: number, filler?: string];

/** What is no directive stays as it is. No time counts as 00:00. */
export function strftime(format: string, moment: Moment, options: StrftimeOptions = {}): string {
  return format.replace(DIRECTIVE, (written, flags: string, width, modifier, letter, at) => {
    const besideDay = letter === "B" && modifier !== "O" &&
      /%[-_0]?[de]\.? $/.test(format.slice(Math.max(0, at - 5), at));
    const field = besideDay
      ? namesOf(options.locale).monthsInDate[civilOf(moment.day).month - 1]
      : fieldOf(modifier === ":" ? `:${letter}` : letter, moment, options);
    return field === null ? written : padded(field, flags, Number(width ?? 0));
  });
}

function padded(field: Field, flags: string, width: number): string {
  const padding = flags.replace(/[#^]/g, "").at(-1);
  const filler = padding === "_" ? " " : padding === "-" ? "" : padding;
  if (typeof field !== "string") {
    return String(field[0]).padStart(width || field[1], filler ?? field[2] ?? "0");
  }
  const text = field.padStart(width, filler ?? " ");
  if (flags.includes("#") && text === text.toUpperCase()) return text.toLowerCase();
  return /[#^]/.test(flags) ? text.toUpperCase() : text;
}

function fieldOf(letter: string, moment: Moment, options: StrftimeOptions): Field | null {
  if (Object.hasOwn(COMPOSITES, letter)) return strftime(COMPOSITES[letter], moment, options);
  const { year, month, day } = civilOf(moment.day);
  const { locale, weekStart = 1 } = options;
  const fromZero = options.weekNumbering === "from-zero";
  const weekday = weekdayOf(moment.day);
  const hour = Math.floor((moment.time ?? 0) / 60);
  // deno-fmt-ignore
  switch (letter) {
    case "a": return namesOf(locale).shortWeekdays[weekday];
    case "A": return namesOf(locale).weekdays[weekday];
    case "b": case "h": return namesOf(locale).shortMonths[month - 1];
    case "B": return namesOf(locale).months[month - 1];
    case "C": return [Math.floor(year / 100), 2];
    case "d": return [day, 2];
    case "e": return [day, 2, " "];
    case "g": return [isoWeekOf(moment.day, weekStart).year % 100, 2];
    case "G": return [isoWeekOf(moment.day, weekStart).year, 4];
    case "H": return [hour, 2];
    case "I": return [hour % 12 || 12, 2];
    case "j": return [moment.day - dayOf(year, 1, 0), 3];
    case "k": return [hour, 2, " "];
    case "l": return [hour % 12 || 12, 2, " "];
    case "m": return [month, 2];
    case "M": return [(moment.time ?? 0) % 60, 2];
    case "n": return "\n";
    case "p": return hour % 24 < 12 ? "AM" : "PM";
    case "P": return hour % 24 < 12 ? "am" : "pm";
    case "q": return [Math.ceil(month / 3), 1];
    case "s": return [zoned(moment, options).epochMilliseconds / 1000, 1];
    case "S": return [0, 2];
    case "t": return "\t";
    case "u": return [weekday || 7, 1];
    case "U": return [weekNumberOf(moment.day, "sunday", weekStart), 2];
    case "V": return [isoWeekOf(moment.day, weekStart).week, 2];
    case "w": return [fromZero ? (weekday - weekStart + 7) % 7 + 1 : weekday, 1];
    case "W": return [weekNumberOf(moment.day, fromZero ? "from-zero" : "monday", weekStart), 2];
    case "y": return [year % 100, 2];
    case "Y": return [year, 4];
    case "z": return zoned(moment, options).offset.replace(":", "");
    case ":z": return zoned(moment, options).offset;
    case "Z": return zoneName(zoned(moment, options));
    case "%": return "%";
    default: return null;
  }
}

function zoned({ day, time }: Moment, { zone = null }: StrftimeOptions): Temporal.ZonedDateTime {
  return instantOf({ day, time: time ?? 0 }, zone)
    .toZonedDateTimeISO(zone ?? Temporal.Now.timeZoneId());
}

/** An abbreviation such as `CET` where English has one, else `GMT+9`. */
function zoneName({ timeZoneId, epochMilliseconds }: Temporal.ZonedDateTime): string {
  const names = ["en-US", "en-GB", "en-AU", "en-IN"].map((locale) =>
    new Intl.DateTimeFormat(locale, { timeZone: timeZoneId, timeZoneName: "short" })
      .formatToParts(epochMilliseconds).find((part) => part.type === "timeZoneName")!.value
  );
  return names.find((name) => !/\d/.test(name)) ?? names[0];
}
