/** From the rows that a key is for to an edit, and the questions that come first. */
import type { Item } from "../model/item.ts";
import { dayName } from "../render/day_words.ts";
import { shownTitle } from "../render/text/rows.ts";
import { count } from "../text/plain.ts";
import { truncate } from "../text/width.ts";
import { formatDay } from "../time/iso.ts";
import { selected } from "./list.ts";
import { type ItemsEdit, type ListItem, type State, type Step, tabKind } from "./state.ts";

/** The edits that act on a repeating task's present date, whichever row was chosen. */
const ON_PRESENT_DATE: Partial<Record<ItemsEdit["action"], string>> = {
  done: "Close",
  cancel: "Cancel",
  skip: "Skip",
  state: "Change",
};

export const itemsOf = (rows: readonly ListItem[]): Item[] => rows.map(({ item }) => item);

/** `"Pay the rent"`, or `3 items`. */
export function nameOfItems(items: readonly Item[]): string {
  if (items.length > 1) return count(items.length, "item");
  return `"${truncate(shownTitle(items[0].title), 40)}"`;
}

/** Makes an edit of some rows, after a yes where it needs one. */
export function editRows(state: State, rows: readonly ListItem[], edit: ItemsEdit): Step {
  const text = questionOf(state, rows, edit);
  return text === null
    ? [state, { type: "edit", edit }]
    : [{ ...state, mode: { kind: "question", text, edit } }];
}

function questionOf(state: State, rows: readonly ListItem[], edit: ItemsEdit): string | null {
  const { action, items } = edit;
  if (action === "delete") {
    return `Delete ${nameOfItems(items)} and everything beneath ${items[1] ? "them" : "it"}?`;
  }
  const verb = ON_PRESENT_DATE[action];
  const later = rows.filter((row) => presentDate(row) !== null);
  if (!verb || later.length === 0) return null;
  const name = (date: string): string => dayName(date, "%a %-d %b %Y", state.locale);
  const dates = later.map((row) => `${nameOfItems([row.item])} on ${name(presentDate(row)!)}`);
  return rows.length === 1
    ? `${name(rows[0].occurrence!.date)} is a later repeat. ${verb} ${dates[0]}?`
    : `Later repeats are marked. ${verb} ${count(rows.length, "item")}, with ${dates.join(", ")}?`;
}

/** The date that a task stands at, if the row shows a later repeat of it. */
function presentDate({ item, occurrence }: ListItem): string | null {
  if (!occurrence || item.status !== "open") return null;
  let present: string | null = null;
  for (const { kind, start, end, repeat } of item.dates) {
    if (kind !== occurrence.kind || start === null || start.slice(0, 10) > occurrence.date) {
      continue;
    }
    if (occurrence.date <= (end ?? start)) return null;
    if (repeat ?? item.repeat) present ??= start.slice(0, 10);
  }
  return present;
}

/** The day that a new task is scheduled for, so that it shows where it was added. */
export function dayForNewTask(state: State): string | undefined {
  if (tabKind(state) !== "agenda") return undefined;
  return formatDay(Math.max(selected(state)?.day ?? state.view.day, state.content.today));
}
