/** Org's special properties, as the text that a match compares. */
import { propertyOf, stampOf } from "../../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../../model/parsed.ts";
import { type Moment, WEEKDAY_NAMES, weekdayOf } from "../../time/civil.ts";
import { formatDay, formatTime } from "../../time/iso.ts";
import type { QuerySession } from "../predicate.ts";

export type PropertyReader = (item: ParsedItem) => string | null;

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
  TIMESTAMP_IA: (item) => item.noted && `[${momentText(item.noted)}]`,
  CLOSED: (item) => item.closed && `[${momentText(item.closed)}]`,
}));

export async function propertyReader(session: QuerySession, key: string): Promise<PropertyReader> {
  const name = key.toUpperCase();
  if (name === "FILE") return (item) => session.paths.absolute(item.file);
  if (name === "BLOCKED" || name === "CLOCKSUM" || name === "CLOCKSUM_T") {
    return (await import("./tree_properties.ts")).treeProperty(session, name);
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

function momentText({ day, time }: Moment): string {
  const name = WEEKDAY_NAMES[weekdayOf(day)];
  const date = `${formatDay(day)} ${name[0].toUpperCase()}${name.slice(1, 3)}`;
  return time === null ? date : `${date} ${formatTime(time)}`;
}

function activeText(stamp: Stamp | null): string | null {
  if (stamp === null) return null;
  const { endDay, endTime, repeat } = stamp;
  const until = endDay === null && endTime !== null ? `-${formatTime(endTime)}` : "";
  const first = `<${momentText(stamp)}${until}${repeat ? ` ${repeat}` : ""}>`;
  return endDay === null ? first : `${first}--<${momentText({ day: endDay, time: endTime })}>`;
}
