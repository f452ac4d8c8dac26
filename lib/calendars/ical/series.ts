/** From the events of a calendar to their occurrences. */
import type { Occurrence } from "../occurrence.ts";
import type { Event, Period } from "./event.ts";
import { DAY, type Duration, instantAt, instantBeside, midnightOf, type Time } from "./values.ts";

/** An event that shows, with the starts that other events stand in for. */
export interface Series {
  readonly event: Event;
  readonly replaced: readonly Time[];
}

/** Settles copies, changed occurrences and cancellations, wherever each of them stands. */
export function seriesOf(events: readonly Event[]): Series[] {
  return [...Map.groupBy(events, (event) => event.text.id ?? event).values()].flatMap((related) => {
    // Some feeds give unrelated events one UID, so those that start differently are no copies.
    const wholes = related.filter(({ replaces }) => !replaces);
    const latest = wholes.reduce((most, { sequence }) => Math.max(most, sequence), -Infinity);
    const heads = newest(wholes.filter(({ sequence }) => sequence === latest), (e) => e.start.wall);
    if (heads.length > 0 && heads.every(({ cancelled }) => cancelled)) return [];
    const changes = newest(
      related.filter(({ replaces }) => replaces),
      ({ replaces, start }) => instantBeside(heads[0]?.start ?? start, replaces!),
    );
    const replaced = changes.map(({ replaces }) => replaces!);
    return [
      ...heads.map((event) => ({ event, replaced })),
      ...changes.map((change) => ({ event: alone(change, heads[0]), replaced: [] })),
    ].filter(({ event }) => !event.cancelled);
  });
}

/** Of the copies with one key, that with the highest `SEQUENCE`, and of those the last. */
function newest(events: readonly Event[], keyOf: (event: Event) => number): Event[] {
  const ranked = events.toSorted((a, b) => a.sequence - b.sequence);
  return [...new Map(ranked.map((event) => [keyOf(event), event])).values()];
}

/** A changed occurrence happens once, even where it repeats the rule of its series. */
function alone(change: Event, head: Event | undefined): Event {
  const text = { ...change.text, repeat: head?.text.repeat ?? null };
  return { ...change, text, rules: [], added: [], excluded: [] };
}

/** The occurrences that may touch the time between two instants, in any zone. */
export function occurrencesOf(
  { event, replaced }: Series,
  from: number,
  to: number,
): Omit<Occurrence, "event">[] {
  const { start } = event;
  const isNear = ({ start, end }: Period) =>
    start.wall <= to + DAY && start.wall + roughLength({ start, end }) >= from - DAY;
  const walls = event.rules.flatMap((rule) => rule(from - DAY - roughLength(event), to + DAY));
  if (walls.length + event.added.length === 0 && !isNear(event)) return [];

  const removed = [...event.excluded, ...replaced].map((time) =>
    start.isDate ? event.dateOf(time) : time
  );
  const days = new Set(removed.filter(({ isDate }) => isDate).map(({ wall }) => wall));
  const taken = new Set(removed.filter((t) => !t.isDate).map((t) => instantBeside(start, t)));
  const length = lengthOf(event);
  const kind = start.isDate ? "days" : start.zone ? "instants" : "floating";
  const periods: Period[] = [
    ...event.added.map((period) => ({ ...period, start: startOfAdded(period.start, start) })),
    ...[start.wall, ...walls].map((wall) => (
      { start: { ...start, wall: start.isDate ? midnightOf(wall) : wall }, end: null }
    )),
  ];
  const first = instantBeside(start, start);
  return periods.flatMap((period) => {
    const own = period.end ? lengthOf(period) : length;
    if (!isNear({ start: period.start, end: own })) return [];
    const { wall, zone } = period.start;
    const at = instantAt(wall, zone);
    if (taken.has(at) || days.has(midnightOf(wall))) return [];
    taken.add(at);
    const end = own && (own.days === 0 ? at : instantAt(wall + own.days * DAY, zone)) + own.seconds;
    return { kind, start: at, end: end !== null && end >= at ? end : null, isFirst: at === first };
  });
}

/** An `RDATE` takes from its series the zone or the time of day that it does not give. */
function startOfAdded({ wall, isDate, zone }: Time, start: Time): Time {
  const time = isDate ? start.wall - midnightOf(start.wall) : 0;
  return { ...start, wall: wall + time, zone: start.zone && (zone ?? start.zone) };
}

/** Every occurrence lasts as long as the first really does. */
function lengthOf({ start, end }: Period): Duration | null {
  if (end === null || "days" in end) return end;
  return { days: 0, seconds: instantBeside(start, end) - instantBeside(start, start) };
}

/** In seconds, without asking any zone, and never too short. */
function roughLength({ start, end }: Period): number {
  if (end === null) return DAY;
  return DAY + Math.max(0, "days" in end ? end.days * DAY + end.seconds : end.wall - start.wall);
}
