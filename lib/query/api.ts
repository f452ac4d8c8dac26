import { isNoteName } from "../dialects/mod.ts";
import { UsageError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { toItem, toRow } from "../session/to_item.ts";
import { TAGS } from "../store/facts.ts";
import { endOfContent } from "../text/lines.ts";
import { compileFilter } from "./filter.ts";
import { findItem } from "./refs.ts";
import { arrange, selectItems } from "./select.ts";
import { compareNames } from "./sort.ts";
import type {
  FilterOptions,
  ItemDetails,
  ItemList,
  ItemsOptions,
  ListOptions,
  OutlineOptions,
  OutlineRow,
  Ref,
  TagCount,
} from "./types.ts";

export async function items(
  session: Session,
  query?: string,
  options: ItemsOptions = {},
): Promise<Item[]> {
  return [...(await list(session, { ...options, where: query })).items];
}

export async function list(session: Session, options: ListOptions = {}): Promise<ItemList> {
  if (options.tasksQuery !== undefined) {
    return (await import("./tasks/run.ts")).listTasks(session, options.tasksQuery, options);
  }
  return arrange(session, options, () => selectItems(session, options));
}

export async function show(session: Session, ref: Ref): Promise<ItemDetails> {
  const { note, item } = await findItem(session, ref);
  const text = note.text.slice(item.start, endOfContent(note.text, item));
  return toRow(toItem(session, item), { text });
}

export async function tags(session: Session, options: FilterOptions = {}): Promise<TagCount[]> {
  const { notes } = session;
  const { test } = await compileFilter(session, options);
  const parts = options.where || options.match
    ? [TAGS.of({ items: await notes.items({}, (item) => item.tags.length > 0 && test(item)) })]
    : (await notes.facts(TAGS)).values();
  const counts = new Map<string, { tag: string; count: number; open: number }>();
  for (const uses of parts) {
    for (const [tag, count, open] of uses) {
      const row = counts.getOrInsert(tag, { tag, count: 0, open: 0 });
      row.count += count;
      row.open += open;
    }
  }
  return [...counts.values()].sort((a, b) => compareNames(a.tag, b.tag));
}

export async function outline(
  session: Session,
  options: OutlineOptions = {},
): Promise<OutlineRow[]> {
  const { test } = await compileFilter(session, options);
  const deepest = options.depth ?? Infinity;
  const trees = options.file === undefined
    ? [...Map.groupBy(await session.notes.items({ blanks: true }), (item) => item.file).values()]
    : await treesAt(session, options.file);
  return trees.flatMap((items) => {
    const depths: number[] = [];
    for (const item of items) depths.push((depths[item.parent] ?? 0) + 1);
    const matched = items.map((item) => !item.blank && test(item));
    const shown = [...matched];
    for (let i = items.length - 1; i >= 0; i--) {
      if (shown[i] && items[i].parent >= 0) shown[items[i].parent] = true;
    }
    return items.flatMap((item, i) =>
      shown[i] && depths[i] <= deepest
        ? [toRow(toItem(session, item), { depth: depths[i], matched: matched[i] })]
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
  const folder = file === "" || file === "." ? "" : `${file}/`;
  const files = isNoteName(file)
    ? [file]
    : (await notes.files()).filter((other) => other.startsWith(folder));
  if (files.length === 0) {
    throw new UsageError(`"${path}" is not a note, and holds none`, {
      remedy: "Name a Markdown or Org file, or a folder of the notebook.",
    });
  }
  const read = files[0] === file ? [(await notes.note(file))!] : await notes.notes(files);
  for (const note of read) note.diagnostics.forEach(session.warn);
  return read.map((note) => note.items);
}
