/** The rows of a scheduled date or a deadline. */
import { extraDays, isClosed } from "../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import { warningDays } from "../query/warning.ts";
import { type Day, LAST_DAY, type Moment } from "../time/civil.ts";
import { type AgendaContext, type DatedRow, entryOn, inWindow, plannedOn } from "./entry.ts";
import { eventEntries } from "./events.ts";
import { endTimeOf, seriesOf } from "./series.ts";

export function* planningEntries(
  item: ParsedItem,
  stamp: Stamp,
  dropped: ReadonlySet<Day>,
  context: AgendaContext,
): Generator<DatedRow> {
  const { window, today, calendar } = context;
  const kind = stamp.kind === "deadline" ? "deadline" : "scheduled";
  const closed = isClosed(item);
  const todayOnly = item.habit && kind === "scheduled";
  if (todayOnly && closed) return;
  const on = ({ day, time }: Moment) => plannedOn(item, kind, day, time, endTimeOf(stamp, time));

  // Where the written date was cancelled or replaced, the first remaining one takes its place.
  const [first] = dropped.has(stamp.day)
    ? seriesOf(stamp, { from: stamp.day, to: closed ? stamp.day : LAST_DAY }, dropped, calendar)
    : [stamp];
  if (!first) return;
  const delay = stamp.delayOnce && first.day !== stamp.day ? 0 : stamp.delayDays;
  const offset = first.day - today;
  if (delay === 0 && inWindow(first.day, window) && (!todayOnly || offset === 0)) yield on(first);
  if (closed) return;

  // The further days of `SCHEDULED: <…>--<…>` are those of any range.
  if (extraDays(stamp) > 0 && first === stamp && !todayOnly) {
    const rest = { from: Math.max(window.from, stamp.day + 1), to: window.to };
    yield* eventEntries(item, { ...stamp, rule: null }, dropped, { ...context, window: rest });
  }

  const late = offset < 0 && -offset >= delay;
  const warning = warningDays(item, stamp, { agenda: context.settings });
  const soon = offset > 0 && offset <= warning && delay === 0 && !todayOnly;
  if ((late || soon) && inWindow(today, window)) {
    yield { ...entryOn(item, `${kind}-${late ? "past" : "soon"}`, today, null, null), offset };
  }

  if (!stamp.rule || todayOnly) return;
  const from = Math.max(window.from, first.day + 1, late ? today + 1 : today);
  for (const repeat of seriesOf(stamp, { from, to: window.to }, dropped, calendar)) {
    yield on(repeat);
  }
}
