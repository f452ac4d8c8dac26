import { addMonths, type Day, FIRST_DAY, LAST_DAY } from "../time/civil.ts";
import { formatDay } from "../time/iso.ts";
import { BINDINGS, dayForNewTask, show, withFilter } from "./bindings.ts";
import { type Key, typed } from "./keys.ts";
import {
  type Content,
  type DatePicker,
  type Edit,
  type Event,
  type Input,
  isQuery,
  moveTo,
  refilter,
  type State,
  type Step,
  type View,
} from "./state.ts";

const BY_KEY = new Map(
  Object.values(BINDINGS).flat().flatMap(({ keys, press }) => keys.map((key) => [key, press])),
);

/** The whole behaviour of the UI: a pure function from a state and an event to the next. */
export function update(state: State, event: Event): Step {
  switch (event.type) {
    case "key":
      return press({ ...state, message: null }, event.key);
    case "resize":
      return [moveTo({ ...state, columns: event.columns, rows: event.rows }, state.cursor)];
    case "message":
      return [{ ...state, message: event.message }];
    case "loaded":
      return [event.view === state.view ? loaded(state, event.view, event.content) : state];
    case "edited": {
      // Reading the notebook again may take a moment, and the next key should find the new item.
      const { before, after } = event;
      const lines = state.content.lines.map((line) =>
        "item" in line && line.item.file === before.file && line.item.hash === before.hash
          ? { ...line, item: after }
          : line
      );
      return [refilter({ ...state, content: { ...state.content, lines } })];
    }
    case "read": {
      const { mode } = state;
      if (mode.kind !== "picker" || mode.phrase !== event.phrase) return [state];
      return [{ ...state, mode: { ...mode, day: event.day ?? mode.day, meaning: event.meaning } }];
    }
  }
}

function loaded(state: State, view: View, content: Content): State {
  const { shown } = state;
  const next = { ...state, content, shown: view };
  if (shown?.tab === view.tab && shown.day === view.day && shown.span === view.span) {
    return refilter(next);
  }
  const fresh = refilter({ ...next, cursor: -1, top: 0 });
  const first = fresh.lines.findIndex((line) => "item" in line && line.day === content.today);
  return moveTo(fresh, Math.max(0, first));
}

function press(state: State, key: Key): Step {
  const name = "name" in key ? key.name : "";
  const { mode } = state;
  const browsing: State = { ...state, mode: { kind: "browse" } };
  if (name === "ctrl-c") return [state, { type: "quit" }];
  if (name === "ctrl-z") return [state, { type: "suspend" }];
  switch (mode.kind) {
    case "browse":
      return BY_KEY.get(name)?.(state, name) ?? [state];
    case "help":
      return [browsing];
    case "picker":
      return pressInPicker(state, mode, key);
    case "filter": {
      if (name === "enter") return [browsing];
      if (name === "escape") return [withFilter(browsing, "", "")];
      if (name === "up" || name === "down") return BY_KEY.get(name)!(state, name);
      const filter = typed(state.filter, key) ?? state.filter;
      return [withFilter(state, filter, isQuery(filter) ? filter : "")];
    }
    case "input": {
      if (name === "escape" || (name === "enter" && mode.text.trim() === "")) return [browsing];
      if (name === "enter") return [browsing, { type: "edit", edit: editOf(state, mode) }];
      return [{ ...state, mode: { ...mode, text: typed(mode.text, key) ?? mode.text } }];
    }
  }
}

function editOf(state: State, { purpose, item, text }: Input): Edit {
  return purpose === "add" || !item
    ? { action: "add", title: text.trim(), scheduled: dayForNewTask(state) }
    : { action: purpose, item, value: text.trim() };
}

const DAY_STEPS = new Map(
  Object.entries({ left: -1, h: -1, right: 1, l: 1, up: -7, k: -7, down: 7, j: 7 }),
);
const MONTH_STEPS = new Map(Object.entries({ "pageup": -1, "<": -1, "pagedown": 1, ">": 1 }));

/** A key in the month calendar: it moves the day, or adds to a typed date. */
function pressInPicker(state: State, picker: DatePicker, key: Key): Step {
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
