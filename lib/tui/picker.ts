import { addMonths, type Day, FIRST_DAY, LAST_DAY } from "../time/civil.ts";
import { formatDay } from "../time/iso.ts";
import { show } from "./bindings.ts";
import { type Key, typed } from "./keys.ts";
import type { Picker, State, Step } from "./state.ts";

const DAY_STEPS = new Map(
  Object.entries({ left: -1, h: -1, right: 1, l: 1, up: -7, k: -7, down: 7, j: 7 }),
);
const MONTH_STEPS = new Map(Object.entries({ "pageup": -1, "<": -1, "pagedown": 1, ">": 1 }));

/** A key in the month calendar: it moves the day, or adds to a typed date. */
export function pressInPicker(state: State, picker: Picker, key: Key): Step {
  const name = "name" in key ? key.name : "";
  const closed: State = { ...state, mode: { kind: "browse" } };
  if (name === "escape") return [closed];
  if (name === "enter") {
    const { purpose, item, day, phrase } = picker;
    if (purpose === "go" || !item) return [show(closed, { tab: 0, day })];
    const value = phrase.trim() || formatDay(day);
    return [closed, { type: "edit", edit: { action: purpose, item, value } }];
  }
  // Once something is typed, letters are text and only the arrows move.
  const day = picker.phrase === "" || name.length > 1 ? moved(picker.day, name) : null;
  if (day !== null) {
    const letter = /^[jl]$/.test(name) ? name : "";
    return [{ ...state, mode: { ...picker, day, letter, phrase: "", meaning: "" } }];
  }
  const phrase = typed(/^[aeiu]$/.test(name) ? picker.phrase || picker.letter : picker.phrase, key);
  if (phrase === null) return [state];
  const next: State = { ...state, mode: { ...picker, phrase, letter: "", meaning: "" } };
  if (phrase.trim() === "") return [next];
  return [next, { type: "read", phrase, future: picker.purpose !== "go" }];
}

function moved(day: Day, name: string): Day | null {
  if (!DAY_STEPS.has(name) && !MONTH_STEPS.has(name)) return null;
  const next = addMonths(day, MONTH_STEPS.get(name) ?? 0) + (DAY_STEPS.get(name) ?? 0);
  return Math.max(FIRST_DAY, Math.min(next, LAST_DAY));
}
