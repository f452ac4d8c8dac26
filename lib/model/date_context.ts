import type { Day } from "../time/civil.ts";
import { plainDateOf } from "../time/now.ts";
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
