/** The cursor, scrolling and filtering. */
import { type ItemEntry, listHeight, type ListLine, selected, type State } from "./state.ts";

/** Puts the cursor on the first item from an index on, in a direction; else on the nearest. */
export function moveTo(state: State, index: number, direction: 1 | -1 = 1): State {
  const { entries } = state;
  const from = Math.max(0, Math.min(index, entries.length - 1));
  const find = (step: number): number => {
    let at = from;
    while (entries[at] && !("item" in entries[at])) at += step;
    return entries[at] ? at : -1;
  };
  const ahead = find(direction);
  const cursor = ahead >= 0 ? ahead : find(-direction);
  const height = listHeight(state);
  // Past the last item the text goes on scrolling. Otherwise a heading stays in view above it.
  const wanted = ahead < 0 ? state.top + direction : state.top;
  const top = cursor < 0 ? wanted : Math.max(cursor - height + 1, Math.min(wanted, cursor - 1));
  return { ...state, cursor, top: Math.max(0, Math.min(top, entries.length - height)) };
}

/** Whether a filter needs the query language. Plain words are matched here, with no wait. */
export function isQuery(filter: string): boolean {
  return /[:<>@/()]|(^|\s)(or|not)\s/.test(filter);
}

/** Works `entries` out again, and keeps the cursor on its row if that is still there. */
export function refilter(state: State): State {
  const entries = isQuery(state.filter)
    ? state.content.entries
    : matching(state.content.entries, fold(state.filter).split(" ").filter(Boolean));
  const key = selected(state)?.key;
  let same = -1;
  entries.forEach((entry, i) => {
    const isNearer = same < 0 || Math.abs(i - state.cursor) < Math.abs(same - state.cursor);
    if ("item" in entry && entry.key === key && isNearer) same = i;
  });
  return moveTo({ ...state, entries }, same >= 0 ? same : state.cursor);
}

function matching(entries: readonly ListLine[], words: readonly string[]): readonly ListLine[] {
  if (words.length === 0) return entries;
  const kept: ListLine[] = [];
  let heading: ListLine[] = [];
  for (const entry of entries) {
    if ("item" in entry) {
      const text = searchedText(entry);
      if (words.every((word) => text.includes(word))) kept.push(...heading.splice(0), entry);
    } else if (entry.cell.role === "heading" || entry.cell.role === "today") {
      heading = kept.length > 0 ? [{ cell: { text: "", role: "muted" } }, entry] : [entry];
    }
  }
  return kept;
}

function searchedText({ item, title }: ItemEntry): string {
  return fold(`${item.keyword ?? ""} ${title ?? item.title} #${item.tags.join(" #")}`);
}

function fold(text: string): string {
  return text.normalize().toLowerCase();
}
