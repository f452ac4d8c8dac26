import type { Item, ItemDate } from "../model/item.ts";
import {
  categoryOf,
  ENTRY_DATES,
  hashOf,
  propertyOf,
  secondsOf,
  stampOf,
} from "../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import type { Paths } from "../store/paths.ts";
import type { Moment } from "../time/civil.ts";
import { parseDuration } from "../time/duration.ts";
import { formatMoment } from "../time/iso.ts";
import type { Zone } from "../time/now.ts";

/** The part of a session that says how an item is shown. */
interface ItemSession {
  readonly paths: Pick<Paths, "shown">;
  readonly zone: Zone;
}

/** The public form of an item. */
export function toItem({ paths, zone }: ItemSession, item: ParsedItem): Item {
  const effort = propertyOf(item, "Effort");
  let seconds = 0;
  for (const clock of item.clocks) if (clock.to) seconds += Math.max(0, secondsOf(clock, zone));
  return {
    ref: `${paths.shown(item.file)}:${item.line}`,
    hash: hashOf(item),
    file: item.file,
    line: item.line,
    dialect: item.dialect,
    level: item.level,
    path: [...item.path],
    title: item.title,
    keyword: item.keyword,
    status: item.status,
    priority: item.priority,
    tags: [...item.tags],
    scheduled: format(stampOf(item, "scheduled")),
    deadline: format(stampOf(item, "deadline")),
    closed: format(item.closed),
    created: format(item.created),
    start: format(item.startsOn),
    repeat: item.repeat,
    dates: [
      ...item.stamps.map(toDate),
      ...item.diary.map(({ kind, expression }): ItemDate => (
        { kind, start: null, end: null, repeat: expression }
      )),
    ],
    progress: item.progress,
    id: item.id,
    properties: { ...item.properties },
    clockedMinutes: item.undatedMinutes + Math.floor(seconds / 60),
    effortMinutes: effort === null ? null : parseDuration(effort),
    category: categoryOf(item),
  };
}

/** An item with a view's own fields. Those come before `category`, as scripts rely on the order. */
export function toRow<Fields extends object>(item: Item, fields: Fields): Item & Fields {
  const { category, ...first } = item;
  return { ...first, ...fields, category };
}

function format(moment: Moment | null): string | null {
  return moment && formatMoment(moment);
}

function toDate(stamp: Stamp): ItemDate {
  const ranged = stamp.endDay !== null || stamp.endTime !== null;
  const date = {
    kind: stamp.kind,
    start: formatMoment(stamp),
    end: ranged ? formatMoment({ day: stamp.endDay ?? stamp.day, time: stamp.endTime }) : null,
    repeat: stamp.repeat,
  };
  if (stamp.ofEntry) ENTRY_DATES.add(date);
  return date;
}
