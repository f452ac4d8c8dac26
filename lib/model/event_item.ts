import type { ParsedItem } from "./parsed.ts";

/** One occurrence of an outside calendar's event. Its `category` is the calendar's name. */
export interface EventItem extends ParsedItem {
  readonly location: string | null;
  /** The minutes before its start at which its alarms go off. */
  readonly leadTimes: readonly number[];
}

export function isEvent(item: ParsedItem): item is EventItem {
  return "leadTimes" in item;
}
