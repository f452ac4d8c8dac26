/** The keys of the list. `?` shows this same table. */
import type { Item } from "../model/item.ts";
import { addMonths } from "../time/civil.ts";
import { formatDay, parseDay } from "../time/iso.ts";
import {
  type DatePicker,
  type Edit,
  type Input,
  type ItemAction,
  listHeight,
  moveTo,
  refilter,
  selected,
  type Span,
  type State,
  type Step,
  type View,
} from "./state.ts";

interface Binding {
  readonly keys: readonly string[];
  /** The keys as the help shows them, and what they do. */
  readonly help: readonly [keys: string, meaning: string];
  readonly press: (state: State, key: string) => Step;
}

const NEXT_SPAN: Record<Span, Span> = { day: "week", week: "month", month: "day" };
const NEXT_PRIORITY: Record<string, string> = { none: "A", A: "B", B: "C" };

export function show(state: State, change: Partial<View>): State {
  return { ...state, view: { ...state.view, ...change } };
}

export function withFilter(state: State, filter: string, query: string): State {
  return refilter({ ...query === state.view.query ? state : show(state, { query }), filter });
}

function turnPage(state: State, by: number): Step {
  const { tab, span, day } = state.view;
  if (state.tabs[tab].kind !== "agenda") return switchTab(state, tab + by);
  const next = span === "month" ? addMonths(day, by) : day + by * (span === "week" ? 7 : 1);
  return [show(state, { day: next })];
}

function switchTab(state: State, tab: number): Step {
  return [show(state, { tab: (tab + state.tabs.length) % state.tabs.length })];
}

const move = (
  state: State,
  by: number,
): Step => [moveTo(state, state.cursor + by, by < 0 ? -1 : 1)];
const edit = (state: State, edit: Edit): Step => [state, { type: "edit", edit }];

/** A key that needs a selected item. */
function onItem(press: (state: State, item: Item, key: string) => Step): Binding["press"] {
  return (state, key) => {
    const line = selected(state);
    if (line) return press(state, line.item, key);
    return [{ ...state, message: { text: "No item is selected", role: "warning" } }];
  };
}

const act = (action: ItemAction): Binding["press"] =>
  onItem((state, item) => edit(state, { action, item }));

function ask(state: State, purpose: Input["purpose"], item: Item | null): Step {
  return [{ ...state, mode: { kind: "input", purpose, item, text: "" } }];
}

function pick(state: State, purpose: DatePicker["purpose"], item: Item | null): Step {
  const date = purpose === "schedule" ? item?.scheduled : item?.deadline;
  const day = parseDay(date?.slice(0, 10) ?? "") ?? (item ? state.content.today : state.view.day);
  const mode: DatePicker = {
    kind: "picker",
    purpose,
    item,
    day,
    phrase: "",
    meaning: "",
    letter: "",
  };
  return [{ ...state, mode }];
}

function moveToEnd(state: State, key: string): Step {
  return move(state, key === "g" || key === "home" ? -Infinity : Infinity);
}

function nextSpan(state: State): Step {
  return [show(state, { tab: 0, span: NEXT_SPAN[state.view.span] })];
}

function nextTab(state: State, key: string): Step {
  return switchTab(state, state.view.tab + (key === "tab" ? 1 : -1));
}

function numberedTab(state: State, key: string): Step {
  return switchTab(state, Math.min(Number(key), state.tabs.length) - 1);
}

function nextPriority(state: State, item: Item): Step {
  const value = NEXT_PRIORITY[item.priority ?? "none"] ?? "none";
  return edit(state, { action: "priority", item, value });
}

function stepProgress(state: State, item: Item, key: string): Step {
  return edit(state, { action: "progress", item, value: `${key}1` });
}

const open = (state: State, item: Item): Step => [state, { type: "open", item }];
const enter = (kind: "filter" | "help") => (state: State): Step => [{ ...state, mode: { kind } }];

/** The day that a new task is scheduled for, so that it shows where it was added. */
export function dayForNewTask(state: State): string | undefined {
  if (state.tabs[state.view.tab].kind !== "agenda") return undefined;
  return formatDay(Math.max(selected(state)?.day ?? state.view.day, state.content.today));
}

function bind(keys: string, shown: string, meaning: string, press: Binding["press"]): Binding {
  return { keys: keys.split(" "), help: [shown, meaning], press };
}

export const BINDINGS: Readonly<Record<string, readonly Binding[]>> = {
  "Move": [
    bind("down j", "↓ j", "Next item", (state) => move(state, 1)),
    bind("up k", "↑ k", "Previous item", (state) => move(state, -1)),
    bind("pagedown ctrl-d", "PgDn", "A screen down", (state) => move(state, listHeight(state))),
    bind("pageup ctrl-u", "PgUp", "A screen up", (state) => move(state, -listHeight(state))),
    bind(
      "g home G end",
      "g G",
      "First, last item",
      moveToEnd,
    ),
    bind("right l", "→ l", "Next period", (state) => turnPage(state, 1)),
    bind("left h", "← h", "Previous period", (state) => turnPage(state, -1)),
    bind(
      "v",
      "v",
      "Day, week or month",
      nextSpan,
    ),
    bind(".", ".", "Today", (state) => [show(state, { tab: 0, day: state.content.today })]),
    bind("J", "J", "Jump to a date", (state) => pick(state, "go", null)),
    bind(
      "tab shift-tab",
      "Tab",
      "Next tab",
      nextTab,
    ),
    bind(
      "1 2 3 4 5 6 7 8 9",
      "1-9",
      "That tab",
      numberedTab,
    ),
    bind(
      "/",
      "/",
      "Filter by words or a query",
      enter("filter"),
    ),
    bind("escape", "Esc", "Clear the filter", (state) => [withFilter(state, "", "")]),
    bind("L", "L", "Show what was closed", (state) => [show(state, { log: !state.view.log })]),
    bind("R ctrl-l", "R", "Read the notes again", (state) => [state, { type: "reload" }]),
    bind("?", "?", "These keys", enter("help")),
    bind("q", "q", "Quit", (state) => [state, { type: "quit" }]),
  ],
  "Edit": [
    bind("d x", "d x", "Done", act("done")),
    bind("c", "c", "Cancel", act("cancel")),
    bind("r", "r", "Reopen", act("reopen")),
    bind("n", "n", "Skip to the next repeat", act("skip")),
    bind("s", "s", "Schedule", onItem((state, item) => pick(state, "schedule", item))),
    bind("D", "D", "Set the deadline", onItem((state, item) => pick(state, "deadline", item))),
    bind(
      "p",
      "p",
      "Priority: A, B, C, none",
      onItem(nextPriority),
    ),
    bind(
      "+ -",
      "+ -",
      "Progress up, down",
      onItem(stepProgress),
    ),
    bind("=", "=", "Set the progress", onItem((state, item) => ask(state, "progress", item))),
    bind("t", "t", "Add tags", onItem((state, item) => ask(state, "tag", item))),
    bind("i", "i", "Clock in", act("clockIn")),
    bind("o", "o", "Clock out", (state) => edit(state, { action: "clockOut" })),
    bind("a", "a", "Add a task", (state) => ask(state, "add", null)),
    bind(
      "enter e",
      "Enter",
      "Open in the editor",
      onItem(open),
    ),
    bind("u", "u", "Undo", (state) => edit(state, { action: "undo" })),
  ],
};
