/** What the pane says: an item's details, or a day's journal entries. */
import type { JournalEntry, JournalText } from "../journal/types.ts";
import type { ItemDetails } from "../query/types.ts";
import { hangCells, muted, type Row, wrapCells } from "../render/text/cells.ts";
import { detailRows, textLines } from "../render/text/show.ts";
import { plain } from "../text/plain.ts";
import type { Day } from "../time/civil.ts";
import { formatDay } from "../time/iso.ts";
import { layoutOf } from "./layout.ts";
import { identityOf, selected } from "./list.ts";
import { type Pane, type State, type Subject, tabKind } from "./state.ts";

export function subjectOf(state: State): Subject | null {
  if (tabKind(state) === "journal") return state.journalDay;
  return state.showsDetails ? selected(state)?.item ?? null : null;
}

export function isSameSubject(a: Subject | null, b: Subject | null): boolean {
  return a === b ||
    (!!a && !!b && typeof a === "object" && typeof b === "object" &&
      identityOf(a) === identityOf(b));
}

export const isOfOneDay = ({ start, end }: JournalEntry): boolean => start.startsWith(end);

/** The entries whose period holds a day, the shortest period first. */
export function entriesOn(entries: readonly JournalEntry[], day: Day): JournalEntry[] {
  const date = formatDay(day);
  const length = ({ start, end }: JournalEntry) => Date.parse(end) - Date.parse(start.slice(0, 10));
  return entries.filter(({ start, end }) => start.slice(0, 10) <= date && date <= end)
    .sort((a, b) => length(a) - length(b));
}

/** A long text is wrapped once for each width, and not for each frame. */
const WRAPPED = new WeakMap<Pane, { width: number; rows: Row[] }>();

/** All the lines of the pane, of which the screen shows some. */
export function paneRows(state: State): Row[] {
  const { pane } = state;
  const subject = subjectOf(state);
  const width = layoutOf(state).pane?.width;
  if (subject === null || width === undefined) return [];
  // A ref is wrapped too, since it would not work if it were cut.
  const details = (item: ItemDetails): Row[] =>
    detailRows(item, formatDay(state.content.today), { width }).flatMap((row) =>
      wrapCells(row, width)
    );
  if (!pane || !isSameSubject(pane.subject, subject)) {
    // The row knows all but the text, which is on its way.
    return typeof subject === "number" ? [] : details({ ...subject, text: "" });
  }
  if (WRAPPED.get(pane)?.width !== width) {
    const rows = "details" in pane ? details(pane.details) : entryRows(pane.entries, width);
    WRAPPED.set(pane, { width, rows });
  }
  return WRAPPED.get(pane)!.rows;
}

function entryRows(entries: readonly JournalText[], width: number): Row[] {
  if (entries.length === 0) return [[muted("No entry. Enter starts one.")]];
  return entries.flatMap(({ path, text }, i) => [
    ...i > 0 ? [[]] : [],
    ...wrapCells([{ text: plain(path), role: "time" }], width),
    ...textLines(text, { width }).flatMap((line) => {
      // Further lines start under the text, and not under its bullet.
      const lead = /^ *(?:[-+] )?/.exec(line)![0];
      const text = line.slice(lead.length);
      return hangCells([muted(lead.slice(-(width >> 1)))], [{ text, role: "title" }], width);
    }),
  ]);
}

/** The first line to show, such that the pane is as full as it can be. */
export function paneTopWithin(state: State, top: number): number {
  return Math.max(0, Math.min(top, paneRows(state).length - (layoutOf(state).pane?.height ?? 0)));
}

/** Scrolls the pane by most of its height. */
export function scrollPane(state: State, direction: 1 | -1): State {
  const step = Math.max(1, (layoutOf(state).pane?.height ?? 0) - 2);
  return { ...state, paneTop: paneTopWithin(state, state.paneTop + direction * step) };
}
