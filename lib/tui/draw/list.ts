/** The lines in view of the list of items, or of a prompt's choices. */
import { cutCells, gap, muted, type Row, wholeCells, widthOf } from "../../render/text/cells.ts";
import { extraCells, keywordCell, titleCells } from "../../render/text/rows.ts";
import { displayWidth, truncate } from "../../text/width.ts";
import { bodyHeight, type Size } from "../layout.ts";
import { identityOf, isItem } from "../list.ts";
import { matchingChoices } from "../prompt.ts";
import type { Input, ListItem, ListLine, State } from "../state.ts";
import { bar, spread } from "./paint.ts";

/** A note gives way before a title gets less room than this. */
const NARROWEST_TITLE = 24;

const leadOf = (line: ListItem): Row => [line.lead ?? []].flat();

/** The widths of each line's lead and keyword. */
type Widths = Map<ListLine, { lead: number; keyword: number }>;

/** Worked out once for each list, so that the columns hold still while it scrolls. */
const WIDTHS = new WeakMap<readonly ListLine[], Widths>();

/** Lines share their columns with those of their own kind, so a habit's graph spreads no task. */
function widthsOf(lines: readonly ListLine[]): Widths {
  if (!WIDTHS.has(lines)) {
    const widths: Widths = new Map();
    const kindOf = (line: ListItem) => line.bare ? `bare ${line.place}` : !line.lead;
    for (const own of Map.groupBy(lines.filter(isItem), kindOf).values()) {
      const shared = { lead: 0, keyword: 0 };
      for (const line of own) {
        shared.lead = Math.max(shared.lead, widthOf(leadOf(line)));
        if (!line.bare) {
          shared.keyword = Math.max(shared.keyword, widthOf([keywordCell(line.item)]));
        }
        widths.set(line, shared);
      }
    }
    WIDTHS.set(lines, widths);
  }
  return WIDTHS.get(lines)!;
}

export function listRows(state: State, { width, height }: Size): Row[] {
  const { lines, top, cursor, marks, shown, view } = state;
  if (shown?.tab !== view.tab) return [];
  if (lines.length === 0) return [[muted("  Nothing matches")]];
  const widths = widthsOf(state.content.lines);
  return lines.slice(top, top + height).map((line, i) => {
    if (!isItem(line)) return line.cells;
    const isSelected = top + i === cursor;
    const mark = marks.size === 0 ? "" : marks.has(identityOf(line.item)) ? "● " : "  ";
    const { lead, keyword } = widths.get(line)!;
    const column = (cells: Row, width: number): Row =>
      width === 0 ? [] : [...cells, gap(width - widthOf(cells) + 2)];
    const row = itemRow(line, width, [
      muted(isSelected ? "› " : "  "),
      { text: mark, role: "priority" },
      ...column(leadOf(line), lead),
      ...column([keywordCell(line.item)], keyword),
      gap(2 * Math.min(line.depth ?? 0, 8)),
    ]);
    return isSelected ? bar(row, width) : row;
  });
}

function itemRow(line: ListItem, width: number, left: Row): Row {
  const title = titleCells(line, { width });
  const whole = width - widthOf(left);
  const wanted = line.note?.text ? [gap(2), line.note, gap(1)] : [];
  const note = whole - widthOf(wanted) < Math.min(NARROWEST_TITLE, widthOf(title)) ? [] : wanted;
  const room = whole - widthOf(note);
  const extras = wholeCells(extraCells(line.item), room - widthOf(title));
  return spread([...left, ...cutCells(title, room), ...extras], note, width);
}

export function choiceRows(state: State, input: Input): Row[] {
  const choices = matchingChoices(input);
  if (choices.length === 0) return [[muted("  Nothing matches. Enter takes what you typed.")]];
  const height = bodyHeight(state);
  const top = Math.max(0, input.chosen - height + 1);
  return choices.slice(top, top + height).map(({ under, name }, i) => {
    const isChosen = top + i === input.chosen;
    const room = Math.max(20, state.columns - displayWidth(`›  › ${name}`));
    const row: Row = [
      muted(isChosen ? "› " : "  "),
      muted(under && `${truncate(under, room)} › `),
      { text: name, role: under ? "title" : "heading" },
    ];
    return isChosen ? bar(row, state.columns) : row;
  });
}
