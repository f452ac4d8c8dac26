/** Reads one `VEVENT`. */
import type { Alarm, EventText } from "../occurrence.ts";
import { type Component, propertiesOf, type Property, Unreadable, valueOf } from "./components.ts";
import { readRule, type Rule } from "./rule.ts";
import {
  DAY,
  type Duration,
  midnightOf,
  type Offsets,
  readDuration,
  readTime,
  type Time,
  UTC,
} from "./values.ts";

/** A start, with its end or its length if it has one. */
export interface Period {
  readonly start: Time;
  readonly end: Time | Duration | null;
}

export interface Event extends Period {
  readonly text: EventText;
  readonly rules: readonly Rule[];
  readonly added: readonly Period[];
  readonly excluded: readonly Time[];
  /** The occurrence of its series that it stands in for. */
  readonly replaces: Time | null;
  readonly sequence: number;
  readonly cancelled: boolean;
  /** The day that a time means in a series of whole days. */
  dateOf(time: Time): Time;
}

/** What an event needs of the file that it is in. */
interface EventFile {
  readonly file: string;
  /** Null for a zone that is unknown. */
  zoneNamed(name: string): Offsets | null;
  definedZones(): Offsets[];
  warn(message: string): void;
}

export function readEvent(event: Component, source: EventFile): Event {
  if (event.fault) throw new Unreadable(event.fault);
  const timeIn = ({ parameters: { tzid }, value }: Property, name: string, text = value) => {
    const time = readTime(text, name);
    if (!tzid || time.isDate || time.zone) return time;
    return { ...time, zone: source.zoneNamed(tzid.trim()) };
  };
  const timeOf = (name: string): Time | null => {
    const [property] = propertiesOf(event, name);
    return property ? timeIn(property, name) : null;
  };
  const listOf = (name: string): Period[] =>
    propertiesOf(event, name).flatMap((property) =>
      property.value.split(",").filter(Boolean).map((entry) => {
        const [first, last] = entry.split("/");
        const end = last &&
          (/P/i.test(last) ? readDuration(last, name) : timeIn(property, name, last));
        return { start: timeIn(property, name, first), end: end || null };
      })
    );

  const cancelled = valueOf(event, "STATUS").toUpperCase() === "CANCELLED";
  const replaces = timeOf("RECURRENCE-ID");
  const written = timeOf("DTSTART") ?? (cancelled ? replaces : null);
  if (!written) throw new Unreadable("has no DTSTART");
  // Outlook may write a whole day as the time from midnight to midnight.
  const isWholeDay = valueOf(event, "X-MICROSOFT-CDO-ALLDAYEVENT") === "TRUE" &&
    written.wall % DAY === 0;
  const start = isWholeDay ? dateAt(written.wall) : written;
  const fitted = (time: Time) => start.isDate ? dateOf(time, source) : time;

  if (propertiesOf(event, "RECURRENCE-ID")[0]?.parameters.range) {
    source.warn("The event changes all later ones of its series, but only this one is changed");
  }
  if (event.lines.has("EXRULE")) source.warn("The event's EXRULE is not read");
  const rules = propertiesOf(event, "RRULE").map(({ value }) => value).filter(Boolean);
  const duration = valueOf(event, "DURATION");
  const oneLine = (name: string) => valueOf(event, name).replaceAll("\n", " ");
  return {
    text: {
      file: source.file,
      line: event.line,
      id: valueOf(event, "UID") || null,
      title: oneLine("SUMMARY") || "(no title)",
      location: oneLine("LOCATION") || null,
      repeat: rules[0] ?? null,
      properties: Object.fromEntries(
        ["DESCRIPTION", "URL"].map((name) => [name, valueOf(event, name)]).filter(([, v]) => v),
      ),
      alarms: event.children.flatMap((child) => readAlarm(child) ?? []),
    },
    start,
    end: timeOf("DTEND") ?? (duration ? readDuration(duration, "DURATION") : null),
    rules: rules.map((rule) => readRule(rule, start, fitted)),
    added: listOf("RDATE").map((period) => ({ ...period, start: fitted(period.start) })),
    excluded: listOf("EXDATE").map((period) => period.start),
    replaces,
    dateOf: (time) => dateOf(time, source),
    sequence: Number(valueOf(event, "SEQUENCE")) || 0,
    cancelled,
  };
}

function dateAt(wall: number): Time {
  return { wall: midnightOf(wall), isDate: true, zone: null };
}

/** Outlook names a day by its own midnight, in UTC. */
function dateOf({ wall, zone }: Time, source: EventFile): Time {
  const locals = zone === UTC ? source.definedZones().map((offsets) => wall + offsets(wall)) : [];
  return dateAt(locals.find((local) => local % DAY === 0) ?? wall);
}

/** Null for an alarm that is not meant for the screen, or that cannot be read. */
function readAlarm(alarm: Component): Alarm | null {
  try {
    const [trigger] = propertiesOf(alarm, "TRIGGER");
    if (!trigger || !/^(?:DISPLAY|AUDIO)$/i.test(valueOf(alarm, "ACTION"))) return null;
    if (/^\d/.test(trigger.value)) {
      return { from: "1970", seconds: readTime(trigger.value, "TRIGGER").wall };
    }
    const { days, seconds } = readDuration(trigger.value, "TRIGGER");
    const from = trigger.parameters.related?.toUpperCase() === "END" ? "end" : "start";
    return { from, seconds: days * DAY + seconds };
  } catch (error) {
    if (error instanceof Unreadable) return null;
    throw error;
  }
}
