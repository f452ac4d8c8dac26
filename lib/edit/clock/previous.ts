import { type Target, targetOf } from "../../query/refs.ts";
import type { Session } from "../../session/session.ts";
import type { Overlay } from "../../store/overlay.ts";
import { minuteOf, type TimedMoment } from "../../time/civil.ts";
import type { Change } from "../changes.ts";
import { runningClockOf, runningItems, stopClock } from "./running.ts";

interface Run {
  readonly session: Session;
  readonly overlay: Overlay;
  readonly now: TimedMoment;
  changesOf(targets: readonly Target[]): Promise<Change[]>;
}

/** After edits that started clocks, stops the one that was running, as `clock in` does. */
export async function stopPrevious(
  run: Run,
  changes: readonly Change[],
): Promise<Change[]> {
  const edited = new Set(changes.map(({ mark }) => `${mark.offset} ${mark.note.file}`));
  const previous = (await runningItems(run.session.over(run.overlay)))
    .find(({ start, file }) => !edited.has(`${start} ${file}`));
  if (!previous || minuteOf(runningClockOf(previous)!.from) > minuteOf(run.now)) return [];
  const [change] = await run.changesOf([targetOf(previous)]);
  await stopClock(change, run.now);
  return [change];
}
