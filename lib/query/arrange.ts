import { UsageError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { checkResultSize, sizeOf } from "../session/result_size.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { compareBy } from "./sort.ts";
import type { ItemGroup, ItemList, ListOptions } from "./types.ts";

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
