import { FileError, RefusalError, UsageError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { checkResultSize, sizeOf } from "../session/result_size.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { skipped } from "../store/skipped.ts";
import { endOfContent } from "../text/lines.ts";
import { compileFilter } from "./filter.ts";
import { compareNames } from "./group.ts";
import { findItem } from "./refs.ts";
import { isPending, selectItems } from "./select.ts";
import { compareBy } from "./sort.ts";
import type {
  FilterOptions,
  ItemDetails,
  ItemGroup,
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

export function list(session: Session, options: ListOptions = {}): Promise<ItemList> {
  return arrange(session, options, () => selectItems(session, options));
}

/** Sorts, cuts and groups what `select` finds, which runs once the options are known to be good. */
export async function arrange(
  session: Session,
  { sort, limit, group }: ListOptions,
  select: () => Promise<ParsedItem[]>,
): Promise<ItemList> {
  if (limit !== undefined && !(limit >= 0 && Math.floor(limit) === limit)) {
    throw new UsageError(`Cannot limit a list to ${limit} items`, {
      remedy: "Give a whole number, 0 or above.",
    });
  }
  const order = sort === undefined ? null : compareBy(sort);
  const grouping = group === undefined ? null : await import("./group.ts");
  const keysOf = grouping?.groupKey(group!);

  const found = await select();
  if (order) found.sort(order);
  const kept = found.slice(0, limit);
  const byTag = group?.toLowerCase() === "tag";
  checkResultSize(kept, (item) => sizeOf(item) * (byTag && item.tags.length || 1));
  const rows = kept.map((item) => toItem(session, item));
  if (!grouping || !keysOf) return ungrouped(rows, found.length);

  const members = new Map<string | null, Item[]>();
  for (const row of rows) {
    for (const key of keysOf(row)) members.get(key)?.push(row) ?? members.set(key, [row]);
  }
  const name = group!.toLowerCase();
  // Keywords go in the order of their workflow.
  const ranks = new Map(name === "state" ? kept.map((item) => [item.keyword, item.stateRank]) : []);
  const rank = ({ key }: ItemGroup) => ranks.get(key) ?? 0;
  const groups = Array.from(members, ([key, items]) => ({ key, items }))
    .sort((a, b) => rank(a) - rank(b) || grouping.compareNames(a.key, b.key));
  const once = new Set(groups.flatMap((each) => each.items));
  return { items: [...once], total: found.length, group: name, groups };
}

export function ungrouped(rows: readonly Item[], total = rows.length): ItemList {
  return { items: rows, total, group: null, groups: [{ key: null, items: rows }] };
}

export async function show(session: Session, ref: Ref): Promise<ItemDetails> {
  const { note, item } = await findItem(session, ref);
  const text = note.text.slice(item.start, endOfContent(note.text, item));
  return { ...toItem(session, item), text };
}

export async function tags(session: Session, options: FilterOptions = {}): Promise<TagCount[]> {
  const { test } = await compileFilter(session, options);
  const counts = new Map<string, { tag: string; count: number; open: number }>();
  for (const item of await session.notes.scan({}, (item) => item.tags.length > 0 && test(item))) {
    for (const tag of new Set(item.tags.map((written) => written.normalize()))) {
      const row = counts.get(tag) ?? { tag, count: 0, open: 0 };
      counts.set(tag, row);
      row.count++;
      if (isPending(item)) row.open++;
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
  const { isNoteName } = await import("../dialects/extensions.ts");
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
