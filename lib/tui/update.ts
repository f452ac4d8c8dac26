import { JOURNAL_KEYS, LIST_KEYS } from "./bindings.ts";
import { fieldOf, textOf, typed } from "./field.ts";
import type { Key } from "./keys.ts";
import { identityOf, isItem, moveTo, refilter, selected, withFilter } from "./list.ts";
import { isSameSubject, subjectOf } from "./pane.ts";
import { pressInPicker } from "./picker.ts";
import { pressInPrompt } from "./prompt.ts";
import {
  browsing,
  type Change,
  type Content,
  type Event,
  type ListLine,
  type State,
  type Step,
  tabKind,
  type View,
} from "./state.ts";

/** The whole behaviour of the UI: a pure function from a state and an event to the next. */
export function update(state: State, event: Event): Step {
  const [next, effect] = apply(state, event);
  return [
    isSameSubject(subjectOf(state), subjectOf(next)) ? next : { ...next, paneTop: 0 },
    effect,
  ];
}

function apply(state: State, event: Event): Step {
  const { mode } = state;
  switch (event.type) {
    case "key":
      return press({ ...state, message: null }, event.key);
    case "resize":
      return [moveTo({ ...state, columns: event.columns, rows: event.rows }, state.cursor)];
    case "message": {
      // The news that an edit is done must not hide a warning that came with it.
      const { message: old } = state;
      const joins = old?.role === "warning" && event.message.role === "done";
      const message = joins
        ? { ...old, text: `${event.message.text}. ${old.text}` }
        : event.message;
      return [{ ...state, message }];
    }
    case "loaded":
      return [event.view === state.view ? loaded(state, event.view, event.content) : state];
    case "pane":
      return [{ ...state, pane: event.pane }];
    case "choices":
      return [
        mode.kind === "input" ? { ...state, mode: { ...mode, choices: event.choices } } : state,
      ];
    case "edited":
      return [edited(state, event.changes)];
    case "read":
      if (mode.kind !== "picker" || textOf(mode.phrase) !== event.phrase) return [state];
      return [{ ...state, mode: { ...mode, day: event.day ?? mode.day, meaning: event.meaning } }];
  }
}

function loaded(state: State, view: View, content: Content): State {
  const { shown } = state;
  // An edit must not reach a row that has left the view.
  const present = new Set(content.lines.filter(isItem).map(({ item }) => identityOf(item)));
  const marks = new Map([...state.marks].filter(([identity]) => present.has(identity)));
  const next = { ...state, content, shown: view, marks, added: null };
  if (shown?.tab === view.tab && shown.day === view.day && shown.span === view.span) {
    const { added } = state;
    const isShown = added && present.has(identityOf(added));
    return refilter(next, isShown ? { item: added, place: "" } : selected(state));
  }
  const fresh = refilter({ ...next, cursor: -1, top: 0 });
  const first = fresh.lines.findIndex((line) => isItem(line) && line.day === content.today);
  return moveTo(fresh, Math.max(0, first));
}

/** Reading the notebook again may take a moment, and the next key should find the new items. */
function edited(state: State, changes: readonly Change[]): State {
  const afters = new Map(changes.map(({ before, after }) => [before && identityOf(before), after]));
  const renewed = <Line extends ListLine>(line: Line): Line[] => {
    const item = isItem(line) ? afters.get(identityOf(line.item)) : undefined;
    return item === undefined ? [line] : item === null ? [] : [{ ...line, item }];
  };
  const content = { ...state.content, lines: state.content.lines.flatMap(renewed) };
  const marks = new Map([...state.marks].filter(([identity]) => !afters.has(identity)));
  const line = selected(state);
  const next = { ...state, content, marks, added: afters.get(null) ?? null };
  return refilter(next, (line && renewed(line)[0]) ?? null);
}

function press(state: State, key: Key): Step {
  const name = "name" in key ? key.name : "";
  const { mode } = state;
  if (name === "ctrl-c") return [state, { type: "quit" }];
  if (name === "ctrl-z") return [state, { type: "suspend" }];
  switch (mode.kind) {
    case "browse": {
      const keys = tabKind(state) === "journal" ? JOURNAL_KEYS : LIST_KEYS;
      return keys.get(name)?.(state, name) ?? [state];
    }
    case "help":
      return [browsing(state)];
    case "question":
      if (/^y$/i.test(name)) return [browsing(state), { type: "edit", edit: mode.edit }];
      return [{ ...browsing(state), message: { text: "Nothing was changed", role: "muted" } }];
    case "picker":
      return pressInPicker(state, mode, key);
    case "input":
      return pressInPrompt(state, mode, key);
    case "filter":
      if (name === "enter") return [browsing(state)];
      if (name === "escape") return [withFilter(browsing(state), fieldOf())];
      if (name === "up" || name === "down") return LIST_KEYS.get(name)!(state, name);
      return [withFilter(state, typed(state.filter, key))];
  }
}
