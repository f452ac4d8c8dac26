import { BINDINGS, dayForNewTask, withFilter } from "./bindings.ts";
import { type Key, typed } from "./keys.ts";
import { isQuery, moveTo, refilter } from "./list.ts";
import { pressInPicker } from "./picker.ts";
import type { Content, Edit, Event, Input, State, Step, View } from "./state.ts";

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
      const entries = state.content.entries.map((entry) =>
        "item" in entry && entry.item.file === before.file && entry.item.hash === before.hash
          ? { ...entry, item: after }
          : entry
      );
      return [refilter({ ...state, content: { ...state.content, entries } })];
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
  const first = fresh.entries.findIndex((entry) => "item" in entry && entry.day === content.today);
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
