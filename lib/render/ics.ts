/** iCalendar, as RFC 5545 gives it. Times are floating: wall-clock times, as in the notes. */
import type { CalendarEntry } from "../agenda/types.ts";
import type { Item } from "../model/item.ts";
import { plain } from "../text/plain.ts";
import { minuteOf, momentAt } from "../time/civil.ts";
import { formatDay, formatMoment, parseMoment } from "../time/iso.ts";
import { itemsOf, type Page, titleParts } from "./page.ts";

const LINE_OCTETS = 75;
const KIND_NAMES = { scheduled: "Scheduled", deadline: "Deadline", completed: "Closed or logged" };

export async function render({ title, panels, calendarOf }: Page): Promise<string> {
  const dated = panels.filter(({ kind }) => kind === "list" || kind === "agenda");
  const calendar = await calendarOf(dated.flatMap(itemsOf));
  const stamp = `DTSTAMP:${calendar.createdAt.replace(/[-:]/g, "")}`;
  // RFC 5545 wants one component at least, and a time zone is the one that shows nothing.
  const components = calendar.entries.length > 0
    ? calendar.entries.flatMap((entry) => component(entry, stamp))
    : UTC_ZONE;
  const head = [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:-//daybook//daybook//EN",
    "CALSCALE:GREGORIAN",
    `X-WR-CALNAME:${text(title ?? panels[0].title)}`,
  ];
  return head.concat(components, "END:VCALENDAR").map((line) => `${folded(line)}\r\n`).join("");
}

const UTC_ZONE = [
  "BEGIN:VTIMEZONE",
  "TZID:UTC",
  "BEGIN:STANDARD",
  "DTSTART:19700101T000000",
  "TZOFFSETFROM:+0000",
  "TZOFFSETTO:+0000",
  "END:STANDARD",
  "END:VTIMEZONE",
];

/** A dated task is an event, since many calendars do not show to-dos. */
function component(entry: CalendarEntry, stamp: string): string[] {
  const { item, kind, start } = entry;
  const type = start === null ? "VTODO" : "VEVENT";
  const parts = titleParts(plain(entry.label ?? item.title));
  const url = parts.find((part) => part.url !== null)?.url;
  const twice = kind === "deadline" && item.dates.length > 1;
  const suffix = twice ? " (due)" : kind === "completed" ? " (logged)" : "";
  const name = kind === null || kind === "event" ? null : KIND_NAMES[kind];
  const about = [[item.keyword, name].filter(Boolean).join(", "), item.path.join(" / "), item.file];
  const summary = text(parts.map((part) => part.text).join("") + suffix);
  return [
    `BEGIN:${type}`,
    `UID:${entry.uid}`,
    stamp,
    ...start === null ? [] : timing(entry, start),
    `SUMMARY:${summary}`,
    `DESCRIPTION:${about.filter(Boolean).map(text).join("\\n")}`,
    url && `URL:${URL.parse(url)?.href ?? url}`,
    item.tags.length > 0 && `CATEGORIES:${item.tags.map(text).join(",")}`,
    item.priority !== null && `PRIORITY:${priorityOf(item.priority)}`,
    status(item, type),
    ...entry.alarmMinutes === null ? [] : alarm(summary, entry.alarmMinutes),
    `END:${type}`,
  ].filter((line) => typeof line === "string");
}

function alarm(summary: string, minutes: number): string[] {
  const description = `DESCRIPTION:${summary}`;
  return ["BEGIN:VALARM", "ACTION:DISPLAY", description, `TRIGGER:-PT${minutes}M`, "END:VALARM"];
}

function timing({ end, rule, excluded, added }: CalendarEntry, start: string): string[] {
  const timed = start.length > 10;
  const dated = (name: string, moment: string) =>
    `${name}${timed ? "" : ";VALUE=DATE"}:${compact(moment)}`;
  // An end is not part of its event, so that of whole days is the day after.
  const stop = timed ? end : formatDay(parseMoment(end ?? start)!.day + 1);
  return [
    [dated("DTSTART", start)],
    // The year 10000 cannot be written.
    stop === null || parseMoment(stop) === null ? [] : [dated("DTEND", stop)],
    rule === null ? [] : [`RRULE:${rule}`],
    // Some readers forget DTSTART in a series that has no rule; a repeated date counts once.
    (rule === null && added.length > 0 ? [start, ...added] : added).map((at) => dated("RDATE", at)),
    excluded.map((at) => dated("EXDATE", at)),
    timed ? [] : ["TRANSP:TRANSPARENT"],
  ].flat();
}

/** `20260310` or `20260310T093000`. 24:00 is the next day's midnight. */
function compact(moment: string): string {
  if (moment.length === 10) return moment.replaceAll("-", "");
  return `${formatMoment(momentAt(minuteOf(parseMoment(moment)!))).replace(/[-:]/g, "")}00`;
}

function status({ status }: Item, type: string): string | null {
  if (status === "cancelled") return "STATUS:CANCELLED";
  return type === "VTODO" ? `STATUS:${status === "done" ? "COMPLETED" : "NEEDS-ACTION"}` : null;
}

/** 1 is high, 5 is medium and 9 is low. */
function priorityOf(priority: string): number {
  if (/^\d+$/.test(priority)) return Math.min(9, Math.max(1, Number(priority)));
  return priority === "A" ? 1 : priority === "B" ? 5 : 9;
}

function text(value: string): string {
  return plain(value).replace(/[\\;,]/g, "\\$&");
}

/** Folds a line between characters, never inside one. */
function folded(line: string): string {
  if (line.length * 3 <= LINE_OCTETS) return line;
  const parts: string[] = [];
  let start = 0;
  for (let at = 0, used = 0; at < line.length; at++) {
    const code = line.codePointAt(at)!;
    const octets = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if ((used += octets) > LINE_OCTETS) {
      parts.push(line.slice(start, start = at));
      used = 1 + octets;
    }
    if (octets === 4) at++;
  }
  return parts.concat(line.slice(start)).join("\r\n ");
}
