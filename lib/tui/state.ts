import type { Item } from "../model/item.ts";
import type { Cell } from "../render/text/cells.ts";
import type { ItemLine } from "../render/text/rows.ts";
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
export type ListLine = ListItem | { readonly cell: Cell };

export interface ListItem extends ItemLine {
  /** Tells the same row again after its line, state or text has changed. */
  readonly key: string;
  /** The agenda day that it stands under. */
  readonly day?: Day;
}

export interface Content {
  readonly lines: readonly ListLine[];
  readonly today: Day;
  /** The title of the item whose clock runs. */
  readonly clocked: string | null;
}

export interface DatePicker {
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

export type Mode = { readonly kind: "browse" | "filter" | "help" } | Input | DatePicker;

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
  /** The lines that pass the filter. */
  readonly lines: readonly ListLine[];
  /** The selected line, or -1. */
  readonly cursor: number;
  /** The first line on the screen. */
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
    content: { lines: [], today, clocked: null },
    shown: null,
    filter: "",
    lines: [],
    cursor: -1,
    top: 0,
    mode: { kind: "browse" },
    message: null,
  };
}

export function selected({ lines, cursor }: State): ListItem | null {
  const line = lines[cursor];
  return line && "item" in line ? line : null;
}

/** The lines between the two of the header and the two of the footer. */
export function listHeight({ rows }: State): number {
  return Math.max(1, rows - 4);
}

/** Puts the cursor on the first item from an index on, in a direction; else on the nearest. */
export function moveTo(state: State, index: number, direction: 1 | -1 = 1): State {
  const { lines } = state;
  const from = Math.max(0, Math.min(index, lines.length - 1));
  const find = (step: number): number => {
    let at = from;
    while (lines[at] && !("item" in lines[at])) at += step;
    return lines[at] ? at : -1;
  };
  const ahead = find(direction);
  const cursor = ahead >= 0 ? ahead : find(-direction);
  const height = listHeight(state);
  // Past the last item the text goes on scrolling. Otherwise a heading stays in view above it.
  const wanted = ahead < 0 ? state.top + direction : state.top;
  const top = cursor < 0 ? wanted : Math.max(cursor - height + 1, Math.min(wanted, cursor - 1));
  return { ...state, cursor, top: Math.max(0, Math.min(top, lines.length - height)) };
}

/** Whether a filter needs the query language. Plain words are matched here, with no wait. */
export function isQuery(filter: string): boolean {
  return /[:<>@/()]|(^|\s)(or|not)\s/.test(filter);
}

/** Works `lines` out again, and keeps the cursor on its row if that is still there. */
export function refilter(state: State): State {
  const lines = isQuery(state.filter)
    ? state.content.lines
    : matching(state.content.lines, fold(state.filter).split(" ").filter(Boolean));
  const key = selected(state)?.key;
  let same = -1;
  lines.forEach((line, i) => {
    const isNearer = same < 0 || Math.abs(i - state.cursor) < Math.abs(same - state.cursor);
    if ("item" in line && line.key === key && isNearer) same = i;
  });
  return moveTo({ ...state, lines }, same >= 0 ? same : state.cursor);
}

function matching(lines: readonly ListLine[], words: readonly string[]): readonly ListLine[] {
  if (words.length === 0) return lines;
  const kept: ListLine[] = [];
  let heading: ListLine[] = [];
  for (const line of lines) {
    if ("item" in line) {
      const text = searchedText(line);
      if (words.every((word) => text.includes(word))) kept.push(...heading.splice(0), line);
    } else if (line.cell.role === "heading" || line.cell.role === "today") {
      heading = kept.length > 0 ? [{ cell: { text: "", role: "muted" } }, line] : [line];
    }
  }
  return kept;
}

function searchedText({ item, title }: ListItem): string {
  return fold(`${item.keyword ?? ""} ${title ?? item.title} #${item.tags.join(" #")}`);
}

function fold(text: string): string {
  return text.normalize().toLowerCase();
}
