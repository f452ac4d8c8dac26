/** Logseq's markers, and which follows which. */
import type { GraphRules } from "../../model/settings.ts";
import { parseWorkflow, type Workflow } from "../keywords.ts";

export const MARKERS: Workflow = parseWorkflow([
  "TODO LATER DOING NOW STARTED IN-PROGRESS WAIT WAITING | DONE CANCELED CANCELLED".split(" "),
]);

/** Each marker of a task that is being worked on, with the one that it comes from. */
export const STARTED_FROM: ReadonlyMap<string | null, string> = new Map([
  ["DOING", "TODO"],
  ["NOW", "LATER"],
]);

const CYCLES = { todo: ["TODO", "DOING", "DONE"], now: ["LATER", "NOW", "DONE"] };

export function firstMarker({ workflow }: GraphRules): string {
  return CYCLES[workflow][0];
}

/** The next (1) or previous (-1) marker. No marker lies between the ends of a cycle. */
export function stepMarker(graph: GraphRules, current: string | null, by: 1 | -1): string | null {
  if (current === null && by === -1) return "DONE";
  const cycle = [CYCLES[graph.workflow], CYCLES.todo, CYCLES.now]
    .find((markers) => markers.includes(current ?? ""));
  return cycle ? cycle[cycle.indexOf(current!) + by] ?? null : firstMarker(graph);
}
