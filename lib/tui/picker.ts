/** Choosing a date in a month, with keys or by typing it. */
import type { Item } from "../model/item.ts";
import { addMonths, type Day, FIRST_DAY, LAST_DAY } from "../time/civil.ts";
import { formatDay, parseDay } from "../time/iso.ts";
import { fieldOf, textOf, typed } from "./field.ts";
import type { Key } from "./keys.ts";
import { browsing, type DatePicker, show, type State, type Step, tabKind } from "./state.ts";

const DAY_STEPS = new Map(
  Object.entries({ left: -1, h: -1, right: 1, l: 1, up: -7, k: -7, down: 7, j: 7 }),
);
const MONTH_STEPS = new Map(Object.entries({ "pageup": -1, "<": -1, "pagedown": 1, ">": 1 }));

/** The day that a key leads to in a month; null for a key that does not move. */
export function moved(day: Day, name: string): Day | null {
  if (!DAY_STEPS.has(name) && !MONTH_STEPS.has(name)) return null;
  const next = addMonths(day, MONTH_STEPS.get(name) ?? 0) + (DAY_STEPS.get(name) ?? 0);
  return Math.max(FIRST_DAY, Math.min(next, LAST_DAY));
}

/** Shows a day: in the journal if that is open, and otherwise in the agenda. */
export function goTo(state: State, day: Day): State {
  return tabKind(state) === "journal"
    ? { ...state, journalDay: day }
    : show(state, { tab: 0, day });
}

export function openPicker(state: State, purpose: DatePicker["purpose"], items: Item[]): Step {
  const day = purpose === "go"
    ? tabKind(state) === "journal" ? state.journalDay : state.view.day
    : parseDay(items[0][purpose === "schedule" ? "scheduled" : purpose]?.slice(0, 10) ?? "") ??
      state.content.today;
  const empty = { phrase: fieldOf(), meaning: "", letter: "" };
  return [{ ...state, mode: { kind: "picker", purpose, items, day, ...empty } }];
}

export function pressInPicker(state: State, picker: DatePicker, key: Key): Step {
  const name = "name" in key ? key.name : "";
  const { purpose, items } = picker;
  const old = textOf(picker.phrase);
  if (name === "escape") return [browsing(state)];
  if (name === "enter") {
    if (purpose === "go") return [goTo(browsing(state), picker.day)];
    const value = old.trim() || formatDay(picker.day);
    return [browsing(state), { type: "edit", edit: { action: purpose, items, value } }];
  }
  // Once something is typed, letters are text, and left and right move in it.
  const day = old === "" || /^(page)?(up|down)$/.test(name) ? moved(picker.day, name) : null;
  if (day !== null) {
    const letter = /^[jl]$/.test(name) ? name : "";
    return [{ ...state, mode: { ...picker, day, letter, phrase: fieldOf(), meaning: "" } }];
  }
  const startsWord = old === "" && /^[aeiu]$/.test(name);
  const phrase = typed(startsWord ? fieldOf(picker.letter) : picker.phrase, key);
  const text = textOf(phrase);
  const meaning = text === old ? picker.meaning : "";
  const next: State = { ...state, mode: { ...picker, phrase, letter: "", meaning } };
  if (text === old || text.trim() === "") return [next];
  return [next, { type: "read", phrase: text, future: purpose !== "go" }];
}
