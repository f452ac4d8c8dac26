import type { Day, Moment } from "../time/civil.ts";
import { parseMoment } from "../time/iso.ts";
import { plainDateOf } from "../time/now.ts";
import type { Config } from "./config/config.ts";

/** Reads what a `ComputedDate` returned; null for anything else. */
export function computedMoment(value: unknown): Moment | null {
  return parseMoment(String(value).slice(0, 16));
}

/** A computed date by its name; null for a name that has no entry. */
export function computeDate(
  dates: Config["computedDates"],
  name: string,
  today: () => Day,
): Moment | null {
  if (!dates || !Object.hasOwn(dates, name)) return null;
  return computedMoment(dates[name]({ today: plainDateOf(today()) }));
}
