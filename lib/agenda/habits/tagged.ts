/** Habits that are repeating tasks with a tag. Each time leaves a finished copy in place of a log. */
import { DIALECTS } from "../../dialects/mod.ts";
import { stampOf } from "../../model/item_facts.ts";
import type { LogEntry, ParsedItem } from "../../model/parsed.ts";
import type { NoteStore } from "../../store/types.ts";
import { sameName } from "../../text/names.ts";
import { withTimes } from "../../time/every.ts";

export function isTaggedHabit({ dialect, status, repeat, tags }: ParsedItem): boolean {
  const { habitTag } = DIALECTS[dialect].agenda;
  return habitTag !== undefined && status === "open" && repeat !== null &&
    tags.some((tag) => sameName(tag, habitTag));
}

/** The same items, where each tagged habit has a log and a scheduled date as other habits do. */
export async function withLogs(
  notes: NoteStore,
  items: readonly ParsedItem[],
): Promise<readonly ParsedItem[]> {
  const logs = new Map(items.filter(isTaggedHabit).map((item) => [keyOf(item), [] as LogEntry[]]));
  if (logs.size === 0) return items;
  const isCopy = (item: ParsedItem) =>
    item.status === "done" && item.closed !== null && item.repeat !== null && logs.has(keyOf(item));
  const titles = new Set(items.filter(isTaggedHabit).map(({ title }) => title.normalize()));
  const title = (title: string) => titles.has(title.normalize());
  for (const copy of await notes.items({ title }, isCopy)) {
    logs.get(keyOf(copy))!.push({ ...copy.closed!, outcome: "done" });
  }
  return items.map((item) => {
    if (!isTaggedHabit(item)) return item;
    const only = stampOf(item, "scheduled") ? null : stampOf(item, "deadline") ?? item.stamps[0];
    const stamps = only ? [{ ...only, kind: "scheduled" as const }] : item.stamps;
    return { ...item, stamps, log: logs.get(keyOf(item))! };
  });
}

/** A rule's count of times goes down from copy to copy. */
function keyOf({ dialect, title, repeat }: ParsedItem): string {
  return [dialect, title.normalize(), withTimes(repeat!, 0).toLowerCase()].join("\n");
}
