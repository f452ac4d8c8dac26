/** Puts a new task or a capture in its place: under which heading, and in which dialect. */
import { DIALECTS, loadSyntax, NOTE_DIALECTS } from "../dialects/mod.ts";
import { findHeading } from "../edit/destination.ts";
import type { EditedNote, Mark } from "../edit/edited_note.ts";
import { reorder } from "../edit/outline/transfer.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import type { CaptureConfig } from "../model/config/config.ts";
import type { DialectName } from "../model/item.ts";
import { childrenOf, indexAtOrBefore, parentOf, propertyOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { ReadSettings } from "../model/settings.ts";
import type { Session } from "../session/session.ts";
import { endOfContent } from "../text/lines.ts";
import type { Moment } from "../time/civil.ts";
import { formatted } from "./fill.ts";

/** Each level's title. Its first word tells it from its siblings, and sorts. */
const DATE_TREES: Record<NonNullable<CaptureConfig["datetree"]>, readonly string[]> = {
  day: ["%Y", "%Y-%m %B", "%Y-%m-%d %A"],
  week: ["%G", "%G-W%V", "%Y-%m-%d %A"],
  month: ["%Y", "%Y-%m %B"],
};

/** Without a parent the first title may be at any depth; each further one is a child of the last. */
export async function headingAt(
  note: EditedNote,
  parent: ParsedItem | null,
  titles: readonly string[],
): Promise<ParsedItem | null> {
  for (const title of titles) {
    const near = childrenOf(note.parsed, parent);
    parent = findHeading(parent ? near : [...near, ...note.parsed.items], title) ??
      await note.addHeading(parent, title);
  }
  return parent;
}

/** Without a parent, the tree grows under the heading that is marked for it, if there is one. */
export async function dateHeading(
  session: Session,
  note: EditedNote,
  parent: ParsedItem | null,
  tree: keyof typeof DATE_TREES,
  date: Moment,
): Promise<ParsedItem | null> {
  const keyOf = (item: ParsedItem) =>
    item.level > 0 ? /^\d{4}(?:-W?\d\d){0,2}(?= |$)/.exec(item.title)?.[0] ?? "" : "";
  const marker = tree === "week" ? "WEEK_TREE" : "DATE_TREE";
  parent ??=
    note.parsed.items.find((item) => item.level > 0 && propertyOf(item, marker) !== null) ?? null;
  for (const format of DATE_TREES[tree]) {
    const title = formatted(session, format, date);
    const [key] = title.split(" ");
    const found = childrenOf(note.parsed, parent).find((item) => keyOf(item) === key);
    const mark = note.mark(found ?? await note.addHeading(parent, title));
    const isLater = (item: ParsedItem) => keyOf(item).length === key.length && keyOf(item) > key;
    if (!found) await moveBefore(mark, isLater);
    parent = note.itemAt(mark);
  }
  return parent;
}

/** Files the text, and returns the items that it brought. */
export async function fileUnder(
  note: EditedNote,
  parent: ParsedItem | null,
  captured: ParsedNote,
  prepend = false,
): Promise<ParsedItem[]> {
  if (await joinList(note, parent, captured, prepend)) return [];
  const under = note.mark(parent);
  const isRow = captured.items.length === 0 && /^\s*\|/.test(captured.text);
  const row = isRow ? tableEnd(note.parsed, parent) : null;
  if (row !== null) await note.insert(row, captured.text, parent);
  const added = row === null ? await note.addText(parent, captured) : [];
  const joinsBody = captured.items[0]?.start !== 0;
  if (!parent || !joinsBody) return added;
  const marks = added.map((item) => note.mark(item));
  await note.recountBoxes(note.itemAt(under)!);
  return marks.map((mark) => note.itemAt(mark)!);
}

/** Whether the text is list items that are no items of ours, and has found a list to join. */
async function joinList(
  note: EditedNote,
  parent: ParsedItem | null,
  captured: ParsedNote,
  first: boolean,
): Promise<boolean> {
  const edit = await note.planOutline(
    parent,
    (outliner, context) => outliner.joinList?.(context, parent, captured, first),
  );
  if (!edit) return false;
  const { items } = note.parsed;
  const owner = indexAtOrBefore(note.parsed, "start", edit.splices[0].start - 1);
  await note.apply([edit]);
  note.expectItems(items.length, parent?.line);
  if (owner >= 0) await note.recountBoxes(note.parsed.items[owner]);
  return true;
}

/** Moves an item up, before the first of its elder siblings that passes a test. */
export async function moveBefore(
  mark: Mark,
  test: (sibling: ParsedItem) => boolean,
): Promise<void> {
  const { note } = mark;
  const item = note.itemAt(mark)!;
  const parent = parentOf(note.parsed, item);
  await reorder(note, [parent && note.mark(parent)], (siblings) => {
    const elder = siblings.slice(0, Math.max(0, siblings.indexOf(item)));
    const first = elder.findIndex(test);
    return first < 0 ? [] : [item, ...elder.slice(first)];
  });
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

/** The dialect of a new task: the one asked for, else that of its siblings, parent or file. */
export async function chooseDialect(
  { file, path, parsed: note }: EditedNote,
  parent: ParsedItem | null,
  asked: DialectName | undefined,
  settings: ReadSettings,
): Promise<DialectName> {
  const syntax = (await loadSyntax(file, "", settings))!;
  if (asked !== undefined) {
    if (!NOTE_DIALECTS.includes(asked)) {
      throw new UsageError(`There is no dialect "${asked}"`, {
        remedy: `Choose among ${NOTE_DIALECTS.join(", ")}.`,
      });
    }
    if (DIALECTS[asked].variant?.appliesTo(settings) === false) {
      throw new RefusalError(`This notebook does not read the dialect ${asked}`, {
        remedy: `Set "${asked}" to true in its settings, or leave out --dialect.`,
      });
    }
    if (DIALECTS[asked].syntax === syntax.name) return asked;
    throw new RefusalError(`This kind of file cannot hold the dialect ${asked}`, {
      file: path,
      remedy: "Name another file with --to, or leave out --dialect.",
    });
  }
  if (parent) {
    if (DIALECTS[parent.dialect].keepsChildren) return parent.dialect;
    const near = childrenOf(note, parent).findLast(showsDialect) ?? parent;
    if (showsDialect(near)) return near.dialect;
  }
  // Subtasks are often checkboxes whatever their tasks are, so they have no vote.
  const voters = note.items.filter((item) =>
    showsDialect(item) && (note.items[item.parent]?.status ?? "none") === "none"
  );
  const votes = [...Map.groupBy(voters.reverse(), (item) => item.dialect)];
  return votes.sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? syntax.defaultDialect;
}

/** A plain heading is of every dialect. */
function showsDialect(item: ParsedItem): boolean {
  return item.keyword !== null || item.stamps.some((stamp) => stamp.kind !== "event");
}
