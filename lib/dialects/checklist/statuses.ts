/** What the symbol in a checkbox stands for. */
import type { Status } from "../../model/item.ts";
import type { CheckboxStatus, TasksSettings } from "../../model/settings.ts";

export type StatusType = CheckboxStatus["type"];

export const MEANINGS: Record<
  StatusType,
  { keyword: string | null; status: Status; rank: number }
> = {
  TODO: { keyword: "TODO", status: "open", rank: -3 },
  IN_PROGRESS: { keyword: "DOING", status: "open", rank: -2 },
  ON_HOLD: { keyword: "ON_HOLD", status: "open", rank: -1 },
  NON_TASK: { keyword: null, status: "none", rank: 0 },
  DONE: { keyword: "DONE", status: "done", rank: 2 },
  CANCELLED: { keyword: "CANCELLED", status: "cancelled", rank: 3 },
};

const BUILT_IN: readonly CheckboxStatus[] = [
  { symbol: " ", name: "Todo", nextStatusSymbol: "x", type: "TODO" },
  { symbol: "x", name: "Done", nextStatusSymbol: " ", type: "DONE" },
  { symbol: "/", name: "In Progress", nextStatusSymbol: "x", type: "IN_PROGRESS" },
  { symbol: "-", name: "Cancelled", nextStatusSymbol: " ", type: "CANCELLED" },
  { symbol: "X", name: "Done", nextStatusSymbol: " ", type: "DONE" },
];

/** What the symbol in a checkbox means. */
export function statusOf(written: string, settings: TasksSettings): CheckboxStatus {
  const symbol = written === "\u00a0" ? " " : written;
  const matches = (status: CheckboxStatus) => status.symbol === symbol;
  return settings.statuses.find(matches) ?? BUILT_IN.find(matches) ??
    { symbol, name: "Unknown", nextStatusSymbol: "x", type: "TODO" };
}

/** The statuses in force, the vault's first. */
export function allStatuses(settings: TasksSettings): CheckboxStatus[] {
  return [...settings.statuses, ...BUILT_IN]
    .filter((status) => status.symbol !== "" && statusOf(status.symbol, settings) === status);
}
