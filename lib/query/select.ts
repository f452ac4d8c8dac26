import { UsageError } from "../errors/errors.ts";
import type { Item } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { checkResultSize, sizeOf } from "../session/result_size.ts";
import type { Session } from "../session/session.ts";
import { toItem } from "../session/to_item.ts";
import { compileFilter } from "./filter.ts";
import type { QuerySession } from "./predicate.ts";
import { shownItems } from "./shown.ts";
import { byUrgency, compareBy, compareNames, groupKey, groupsOf } from "./sort.ts";
import type { FilterOptions, ItemGroup, ItemList, ListOptions } from "./types.ts";

/** What `list` picks, in its default order. */
export async function selectItems(
  session: QuerySession,
  selection: FilterOptions & Pick<ListOptions, "all">,
): Promise<ParsedItem[]> {
  const { test, everything, archived } = await compileFilter(session, selection);
  const showsCards = selection.all || archived;
  const items = selection.all || everything
    ? await shownItems(
      session,
      {},
      (item) => (showsCards || !item.archivedCard) && test(item),
      selection.all,
    )
    : await shownItems(session, { open: true }, (item) => isPending(item) && test(item));
  // The sort is stable, and a scan is by file and line.
  return items.sort(byUrgency);
}

/** As in Org's list of tasks, commented and archived trees are left out. */
export function isPending(item: ParsedItem): boolean {
  return item.status === "open" && !item.shelved && !item.blank;
}

/** Sorts, cuts and groups what `select` finds, which runs once the options are known to be good. */
export async function arrange(
  session: Session,
  { sort, limit, group }: ListOptions,
  select: () => Promise<ParsedItem[]>,
): Promise<ItemList> {
  checkLimit(limit);
  const order = sort === undefined ? null : compareBy(sort);
  const keysOf = group === undefined ? null : groupKey(group);

  const found = await select();
  if (order) found.sort(order);
  const kept = found.slice(0, limit);
  const name = group?.toLowerCase() ?? null;
  checkResultSize(kept, (item) => sizeOf(item) * (name === "tag" && item.tags.length || 1));
  const rows = kept.map((item) => toItem(session, item));
  if (!keysOf) return ungrouped(rows, found.length);

  // Keywords go in the order of their workflow.
  const ranks = new Map(name === "state" ? kept.map((item) => [item.keyword, item.stateRank]) : []);
  const rank = ({ key }: ItemGroup) => ranks.get(key) ?? 0;
  const inherited = new Map(rows.map((row, i) => [row, kept[i].allProperties]));
  const keysOfRow = (row: Item) =>
    keysOf({ ...row, properties: inherited.get(row) ?? row.properties });
  const groups = Array.from(groupsOf(rows, keysOfRow), ([key, items]) => ({ key, items }))
    .sort((a, b) => rank(a) - rank(b) || compareNames(a.key, b.key));
  const once = new Set(groups.flatMap((each) => each.items));
  return { items: [...once], total: found.length, group: name, groups };
}

export function checkLimit(limit: number | undefined): void {
  if (limit === undefined || (limit >= 0 && Math.floor(limit) === limit)) return;
  throw new UsageError(`Cannot limit a list to ${limit} items`, {
    remedy: "Give a whole number, 0 or above.",
  });
}

export function ungrouped(rows: readonly Item[], total = rows.length): ItemList {
  return { items: rows, total, group: null, groups: [{ key: null, items: rows }] };
}
