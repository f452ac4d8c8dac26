/** The keys of the tabs. `?` shows this same table. */
import { addMonths } from "../time/civil.ts";
import { formatDay, parseDay } from "../time/iso.ts";
import { editRows, itemsOf } from "./editing.ts";
import { fieldOf } from "./field.ts";
import { layoutOf } from "./layout.ts";
import { isItem, moveTo, selected, targets, toggleMarks, withFilter } from "./list.ts";
import { scrollPane } from "./pane.ts";
import { goTo, moved, openPicker } from "./picker.ts";
import { openPrompt } from "./prompt.ts";
import {
  type Input,
  type ItemAction,
  type ListItem,
  show,
  type Span,
  type State,
  type Step,
  tabKind,
  warning,
} from "./state.ts";

type Press = (state: State, key: string) => Step;

interface Binding {
  /** The keys as the help shows them, and what they do. */
  readonly help: readonly [keys: string, meaning: string];
  /** What each key does. Names with a blank between them do the same. */
  readonly presses: Readonly<Record<string, Press>>;
}

const NEXT_SPAN: Record<Span, Span> = { day: "week", week: "month", month: "day" };
const NEXT_PRIORITY: Record<string, string> = { none: "A", A: "B", B: "C" };

const move = (by: number): Press => (state) => [moveTo(state, state.cursor + by, by < 0 ? -1 : 1)];
const page = (by: number): Press => (state, key) =>
  move(by * layoutOf(state).main.height)(state, key);
const scroll = (by: 1 | -1): Press => (state) => [scrollPane(state, by)];
const enter = (kind: "filter" | "help"): Press => (state) => [{ ...state, mode: { kind } }];
const effect = (type: "quit" | "reload"): Press => (state) => [state, { type }];

function switchTab(state: State, tab: number): Step {
  const next = (tab + state.tabs.length) % state.tabs.length;
  return [next === state.view.tab ? state : { ...show(state, { tab: next }), marks: new Map() }];
}

const nextTab = (by: number): Press => (state) => switchTab(state, state.view.tab + by);
const numberedTab: Press = (state, key) =>
  switchTab(state, Math.min(Number(key), state.tabs.length) - 1);

const turnPage = (by: number): Press => (state, key) => {
  const { span, day } = state.view;
  if (tabKind(state) !== "agenda") return nextTab(by)(state, key);
  const next = span === "month" ? addMonths(day, by) : day + by * (span === "week" ? 7 : 1);
  return [show(state, { day: next })];
};

const nextSpan: Press = (state) => [show(state, { tab: 0, span: NEXT_SPAN[state.view.span] })];
const toggleDetails: Press = (state) => [
  moveTo({ ...state, showsDetails: !state.showsDetails }, state.cursor),
];
const clear: Press = (state) => [
  state.marks.size > 0 ? { ...state, marks: new Map() } : withFilter(state, fieldOf()),
];

const moveDay: Press = (state, key) => [goTo(state, moved(state.journalDay, key)!)];

const nextEntry = (by: 1 | -1): Press => (state) => {
  const date = formatDay(state.journalDay);
  const starts = state.content.entries.map(({ start }) => start.slice(0, 10));
  const found = by > 0 ? starts.find((day) => day > date) : starts.findLast((day) => day < date);
  if (found) return [goTo(state, parseDay(found)!)];
  return [warning(state, `There is no ${by > 0 ? "later" : "earlier"} entry`)];
};

type RowsPress = (state: State, rows: ListItem[], key: string) => Step;

/** A key for the marked rows, or else for the selected one. */
const onRows = (press: RowsPress, rowsOf = targets): Press => (state, key) => {
  const rows = rowsOf(state);
  return rows.length > 0 ? press(state, rows, key) : [warning(state, "No item is selected")];
};

/** A key for the selected row, whatever is marked. */
const onRow = (press: RowsPress): Press => onRows(press, (state) => [selected(state) ?? []].flat());

const act = (action: ItemAction): RowsPress => (state, rows) =>
  editRows(state, rows, { action, items: itemsOf(rows) });
const ask = (purpose: Input["purpose"]): RowsPress => (state, rows) =>
  openPrompt(state, purpose, rows);
const pick = (purpose: "schedule" | "deadline"): RowsPress => (state, rows) =>
  openPicker(state, purpose, itemsOf(rows));
const run = (action: "clockOut" | "undo" | "redo"): Press => (state) => [
  state,
  { type: "edit", edit: { action } },
];

const mark: RowsPress = (state, rows, key) => move(1)(toggleMarks(state, rows), key);
const markAll: RowsPress = (state) => [toggleMarks(state, state.lines.filter(isItem))];
const open: RowsPress = (state, [{ item }]) => [state, { type: "open", subject: item }];

