/** Finds or makes the heading that a capture goes under, and puts it there. */
import type { CaptureConfig } from "../model/config/capture.ts";
import { childrenOf, parentOf } from "../model/item_facts.ts";
import { endOfContent } from "../text/lines.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { insertAt } from "../text/splice.ts";
import type { Moment } from "../time/civil.ts";
import { reorder } from "../edit/outline/reorder.ts";
import type { EditedNote, Mark } from "../edit/edited_note.ts";
import type { EditRun } from "../edit/edit_run.ts";
import { formatted } from "./fill.ts";

/** Each level's title. Its first word tells it from its siblings, and sorts. */
const DATE_TREES: Record<NonNullable<CaptureConfig["datetree"]>, readonly string[]> = {
  day: ["%Y", "%Y-%m %B", "%Y-%m-%d %A"],
  week: ["%G", "%G-W%V", "%Y-%m-%d %A"],
  month: ["%Y", "%Y-%m %B"],
};

/** The first title may be at any depth beneath `from`; each further one is a child of the last. */
export async function headingAt(
  bench: EditRun,
  sheet: EditedNote,
  from: Mark | null,
  titles: readonly string[],
): Promise<Mark | null> {
  let mark = from;
  for (const [i, title] of titles.entries()) {
    const near = childrenOf(sheet.note, mark && sheet.itemAt(mark));
    const pool = (i === 0 && !mark ? [...near, ...sheet.note.items] : near).filter(({ level }) =>
      level > 0
    );
    const fold = (text: string) => text.normalize().toLowerCase().trim();
    const found = pool.find((item) => item.title === title) ??
      pool.find((item) => fold(item.title) === fold(title));
    mark = found ? sheet.mark(found.start) : await addHeading(bench, sheet, mark, title);
  }
  return mark;
}

export async function dateHeading(
  bench: EditRun,
  sheet: EditedNote,
  from: Mark | null,
  tree: keyof typeof DATE_TREES,
  date: Moment,
): Promise<Mark | null> {
  let mark = from;
  for (const format of DATE_TREES[tree]) {
    const title = formatted(bench.session, format, date);
    const [key] = title.split(" ");
    const keyOf = (item: ParsedItem) =>
      item.level > 0 ? /^\d{4}(?:-W?\d\d){0,2}(?= |$)/.exec(item.title)?.[0] ?? "" : "";
    const found = childrenOf(sheet.note, mark && sheet.itemAt(mark)).find((item) =>
      keyOf(item) === key
    );
    mark = found ? sheet.mark(found.start) : await addHeading(bench, sheet, mark, title);
    if (!found) {
      await moveBefore(
        bench,
        mark,
        (item) => keyOf(item).length === key.length && keyOf(item) > key,
      );
    }
  }
  return mark;
}

/** Files the text, and returns the items that it brought. */
export async function fileUnder(
  bench: EditRun,
  sheet: EditedNote,
  under: Mark | null,
  captured: ParsedNote,
): Promise<ParsedItem[]> {
  const parent = under && sheet.itemAt(under);
  const count = sheet.note.items.length;
  const row = captured.items.length === 0 && /^\s*\|/.test(captured.text)
    ? tableEnd(sheet.note, parent)
    : null;
  const outliner = await bench.outliner(sheet);
  const edit = row === null
    ? await bench.ask(sheet, parent, (context) => outliner.insert(context, parent, captured.text))
    : { splices: [insertAt(row, captured.text)] };
  const added = await sheet.apply([{ edit }]);
  sheet.expectItems(count + captured.items.length, parent?.line);
  const joinsBody = captured.items[0]?.start !== 0;
  if (!under || !joinsBody) return added;
  const marks = added.map(({ start }) => sheet.mark(start));
  await recountBoxes(bench, under);
  return marks.map((mark) => sheet.itemAt(mark)!);
}

async function recountBoxes(bench: EditRun, mark: Mark): Promise<void> {
  const { sheet } = mark;
  const item = sheet.itemAt(mark)!;
  const editor = await bench.editor(item.dialect);
  const edit = await bench.ask(sheet, item, (context) => editor.recountBoxes?.(context, item));
  if (edit) await sheet.apply([{ edit }]);
}

/** Moves an item up, before the first of its elder siblings that passes a test. */
export async function moveBefore(
  bench: EditRun,
  mark: Mark,
  test: (sibling: ParsedItem) => boolean,
): Promise<void> {
  const { sheet } = mark;
  const item = sheet.itemAt(mark)!;
  const parent = parentOf(sheet.note, item);
  await reorder(bench, sheet, [parent && sheet.mark(parent.start)], (siblings) => {
    const elder = siblings.slice(0, Math.max(0, siblings.indexOf(item)));
    const first = elder.findIndex(test);
    return first < 0 ? [] : [item, ...elder.slice(first)];
  });
}

async function addHeading(
  bench: EditRun,
  sheet: EditedNote,
  under: Mark | null,
  title: string,
): Promise<Mark> {
  const parent = under && sheet.itemAt(under);
  const count = sheet.note.items.length;
  const outliner = await bench.outliner(sheet);
  const edit = await bench.ask(
    sheet,
    parent,
    (context) => outliner.addHeading(context, parent, title),
  );
  const [added] = await sheet.apply([{ edit }]);
  sheet.expectItems(count + 1, parent?.line);
  return sheet.mark(added.start);
}

/** Where a row goes: after the first table in the parent's own text, or in the whole note. */
function tableEnd(note: ParsedNote, parent: ParsedItem | null): number | null {
  const start = parent?.start ?? 0;
  const end = parent
    ? childrenOf(note, parent).find(({ level }) => level > 0)?.start ?? parent.end
    : note.text.length;
  let found: number | null = null;
  let at = start;
  for (const line of note.text.slice(start, endOfContent(note.text, { start, end })).split("\n")) {
    at += line.length + 1;
    if (line.trimStart().startsWith("|")) found = at;
    else if (found !== null) break;
  }
  return found;
}
