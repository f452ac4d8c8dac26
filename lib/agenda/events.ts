/** The rows of active timestamps and diary expressions. They are never carried to today. */
import { extraDays } from "../model/item_facts.ts";
import type { DiaryStamp, ParsedItem, Stamp } from "../model/parsed.ts";
import type { Day, DayRange } from "../time/civil.ts";
import { diaryCount, diaryDays } from "../time/diary.ts";
import { ordinal } from "../time/names.ts";
import { type AgendaContext, type DatedRow, entryOn, plannedOn } from "./entry.ts";
import { endTimeOf, seriesOf } from "./series.ts";

export function* eventEntries(
  item: ParsedItem,
  stamp: Stamp,
  dropped: ReadonlySet<Day>,
  { window, calendar }: AgendaContext,
): Generator<DatedRow> {
  const extra = extraDays(stamp);
  const starts = { from: window.from - extra, to: window.to };
  // A range that is longer than its repeater's step still gives each day once.
  let day = window.from;
  for (const { day: first, time } of seriesOf(stamp, starts, dropped, calendar)) {
    const last = first + extra;
    for (day = Math.max(day, first); day <= Math.min(last, window.to); day++) {
      yield day === first || stamp.timedDaily
        ? plannedOn(item, "event", day, time, endTimeOf(stamp, time))
        : entryOn(item, "event", day, null, day === last ? stamp.endTime : null);
    }
    if (day > window.to) return;
  }
}

export function* diaryEntries(
  item: ParsedItem,
  stamp: DiaryStamp,
  window: DayRange,
): Generator<DatedRow> {
  for (const day of diaryDays(stamp.rule, window)) {
    const entry = plannedOn(item, stamp.kind, day, stamp.time, stamp.endTime);
    yield stamp.label ? { ...entry, label: fill(stamp.label, diaryCount(stamp.rule, day)) } : entry;
  }
}

function fill(label: string, count: number | null): string {
  if (count === null) return label;
  const suffix = ordinal(count).slice(-2);
  return label.replace(
    /%[ds%]/g,
    (code) => code === "%d" ? `${count}` : code === "%s" ? suffix : "%",
  );
}