const nextPriority: RowsPress = (state, rows) => {
  const value = NEXT_PRIORITY[rows[0].item.priority ?? "none"] ?? "none";
  return editRows(state, rows, { action: "priority", items: itemsOf(rows), value });
};

const stepProgress: RowsPress = (state, rows, key) =>
  editRows(state, rows, { action: "progress", items: itemsOf(rows), value: `${key}1` });

function bind(keys: string, meaning: string, presses: Binding["presses"]): Binding {
  return { help: [keys, meaning], presses };
}

const MOVE = [
  bind("↓ ↑ j k", "Next, previous item", { "down j": move(1), "up k": move(-1) }),
  bind("PgDn PgUp", "A screen down, up", { "pagedown ctrl-d": page(1), "pageup ctrl-u": page(-1) }),
  bind("g G", "First, last item", { "g home": move(-Infinity), "G end": move(Infinity) }),
  bind("→ ← l h", "Next, previous period", { "right l": turnPage(1), "left h": turnPage(-1) }),
  bind("v", "Day, week or month", { v: nextSpan }),
  bind(". J", "Today, jump to a date", {
    ".": (state) => [goTo(state, state.content.today)],
    "J": (state) => openPicker(state, "go", []),
  }),
  bind("Tab 1-9", "Next tab, that tab", {
    "tab": nextTab(1),
    "shift-tab": nextTab(-1),
    "1 2 3 4 5 6 7 8 9": numberedTab,
  }),
  bind("/", "Filter by words or a query", { "/": enter("filter") }),
  bind("Esc", "Clear marks, then filter", { escape: clear }),
  bind("L", "Show what was closed", { L: (state) => [show(state, { log: !state.view.log })] }),
  bind("z", "Show or hide the details", { z: toggleDetails }),
  bind("] [", "Scroll details or entry", { "]": scroll(1), "[": scroll(-1) }),
  bind("R", "Read the notes again", { "R ctrl-l": effect("reload") }),
  bind("? q", "These keys, quit", { "?": enter("help"), "q": effect("quit") }),
];

/** In the journal tab, these win over the others. */
const JOURNAL = [
  bind("← → ↑ ↓", "Another day", { "left right up down h j k l": moveDay }),
  bind("> <", "Next, previous month", { "> <": moveDay }),
  bind("} {", "Next, previous entry", { "}": nextEntry(1), "{": nextEntry(-1) }),
  bind("Enter", "Write in the day's entry", {
    "enter e": (state) => [state, { type: "open", subject: state.journalDay }],
  }),
];

const EDIT = [
  bind("Space *", "Mark one, all for an edit", { "space": onRow(mark), "*": onRow(markAll) }),
  bind("d x", "Done", { "d x": onRows(act("done")) }),
  bind("c r", "Cancel, reopen", { c: onRows(act("cancel")), r: onRows(act("reopen")) }),
  bind("n", "Skip to the next repeat", { n: onRows(act("skip")) }),
  bind("S", "Set the state", { S: onRows(ask("state")) }),
  bind("s", "Schedule", { s: onRows(pick("schedule")) }),
  bind("D", "Set the deadline", { D: onRows(pick("deadline")) }),
  bind("p", "Priority: A, B, C, none", { p: onRows(nextPriority) }),
  bind("+ - =", "Progress up, down, set", {
    "+ -": onRows(stepProgress),
    "=": onRows(ask("progress")),
  }),
  bind("t", "Add tags", { t: onRows(ask("tag")) }),
  bind("T", "Rename", { T: onRow(ask("rename")) }),
  bind("w", "Refile", { w: onRows(ask("refile")) }),
  bind("X Del", "Delete", { "X delete": onRows(act("delete")) }),
  bind("i o", "Clock in, clock out", { i: onRow(act("clockIn")), o: run("clockOut") }),
  bind("a", "Add a task", { a: (state) => openPrompt(state, "add", []) }),
  bind("Enter", "Open in the editor", { "enter e": onRow(open) }),
  bind("u U", "Undo, redo", { "u": run("undo"), "U ctrl-r": run("redo") }),
];

export const BINDINGS = { "Move": MOVE, "In the journal": JOURNAL, "Edit": EDIT };

function byKey(bindings: readonly Binding[]): [string, Press][] {
  return bindings.flatMap(({ presses }) => Object.entries(presses)).flatMap(([keys, press]) =>
    keys.split(" ").map((key): [string, Press] => [key === "space" ? " " : key, press])
  );
}

export const LIST_KEYS: ReadonlyMap<string, Press> = new Map(byKey([...MOVE, ...EDIT]));

export const JOURNAL_KEYS: ReadonlyMap<string, Press> = new Map([
  ...LIST_KEYS,
  ...byKey(JOURNAL),
  ["pagedown", scroll(1)],
  ["pageup", scroll(-1)],
  ["/", (state) => [warning(state, "The journal has no filter. `daybook search` finds text.")]],
]);
