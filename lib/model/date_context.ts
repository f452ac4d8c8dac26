import type { Day, Moment } from "../time/civil.ts";
import { parseMoment } from "../time/iso.ts";
import { plainDateOf } from "../time/now.ts";
import type { Config } from "./config/config.ts";
import type { DateContext } from "./config/context.ts";

let daybook: DateContext["daybook"];

/** Must precede user code that may use `daybook`. It brings every reader, and so is slow. */
export async function loadExports(): Promise<void> {
  daybook ??= await import("../../mod.ts");
}

/** What every function of a recipe is handed. */
export function dateContext(today: Day): DateContext {
  return { today: plainDateOf(today), daybook };
}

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
  return computedMoment(dates[name](dateContext(today())));
}
