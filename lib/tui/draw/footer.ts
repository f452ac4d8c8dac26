/** The last lines: a message or the selected item's place, then a prompt or the commonest keys. */
import {
  cutCells,
  muted,
  type Row,
  wholeCells,
  widthOf,
  wrapCells,
} from "../../render/text/cells.ts";
import { shownTitle } from "../../render/text/rows.ts";
import { plain } from "../../text/plain.ts";
import { charactersOf, displayWidth } from "../../text/width.ts";
import { dayForNewTask, itemsOf, nameOfItems } from "../editing.ts";
import { type Field, textOf } from "../field.ts";
import { selected } from "../list.ts";
import { type Input, type State, tabKind } from "../state.ts";
import { inverse, spread } from "./paint.ts";

const MOST_MESSAGE_LINES = 4;

const LABELS: Record<Input["purpose"], string> = {
  add: "Add",
  tag: "Tags",
  progress: "Progress",
  rename: "Title",
  state: "State",
  refile: "Refile to",
};

const HINTS = {
  list: "d done,s schedule,a add,Space mark,z details,/ filter,u undo,Tab tabs,←→ page",
  marks: "d done,s schedule,t tag,w refile,X delete,Esc unmark",
  journal: "Enter write,←→↑↓ day,< > month,{ } entry,[ ] scroll,Tab tabs",
};

export function statusRows(state: State): Row[] {
  const { mode, columns } = state;
  const message = mode.kind === "question"
    ? { text: mode.text, role: "warning" as const }
    : state.message;
  if (message) {
    return wrapCells([message], columns, Math.max(1, Math.min(MOST_MESSAGE_LINES, state.rows - 4)));
  }
  return [mode.kind === "input" ? [muted(aboutInput(state, mode))] : placeRow(state)];
}

function aboutInput(state: State, { purpose, rows, choices }: Input): string {
  if (purpose === "add") {
    const day = dayForNewTask(state);
    return `End with fri 14:00, due 1 May, #tag or !A.${day ? ` With no date: ${day}` : ""}`;
  }
  return `For ${nameOfItems(itemsOf(rows))}.${choices ? " Type to narrow, ↑↓ to choose." : ""}`;
}

function placeRow(state: State): Row {
  const { content, mode, marks, columns } = state;
  const filter = mode.kind === "filter" ? "" : textOf(state.filter);
  const facts = cutCells([
    { text: marks.size > 0 ? `  ${marks.size} marked` : "", role: "priority" },
    { text: filter && `  /${filter}`, role: "tag" },
    { text: content.clocked === null ? "" : `  ◷ ${shownTitle(content.clocked)}`, role: "time" },
  ], Math.ceil(columns / 2));
  const room = columns - widthOf(facts);
  const item = mode.kind === "help" ? undefined : selected(state)?.item;
  // A ref that was cut would not work.
  const ref = item && displayWidth(plain(item.ref)) < room ? [plain(item.ref)] : [];
  const place = [...ref, ...item?.path.map(shownTitle) ?? []].join(" › ");
  return spread(cutCells([muted(place)], room), facts, columns);
}

export function promptRow(state: State): Row {
  const { mode, columns } = state;
  switch (mode.kind) {
    case "filter":
      return fieldRow("/", state.filter, columns);
    case "picker":
      return fieldRow("Date: ", mode.phrase, columns);
    case "input":
      return fieldRow(`${LABELS[mode.purpose]}: `, mode.field, columns);
    case "question":
      return [{ text: "y", role: "heading" }, muted(" goes ahead, and any other key goes back")];
    case "help":
      return [muted("Any key goes back")];
    case "browse": {
      const last = muted("? keys  q quit");
      const kind = tabKind(state) === "journal" ? "journal" : state.marks.size ? "marks" : "list";
      const hints = HINTS[kind].split(",").map((hint) => muted(`${hint}  `));
      return [...wholeCells(hints, columns - widthOf([last])), last];
    }
  }
}

/** A long text loses its start, so that the cursor stays in view. */
function fieldRow(label: string, field: Field, width: number): Row {
  const [at = "", ...after] = charactersOf(plain(field.after));
  const cursor = at ? inverse(at) : { text: "█", role: "title" as const };
  const room = width - displayWidth(label) - widthOf([cursor]) - Math.min(after.length, 8);
  const typed = charactersOf(plain(field.before)).map((text) => ({ text, role: "title" as const }));
  const before = wholeCells(typed.reverse(), room).toReversed();
  return [{ text: label, role: "heading" }, ...before, cursor, {
    text: after.join(""),
    role: "title",
  }];
}
