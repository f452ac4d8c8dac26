/** The events of the outside calendars as items: one for each occurrence, in the user's zone. */
import { LIMITS } from "../errors/limits.ts";
import type { EventItem } from "../model/event_item.ts";
import { newItem, newStamp } from "../model/new_item.ts";
import type { Stamp } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { type DayRange, minuteOf, MINUTES_PER_DAY, momentAt } from "../time/civil.ts";
import { instantOf, wallClock, type Zone } from "../time/now.ts";
import { expansionOf, parseCalendar } from "./expansion.ts";
import type { EventText, Occurrence } from "./occurrence.ts";
import { filesOf, type Source, sourcesOf } from "./sources.ts";

const DAY_SECONDS = MINUTES_PER_DAY * 60;

export async function eventItems(session: Session, window: DayRange): Promise<EventItem[]> {
  const items: EventItem[] = [];
  const [from, to] = [(window.from - 2) * DAY_SECONDS, (window.to + 2) * DAY_SECONDS];
  for (const source of sourcesOf(session)) {
    const { events, occurrences, warnings } = await expansionOf(session, source, window);
    for (const warning of warnings) session.warn(warning);
    for (const occurrence of occurrences) {
      if (occurrence.start > to || (occurrence.end ?? occurrence.start) < from) continue;
      const event = events[occurrence.event];
      const stamp = stampOf(event, occurrence, session.zone);
      if (stamp.day > window.to || (stamp.endDay ?? stamp.day) < window.from) continue;
      items.push(itemOf(source, event, stamp, leadTimesOf(event, occurrence, session.zone)));
    }
  }
  return items;
}

/** The event that has a `UID`, whatever its dates. */
export async function eventById(session: Session, id: string): Promise<EventText | null> {
  for (const source of sourcesOf(session)) {
    const { series } = await parseCalendar(session, source, await filesOf(session, source));
    const found = series.find(({ event }) => event.text.id === id);
    if (found) return found.event.text;
  }
  return null;
}

function itemOf(source: Source, event: EventText, stamp: Stamp, leadTimes: number[]): EventItem {
  const { file, line, id, title, location, repeat, properties } = event;
  const tags = source.tags ?? [];
  return Object.assign(newItem(file, "ical", line, 0, 0), {
    ...{ id, title, location, repeat, properties, leadTimes, tags, ownTags: tags },
    text: [title, location ?? "", ...Object.values(properties)].join("\n"),
    category: source.name,
    stamps: [stamp],
  });
}

function stampOf({ line, repeat }: EventText, { kind, start, end }: Occurrence, zone: Zone): Stamp {
  const local = (seconds: number) =>
    kind === "instants" ? minuteOf(wallClock(seconds * 1000, zone)) : Math.floor(seconds / 60);
  const { day, time } = momentAt(local(start));
  const stamp = newStamp("event", line, day, kind === "days" ? null : time);
  stamp.repeat = repeat;
  if (end === null) return stamp;
  // An end at midnight is 24:00 of the day before.
  const stop = local(end);
  const lastDay = Math.max(day, momentAt(stop - 1).day);
  if (lastDay > day) stamp.endDay = lastDay;
  if (kind !== "days") stamp.endTime = Math.max(0, stop - lastDay * MINUTES_PER_DAY);
  return stamp;
}

/** The minutes before the start at which its alarms go off. */
function leadTimesOf({ alarms }: EventText, occurrence: Occurrence, zone: Zone): number[] {
  const { kind, start, end, isFirst } = occurrence;
  return alarms.flatMap(({ from, seconds }) => {
    if (from !== "1970") return (from === "end" ? start - (end ?? start) : 0) - seconds;
    const instant = kind === "instants"
      ? start
      : instantOf(momentAt(Math.floor(start / 60)), zone).epochMilliseconds / 1000;
    // An alarm at a fixed time goes off once. Apple writes one in 1976 to mean none.
    return isFirst && instant - seconds <= LIMITS.leadDays * DAY_SECONDS ? instant - seconds : [];
  }).filter((seconds) => seconds >= 0).map((seconds) => Math.ceil(seconds / 60));
}
