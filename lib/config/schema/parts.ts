/** Pieces that the schemas of several settings share. A message says what is expected. */
import * as v from "../../deps/valibot.ts";
import { WEEKDAY_NAMES } from "../../time/civil.ts";
import { parseDay } from "../../time/iso.ts";

/** An object whose keys are all optional, and that takes no others. */
export function options<const Entries extends v.ObjectEntries>(entries: Entries) {
  return v.partial(v.strictObject(entries));
}

/** An object with keys of the user's choice. */
export function named<const Value extends v.GenericSchema>(value: Value) {
  return v.record(v.string(), value);
}

export const wholeNumber = (least: number) =>
  v.pipe(v.number(), v.integer("a whole number"), v.minValue(least, `${least} or more`));

export const weekdayName = v.picklist(WEEKDAY_NAMES);

export const isoDate = v.pipe(
  v.string(),
  v.check((text) => parseDay(text) !== null, "a date such as 2026-03-10"),
);

/** Only TypeScript settings can hold one. */
export const callable = v.function();
