import type { TimedMoment } from "../../time/civil.ts";
import { formatDuration } from "../../time/iso.ts";
import { elapsedMinutes, type Zone } from "../../time/now.ts";
import { formatInactive } from "./timestamp_write.ts";

/** A whole clock, without indentation or newline. A null `to` gives a running one. */
export function formatClock(from: TimedMoment, to: TimedMoment | null, zone: Zone): string {
  return `CLOCK: ${formatInactive(from)}${to ? formatClockEnd(from, to, zone) : ""}`;
}

/** `--[2026-03-10 Tue 10:15] =>  1:15`: what stopping a clock appends to its first stamp. */
export function formatClockEnd(from: TimedMoment, to: TimedMoment, zone: Zone): string {
  const sum = formatDuration(elapsedMinutes(from, to, zone));
  return `--${formatInactive(to)} => ${sum.padStart(5)}`;
}
