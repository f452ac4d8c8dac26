import type { Item } from "../model/item.ts";
import type { Cell, ItemLine } from "../render/text/rows.ts";
import type { Day, Weekday } from "../time/civil.ts";
import type { Key } from "./keys.ts";

export type Tab =
  | { readonly kind: "agenda" | "habits" }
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
export type ListLine = ItemEntry | { readonly cell: Cell };

export interface ItemEntry extends ItemLine {
  /** Tells the same row again after its line, state or text has changed. */
  readonly key: string;
  /** The agenda day that it stands under. */
  readonly day?: Day;
}

export interface Content {
  readonly entries: readonly ListLine[];
  readonly today: Day;
  /** The title of the item whose clock runs. */
  readonly clocked: string | null;
}

export interface Picker {
  readonly kind: "picker";
  readonly purpose: "schedule" | "deadline" | "go";
  readonly item: Item | null;
  readonly day: Day;
  readonly phrase: string;
  /** What the phrase means, or why it cannot be read. */
  readonly meaning: string;
  /** The letter of the last move, which may turn out to start `june` or `last`. */
  readonly letter: string;
}

export interface Input {
  readonly kind: "input";
  readonly purpose: "add" | "tag" | "progress";
  readonly item: Item | null;
  readonly text: string;
}

export type Mode = { readonly kind: "browse" | "filter" | "help" } | Input | Picker;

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
  readonly filter: string;
  /** The entries that pass the filter. */
  readonly entries: readonly ListLine[];
  /** The selected entry, or -1. */
  readonly cursor: number;
  /** The first entry on the screen. */
  readonly top: number;
  readonly mode: Mode;
  readonly message: Cell | null;
}

export type Event =
  | { readonly type: "key"; readonly key: Key }
  | { readonly type: "resize"; readonly columns: number; readonly rows: number }
  | { readonly type: "loaded"; readonly view: View; readonly content: Content }
  | { readonly type: "edited"; readonly before: Item; readonly after: Item }
  | {
    readonly type: "read";
    readonly phrase: string;
    readonly day: Day | null;
    readonly meaning: string;
  }
  | { readonly type: "message"; readonly message: Cell };

export type ItemAction = "done" | "cancel" | "reopen" | "skip" | "clockIn";
export type ValueAction = "schedule" | "deadline" | "priority" | "progress" | "tag";

export type Edit =
  | { readonly action: ItemAction; readonly item: Item }
  | { readonly action: ValueAction; readonly item: Item; readonly value: string }
  | { readonly action: "add"; readonly title: string; readonly scheduled: string | undefined }
  | { readonly action: "clockOut" | "undo" };

/** What a key asks of the world. Loading is not among these: it follows from `view`. */
export type Effect =
  | { readonly type: "edit"; readonly edit: Edit }
  | { readonly type: "open"; readonly item: Item }
  | { readonly type: "read"; readonly phrase: string; readonly future: boolean }
  | { readonly type: "quit" | "suspend" | "reload" };

export type Step = readonly [state: State, effect?: Effect];

export function initialState(
  given: Pick<State, "tabs" | "weekStart" | "locale" | "columns" | "rows">,
  today: Day,
): State {
  return {
    ...given,
    view: { tab: 0, span: "week", day: today, log: false, query: "" },
    content: { entries: [], today, clocked: null },
    shown: null,
    filter: "",
    entries: [],
    cursor: -1,
    top: 0,
    mode: { kind: "browse" },
    message: null,
  };
}

export function selected({ entries, cursor }: State): ItemEntry | null {
  const entry = entries[cursor];
  return entry && "item" in entry ? entry : null;
}

/** The lines between the two of the header and the two of the footer. */
export function listHeight({ rows }: State): number {
  return Math.max(1, rows - 4);
}
