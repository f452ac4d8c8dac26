import { RefusalError } from "../../errors/errors.ts";
import type { ClockEntry, ParsedItem } from "../../model/parsed.ts";
import type { Session } from "../../session/session.ts";
import { toItem, toRow } from "../../session/to_item.ts";
import { minuteOf, type TimedMoment } from "../../time/civil.ts";
import { formatMoment } from "../../time/iso.ts";
import { elapsedMinutes } from "../../time/now.ts";
import { type Change, editEach } from "../changes.ts";
import type { RunningClock } from "../types.ts";

/** The latest of an item's clocks that have no end. */
export function runningClockOf(item: ParsedItem): ClockEntry | null {
  const running = item.clocks.filter(({ to }) => to === null);
  return running.sort((a, b) => minuteOf(b.from) - minuteOf(a.from))[0] ?? null;
}

/** The items with a running clock, latest first. Only the first counts as being worked on. */
export async function runningItems(session: Session): Promise<ParsedItem[]> {
  const items = await session.notes.items(
    { running: true },
    (item) => runningClockOf(item) !== null,
  );
  const since = (item: ParsedItem) => minuteOf(runningClockOf(item)!.from);
  return items.sort((a, b) => since(b) - since(a));
}

/** The same in their public form. */
export async function runningClocks(session: Session): Promise<RunningClock[]> {
  const now = session.now();
  return (await runningItems(session)).map((item) => {
    const { from } = runningClockOf(item)!;
    const runningMinutes = Math.max(0, elapsedMinutes(from, now, session.zone));
    return toRow(toItem(session, item), { since: formatMoment(from), runningMinutes });
  });
}

export function startClock(change: Change, from: TimedMoment): Promise<void> {
  change.clock = { from, to: null };
  return editEach([change], {
    effect: "text",
    edit: (editor, context, item) => editor.addClock(context, item, from, null),
  });
}

/** A null `to` removes the clock. */
export function stopClock(change: Change, to: TimedMoment | null): Promise<void> {
  return editEach([change], {
    effect: "text",
    edit(editor, context, item) {
      const clock = runningClockOf(item)!;
      if (to && minuteOf(to) < minuteOf(clock.from)) {
        throw new RefusalError(`The clock started at ${shown(clock.from)}, after ${shown(to)}`, {
          line: clock.line,
          remedy: "Give a later time with --at, or remove it with `daybook clock cancel`.",
        });
      }
      if (to) change.clock = { from: clock.from, to };
      return editor.stopClock(context, item, clock, to);
    },
  });
}

export function shown(moment: TimedMoment): string {
  return formatMoment(moment).replace("T", " ");
}
