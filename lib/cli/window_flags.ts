/** What the commands that look at some days have in common. */
import type { WindowOptions } from "../agenda/types.ts";
import { PERIODS } from "../time/periods.ts";
import type { Flags } from "./command.ts";

export const WINDOW_FLAGS = {
  from: { value: "WHEN", help: "The first day", complete: "when" },
  to: { value: "WHEN", help: "The last day", complete: "when" },
  days: { value: "N", help: "How many days", number: true },
} as const satisfies Flags;

export const FILTER_FLAGS = {
  where: { value: "QUERY", help: "Only the items that a query picks", complete: "query" },
  match: { value: "MATCH", help: "Only the items that a match in Org's syntax picks" },
} as const satisfies Flags;

/** Reads the arguments `[day|week|month|quarter|year] [WHEN…]`. */
export function periodOf(args: readonly string[]): Pick<WindowOptions, "span" | "when"> {
  const span = PERIODS.find((name) => name === args[0]?.toLowerCase());
  return { span, when: args.slice(span ? 1 : 0).join(" ") || undefined };
}
