import type { JournalEntry, JournalText } from "../journal/types.ts";
import type { DateKind, Item } from "../model/item.ts";
import type { ItemDetails, Ref } from "../query/types.ts";
import type { Cell, Row } from "../render/text/cells.ts";
import type { ItemLine } from "../render/text/rows.ts";
import type { Day, Weekday } from "../time/civil.ts";
import { type Field, fieldOf } from "./field.ts";
import type { Key } from "./keys.ts";

export type Tab =
  | { readonly kind: "agenda" | "tasks" | "journal" | "habits" }
  | { readonly kind: "dashboard"; readonly name: string };

export type Span = "day" | "week" | "month";

/** What to read from the notebook. */
export interface View {
  readonly tab: number;
  readonly span: Span;
  /** A day of the period that the agenda shows. */
  readonly day: Day;
  readonly log: boolean;
  /** The filter, where it is more than plain words. */
  readonly query: string;
}

/** A line of the list: an item, or a heading or remark. */
export type ListLine = ListItem | { readonly cells: Row; readonly isHeading?: boolean };

export interface ListItem extends ItemLine {
  /** The day or the panel that it stands under, which tells an item's rows apart. */
  readonly place: string;
  /** The agenda day that it stands under. */
  readonly day?: Day;
  /** The date of the item that put it on that day. */
  readonly occurrence?: { readonly kind: DateKind; readonly date: string };
}

export interface Content {
  readonly lines: readonly ListLine[];
  /** The journal tab's entries, oldest first. */
  readonly entries: readonly JournalEntry[];
  readonly today: Day;
  /** The title of the item whose clock runs. */
  readonly clocked: string | null;
}

/** What the pane beside the list or the month is about. */
export type Subject = Item | Day;

/** What was read for the pane. */
export type Pane =
  | { readonly subject: Item; readonly details: ItemDetails }
  | { readonly subject: Day; readonly entries: readonly JournalText[] };

export interface DatePicker {
  readonly kind: "picker";
  readonly purpose: "schedule" | "deadline" | "go";
  readonly items: readonly Item[];
  readonly day: Day;
  readonly phrase: Field;
  /** What the phrase means, or why it cannot be read. */
  readonly meaning: string;
  /** The letter of the last move, which may turn out to start `june` or `last`. */
  readonly letter: string;
}

/** An answer that a prompt offers. */
export interface Choice {
  /** The file and the headings above it, if any. */
  readonly under: string;
  readonly name: string;
  readonly value: Ref;
}

export interface Input {
  readonly kind: "input";
  readonly purpose: "add" | "tag" | "progress" | "rename" | "state" | "refile";
  readonly rows: readonly ListItem[];
  readonly field: Field;
  /** Null for a prompt that takes only text. */
  readonly choices: readonly Choice[] | null;
  /** The selected one of the choices that match the text. */
  readonly chosen: number;
}

export interface Question {
  readonly kind: "question";
  readonly text: string;
  /** What a yes does. */
  readonly edit: Edit;
}

type Mode = { readonly kind: "browse" | "filter" | "help" } | Input | DatePicker | Question;

export interface State {
  readonly tabs: readonly Tab[];
  readonly weekStart: Weekday;
  readonly locale: string | null;
  readonly columns: number;
  readonly rows: number;
  readonly view: View;
  readonly content: Content;
  /** The view that `content` is of. Until it is `view`, something else is on its way. */
  readonly shown: View | null;
  readonly filter: Field;
  /** The lines that pass the filter. */
  readonly lines: readonly ListLine[];
  /** The selected line, or -1. */
  readonly cursor: number;
  /** The first line on the screen. */
  readonly top: number;
  /** The marked rows, one for each item, by `identityOf`. */
  readonly marks: ReadonlyMap<string, ListItem>;
  /** A new item, which the cursor goes to once it is in the list. */
  readonly added: Item | null;
  /** The selected day of the journal tab. */
  readonly journalDay: Day;
  readonly showsDetails: boolean;
  readonly pane: Pane | null;
  /** The first line of the pane on the screen. */
  readonly paneTop: number;
  readonly mode: Mode;
  readonly message: Cell | null;
}

/** An item before and after an edit. A new one has no `before`, and a removed one no `after`. */
export interface Change {
  readonly before: Item | null;
  readonly after: Item | null;
}

export type Event =
  | { readonly type: "key"; readonly key: Key }
  | { readonly type: "resize"; readonly columns: number; readonly rows: number }
  | { readonly type: "loaded"; readonly view: View; readonly content: Content }
  | { readonly type: "pane"; readonly pane: Pane }
  | { readonly type: "choices"; readonly choices: readonly Choice[] }
  | { readonly type: "edited"; readonly changes: readonly Change[] }
  | {
    readonly type: "read";
    readonly phrase: string;
    readonly day: Day | null;
    readonly meaning: string;
  }
  | { readonly type: "message"; readonly message: Cell };

export type ItemAction = "done" | "cancel" | "reopen" | "skip" | "clockIn" | "delete";
type ValueAction =
  | "schedule"
  | "deadline"
  | "priority"
  | "progress"
  | "tag"
  | "rename"
  | "state";

export type ItemsEdit =
  | { readonly action: ItemAction; readonly items: readonly Item[] }
  | { readonly action: ValueAction; readonly items: readonly Item[]; readonly value: string }
  | { readonly action: "refile"; readonly items: readonly Item[]; readonly target: Ref };

export type Edit =
  | ItemsEdit
  /** `day` is for a title that names no date. */
  | { readonly action: "add"; readonly title: string; readonly day: string | undefined }
  | { readonly action: "clockOut" | "undo" | "redo" };

/** What a key asks of the world. Loading is not among these: it follows from `view`. */
export type Effect =
  | { readonly type: "edit"; readonly edit: Edit }
  | { readonly type: "open"; readonly subject: Subject }
  | { readonly type: "choices"; readonly purpose: "state" | "refile"; readonly item: Item }
  | { readonly type: "read"; readonly phrase: string; readonly future: boolean }
  | { readonly type: "quit" | "suspend" | "reload" };

export type Step = readonly [state: State, effect?: Effect];

/** From this width on, the details stand beside the list, and are shown from the start. */
export const WIDE_SCREEN = 120;

export function initialState(
  given: Pick<State, "tabs" | "weekStart" | "locale" | "columns" | "rows">,
  today: Day,
): State {
  return {
    ...given,
    view: { tab: 0, span: "week", day: today, log: false, query: "" },
    content: { lines: [], entries: [], today, clocked: null },
    shown: null,
    filter: fieldOf(),
    lines: [],
    cursor: -1,
    top: 0,
    marks: new Map(),
    added: null,
    journalDay: today,
    showsDetails: given.columns >= WIDE_SCREEN,
    pane: null,
    paneTop: 0,
    mode: { kind: "browse" },
    message: null,
  };
}

export function tabKind({ tabs, view }: State): Tab["kind"] {
  return tabs[view.tab].kind;
}

export function show(state: State, change: Partial<View>): State {
  return { ...state, view: { ...state.view, ...change } };
}

export function browsing(state: State): State {
  return { ...state, mode: { kind: "browse" } };
}

export function warning(state: State, text: string): State {
  return { ...state, message: { text, role: "warning" } };
}
