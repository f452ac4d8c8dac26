/** Org's special properties, as the text that a match compares. */
import { propertyOf, stampOf } from "../../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../../model/parsed.ts";
import { formatActive, formatInactive } from "../../syntax/org/timestamp_write.ts";
import { formatDuration } from "../../time/iso.ts";
import { clockedItems } from "../clocked_time.ts";
import type { QuerySession } from "../predicate.ts";

type PropertyReader = (item: ParsedItem) => string | null;

const SPECIAL: ReadonlyMap<string, PropertyReader> = new Map(Object.entries<PropertyReader>({
  ITEM: headlineOf,
  TODO: (item) => item.keyword,
  LEVEL: (item) => String(item.level),
  PRIORITY: (item) => item.priority ?? item.defaultPriority,
  TAGS: (item) => tagsText(item.ownTags),
  ALLTAGS: (item) => tagsText(item.tags),
  CATEGORY: categoryOf,
  SCHEDULED: (item) => activeText(stampOf(item, "scheduled")),
  DEADLINE: (item) => activeText(stampOf(item, "deadline")),
  TIMESTAMP: (item) =>
    activeText(item.stamps.find((stamp) => stamp.kind === "event" && !stamp.inProperty) ?? null),
  TIMESTAMP_IA: (item) => item.noted && formatInactive(item.noted),
  CLOSED: (item) => item.closed && formatInactive(item.closed),
}));

export async function propertyReader(session: QuerySession, key: string): Promise<PropertyReader> {
  const name = key.toUpperCase();
  if (name === "FILE") return (item) => session.paths.absolute(item.file);
  if (name === "BLOCKED" || name === "CLOCKSUM" || name === "CLOCKSUM_T") {
    return await treeProperty(session, name);
  }
  return SPECIAL.get(name) ?? ((item) => propertyOf(item, key));
}

/** The title with its progress cookie, which Org counts as part of the headline. */
function headlineOf({ title, progress, text }: ParsedItem): string {
  if (progress === null) return title;
  const line = text.slice(0, text.indexOf("\n"));
  const forms = [`[${progress.done}/${progress.total}]`, `[${progress.done}%]`];
  const cookie = forms.find((form) => line.includes(form));
  if (cookie === undefined) return title;
  return line.indexOf(cookie) < line.indexOf(title) ? `${cookie} ${title}` : `${title} ${cookie}`;
}

function categoryOf({ category, file }: ParsedItem): string {
  return category ?? file.slice(file.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
}

function tagsText(tags: readonly string[]): string | null {
  return tags.length === 0 ? null : `:${tags.join(":")}:`;
}

function activeText(stamp: Stamp | null): string | null {
  if (stamp === null) return null;
  const { day, time, endDay, endTime, repeat } = stamp;
  if (endDay === null) return formatActive(stamp, repeat);
  return `${formatActive({ day, time }, repeat)}--${formatActive({ day: endDay, time: endTime })}`;
}

/** These depend on an item's neighbours, and so need a scan of their own. */
async function treeProperty(session: QuerySession, name: string): Promise<PropertyReader> {
  const { today } = session.now();
  const days = name === "CLOCKSUM_T"
    ? { from: today, to: today }
    : { from: -Infinity, to: Infinity };
  const values = new Map<string, string>();
  const keyOf = ({ file, line }: ParsedItem) => `${file}:${line}`;
  for (const items of Map.groupBy(await session.notes.items(), (item) => item.file).values()) {
    if (name === "BLOCKED") {
      for (const item of blocked(items)) values.set(keyOf(item), "t");
      continue;
    }
    for (const { item, minutes } of clockedItems(items, days, session.zone)) {
      values.set(keyOf(item), formatDuration(minutes));
    }
  }
  return (item) => values.get(keyOf(item)) ?? null;
}

/** An open task is blocked by open subtasks, and by an open task before it under `ORDERED`. */
function blocked(items: readonly ParsedItem[]): ParsedItem[] {
  const hasOpenChild = new Set<number>();
  const waits: boolean[] = [];
  return items.filter((item, i) => {
    const parent = items[item.parent];
    const ordered = parent !== undefined && (propertyOf(parent, "ORDERED") ?? "nil") !== "nil";
    waits[i] = (ordered && hasOpenChild.has(item.parent)) ||
      (parent?.status === "open" && waits[item.parent]);
    if (item.status !== "open") return false;
    hasOpenChild.add(item.parent);
    return waits[i] || item.openSubtasks > 0;
  });
}
