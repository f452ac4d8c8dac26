import { FileError, RefusalError, UsageError } from "../../errors/errors.ts";
import type { OutlineOptions, OutlineRow } from "../../model/api/listing.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Session } from "../../model/session.ts";
import { toItem } from "../../model/to_item.ts";
import { skipped } from "../../notebook/skipped.ts";
import { compileFilter } from "../../query/filter.ts";

export async function outline(
  session: Session,
  options: OutlineOptions = {},
): Promise<OutlineRow[]> {
  const { test } = await compileFilter(session, options);
  const deepest = options.depth ?? Infinity;
  const trees = options.file === undefined
    ? [...Map.groupBy(await session.notes.scan(), (item) => item.file).values()]
    : await treesAt(session, options.file);
  return trees.flatMap((items) => {
    const depths: number[] = [];
    for (const item of items) depths.push((depths[item.parent] ?? 0) + 1);
    const matched = items.map((item) => test(item));
    const shown = [...matched];
    for (let i = items.length - 1; i >= 0; i--) {
      if (shown[i] && items[i].parent >= 0) shown[items[i].parent] = true;
    }
    return items.flatMap((item, i) =>
      shown[i] && depths[i] <= deepest
        ? [{ ...toItem(session, item), depth: depths[i], matched: matched[i] }]
        : []
    );
  });
}

/** The items of one file, or of each note in a folder. */
async function treesAt(session: Session, path: string): Promise<(readonly ParsedItem[])[]> {
  const { notes, paths } = session;
  const file = paths.named(path);
  if (!notes.exists(file)) {
    throw new UsageError(`There is no file "${path}"`, {
      remedy: "Give a path from the working directory. A query goes after --where.",
    });
  }
  const { isNoteName } = await import("../../dialects/extensions.ts");
  const folder = file === "" || file === "." ? "" : `${file}/`;
  const files = isNoteName(file)
    ? [file]
    : (await notes.files()).filter((other) => other.startsWith(folder));
  if (files.length === 0) {
    throw new UsageError(`"${path}" is not a note, and holds none`, {
      remedy: "Name a Markdown or Org file, or a folder of the notebook.",
    });
  }
  const trees: (readonly ParsedItem[])[] = [];
  for (const each of files) {
    try {
      const note = await notes.parse(each, notes.readText(each) ?? "");
      for (const diagnostic of note.diagnostics) session.warn(diagnostic);
      trees.push(note.items);
    } catch (error) {
      const isBadNote = error instanceof FileError || error instanceof RefusalError;
      if (each === file || !isBadNote) throw error;
      session.warn(skipped(each, error));
    }
  }
  return trees;
}
