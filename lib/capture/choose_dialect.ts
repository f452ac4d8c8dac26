import { DIALECTS } from "../dialects/mod.ts";
import { syntaxOf } from "../dialects/syntaxes.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import type { DialectName } from "../model/item.ts";
import { childrenOf } from "../model/item_facts.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { EditedNote } from "../edit/edited_note.ts";

/** The dialect of a new task: the one asked for, else that of its siblings, parent or file. */
export function chooseDialect(
  { file, path, note }: EditedNote,
  parent: ParsedItem | null,
  asked: DialectName | undefined,
): DialectName {
  const syntax = syntaxOf(file)!;
  if (asked !== undefined) {
    if (!Object.hasOwn(DIALECTS, asked)) {
      throw new UsageError(`There is no dialect "${asked}"`, {
        remedy: `Choose among ${Object.keys(DIALECTS).join(", ")}.`,
      });
    }
    if (DIALECTS[asked].syntax === syntax.name) return asked;
    throw new RefusalError(`This kind of file cannot hold the dialect ${asked}`, {
      file: path,
      remedy: "Name another file with --to, or leave out --dialect.",
    });
  }
  if (parent) {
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
