import type { RunningClock } from "../../edit/clock/types.ts";
import { formatDuration } from "../../time/iso.ts";
import { plain } from "../../text/plain.ts";
import type { Screen } from "../screen.ts";
import { shortRef } from "./short_ref.ts";

export function renderClockStatus(
  clocks: readonly RunningClock[],
  now: string,
  screen: Screen,
): string {
  if (clocks.length === 0) return "No clock is running.";
  return clocks.map((clock) => {
    const today = clock.since.slice(0, 10) === now.slice(0, 10);
    const since = today ? clock.since.slice(11) : clock.since.replace("T", " ");
    return [
      screen.paint("time", formatDuration(clock.runningMinutes)),
      plain(clock.title),
      `since ${since}${totalOf(clock, screen)}`,
      screen.paint("ref", shortRef(clock)),
    ].join("  ");
  }).join("\n");
}

function totalOf(
  { clockedMinutes, runningMinutes, effortMinutes }: RunningClock,
  screen: Screen,
): string {
  const total = clockedMinutes + runningMinutes;
  if (effortMinutes === null) return clockedMinutes > 0 ? `, ${formatDuration(total)} in all` : "";
  const left = effortMinutes - total;
  const rest = left < 0
    ? screen.paint("late", `${formatDuration(-left)} over`)
    : `${formatDuration(left)} left`;
  return `, ${formatDuration(total)} of ${formatDuration(effortMinutes)} estimated, ${rest}`;
}
