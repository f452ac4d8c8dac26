import type { FilterOptions } from "../../model/api/agenda.ts";
import type { TagCount } from "../../model/api/listing.ts";
import type { Session } from "../../model/session.ts";
import { compileFilter } from "../../query/filter.ts";
import { compareNames } from "../../query/group.ts";
import { isPending } from "../../query/select.ts";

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
