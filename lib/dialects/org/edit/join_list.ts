/** Adds captured list items to a list that is there, in that list's own form. */
import type { Edit, EditContext } from "../../../model/dialect.ts";
import type { ParsedItem, ParsedNote } from "../../../model/parsed.ts";
import { orgScanOf } from "../../../syntax/org/scan.ts";
import { insertAt, replaceSpan } from "../../../text/splice.ts";
import { drawersOf, entryOf, indentAt, preambleOf, type Section } from "./entry.ts";
import { columnOf, coveredBy, type ListItem, listItemsOf } from "./lists.ts";

/** Null unless `captured` is list items, and they have another place than the end of the body. */
export function joinList(
  context: EditContext,
  parent: ParsedItem | null,
  captured: ParsedNote,
  first: boolean,
): Edit | null {
  const brought = listItemsOf(preambleOf({ ...context, note: captured }))
    .filter((item) => item.parent === null);
  if (captured.items.length > 0 || brought[0]?.start !== 0) return null;
  const { text } = context.note;
  const list = firstListOf(context, parent);
  if (list.length === 0) {
    return parent && first
      ? { splices: [insertAt(topOf(entryOf(context, parent)), captured.text)] }
      : null;
  }

  const indent = text.slice(list[0].start, list[0].bullet.start);
  const bulletOf = bullets(text.slice(list[0].bullet.start, list[0].bullet.end));
  const add = () => {
    const lines = brought.map((item, i) => {
      const end = brought[i + 1]?.start ?? captured.text.length;
      return reshaped(captured.text, { ...item, end }, indent, bulletOf(item));
    });
    return [insertAt(first ? list[0].start : list.at(-1)!.end, lines.join(""))];
  };
  const renumber = () =>
    list.flatMap((item) => {
      const written = text.slice(item.bullet.start, item.bullet.end);
      const bullet = bulletOf(item);
      if (bullet === written || bullet.length === 1 || written.length === 1) return [];
      if (bullet.length === written.length) return [replaceSpan(item.bullet, bullet)];
      return [replaceSpan(item, reshaped(text, item, indentAt(text, item.start), bullet))];
    });
  return { splices: first ? [...add(), ...renumber()] : [...renumber(), ...add()] };
}

/** The top items of the first list under a heading, or in the file. A logbook's is none. */
function firstListOf(context: EditContext, parent: ParsedItem | null): ListItem[] {
  for (const item of parent ? [parent] : [null, ...context.note.items]) {
    const section = item ? entryOf(context, item) : preambleOf(context);
    const enclosed = coveredBy(orgScanOf(context.note).enclosuresIn(section.body));
    const tops = listItemsOf(section).filter(({ parent, start }) => !parent && !enclosed(start));
    const parted = tops.findIndex(({ list }) => list !== tops[0].list);
    if (tops.length > 0) return parted < 0 ? tops : tops.slice(0, parted);
  }
  return [];
}

/** The start of a body's text, beneath the drawers that lead it. */
function topOf(section: Section): number {
  return drawersOf(section)
    .reduce((top, { start, end }) => start === top ? end : top, section.body.start);
}

/** Gives each item in turn the bullet that it has in a list whose first one is `model`. */
function bullets(model: string): (item: ListItem) => string {
  let count = 0;
  return ({ counter }) => {
    count = counter ?? count + 1;
    if (model.length === 1) return model;
    const before = /^[a-z]/.test(model) ? 96 : /^[A-Z]/.test(model) ? 64 : null;
    return (before && count <= 26 ? String.fromCharCode(before + count) : count) + model.at(-1)!;
  };
}

/** An item's lines under another bullet. The further ones keep their place beneath its text. */
function reshaped(text: string, item: ListItem, indent: string, bullet: string): string {
  const oldIndent = columnOf(text.slice(item.start, item.bullet.start));
  const body = columnOf(indent) + bullet.length + 1;
  const shift = body - (oldIndent + item.bullet.end - item.bullet.start + 1);
  const rest = text.slice(item.bullet.end, item.end).replace(/\n([ \t]*)(?=\S)/g, (_, blanks) => {
    const column = columnOf(blanks);
    return `\n${
      " ".repeat(column > oldIndent ? Math.max(column + shift, columnOf(indent) + 1) : body)
    }`;
  });
  return indent + bullet + rest;
}
