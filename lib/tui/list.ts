/** The list's cursor, filter and marks. */
import type { Item } from "../model/item.ts";
import { folded } from "../text/names.ts";
import { type Field, textOf } from "./field.ts";
import { layoutOf } from "./layout.ts";
import { type ListItem, type ListLine, show, type State } from "./state.ts";

export const isItem = (line: ListLine | undefined): line is ListItem => !!line && "item" in line;

/** The same for every row of an item, until its text changes. */
export const identityOf = ({ file, hash }: Item): string => `${file}\0${hash}`;

/** Null also while the rows are still those of another tab. */
export function selected({ lines, cursor, shown, view }: State): ListItem | null {
  const line = lines[cursor];
  return isItem(line) && shown?.tab === view.tab ? line : null;
}

/** The rows that an edit is for: the marked ones, or else the selected one. */
export function targets(state: State): ListItem[] {
  const line = selected(state);
  return line && state.marks.size === 0 ? [line] : [...state.marks.values()];
}

/** Marks rows, or clears their marks if all have one. */
export function toggleMarks(state: State, rows: readonly ListItem[]): State {
  const marks = new Map(state.marks);
  const clears = rows.every(({ item }) => marks.has(identityOf(item)));
  for (const row of rows) {
    const identity = identityOf(row.item);
    if (clears) marks.delete(identity);
    else if (!marks.has(identity)) marks.set(identity, row);
  }
  return { ...state, marks };
}

/** Puts the cursor on the first item from an index on, in a direction; else on the nearest. */
export function moveTo(state: State, index: number, direction: 1 | -1 = 1): State {
  const { lines } = state;
  const from = Math.max(0, Math.min(index, lines.length - 1));
  const find = (step: number): number => {
    let at = from;
    while (lines[at] && !isItem(lines[at])) at += step;
    return lines[at] ? at : -1;
  };
  const ahead = find(direction);
  const cursor = ahead >= 0 ? ahead : find(-direction);
  const { height } = layoutOf(state).main;
  // Past the last item the text goes on scrolling. Otherwise a heading stays in view above it.
  const wanted = ahead < 0 ? state.top + direction : state.top;
  const top = cursor < 0 ? wanted : Math.max(cursor - height + 1, Math.min(wanted, cursor - 1));
  return { ...state, cursor, top: Math.max(0, Math.min(top, lines.length - height)) };
}

/** Whether a filter needs the query language. Plain words are matched here, with no wait. */
function isQuery(filter: string): boolean {
  return /[:<>@/()]|(^|\s)(or|not)\s/.test(filter);
}

export function withFilter(state: State, filter: Field): State {
  const query = isQuery(textOf(filter)) ? textOf(filter) : "";
  return refilter({ ...query === state.view.query ? state : show(state, { query }), filter });
}

/** Works `lines` out again, and keeps the cursor on an item: by default, the one that it is on. */
export function refilter(state: State, followed = selected(state)): State {
  const filter = textOf(state.filter);
  const lines = isQuery(filter) ? state.content.lines : matching(state.content.lines, filter);
  let best = { index: state.cursor, likeness: 0 };
  lines.forEach((line, index) => {
    const likeness = followed && isItem(line) ? likenessOf(line, followed) : 0;
    const isNearer = Math.abs(index - state.cursor) < Math.abs(best.index - state.cursor);
    if (likeness > best.likeness || (likeness === best.likeness && isNearer)) {
      best = { index, likeness };
    }
  });
  return moveTo({ ...state, lines }, best.index);
}

/** 0 for another item. After an undo or a change on disk, only its title and parents tell it. */
function likenessOf({ item, place }: ListItem, old: ListItem): number {
  if (item.file !== old.item.file || item.title !== old.item.title) return 0;
  const isSame = item.hash === old.item.hash;
  if (!isSame && item.path.join("\n") !== old.item.path.join("\n")) return 0;
  return 1 + 2 * Number(isSame) + Number(place === old.place);
}

function matching(lines: readonly ListLine[], filter: string): readonly ListLine[] {
  if (filter.trim() === "") return lines;
  const holdsWords = wordMatcher(filter);
  const kept: ListLine[] = [];
  let heading: ListLine[] = [];
  for (const line of lines) {
    if (isItem(line)) {
      const { item, title } = line;
      const text = `${item.keyword ?? ""} ${title ?? item.title} #${item.tags.join(" #")}`;
      if (holdsWords(text)) kept.push(...heading.splice(0), line);
    } else if (line.isHeading) heading = kept.length > 0 ? [{ cells: [] }, line] : [line];
  }
  return kept;
}

/** A test of whether a text holds each of some words, in any letter case. */
export function wordMatcher(typed: string): (text: string) => boolean {
  const words = folded(typed).split(" ");
  return (text) => {
    const searched = folded(text);
    return words.every((word) => searched.includes(word));
  };
}
