/** Gives an item the fields that its heading and its property drawer hold. */
import { priorityRankOf } from "../../model/new_item.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { mergeProperties, type PropertyDrawer } from "../../syntax/org/drawers.ts";
import { cookiesIn, type Heading, isCommented, titleOf } from "../../syntax/org/heading.ts";
import { momentOf, timestampAt } from "../../syntax/org/timestamp.ts";
import { parseMoment } from "../../time/iso.ts";
import { setKeyword } from "../keywords.ts";
import { type FileSettings, wordsOf } from "./file_settings.ts";

export function fillFromHeading(
  item: ParsedItem,
  text: string,
  { keyword: word, priority, titleSpan, tags }: Heading,
  settings: FileSettings,
): void {
  const cookies = cookiesIn(text, titleSpan);
  item.title = titleOf(text, titleSpan, cookies);
  for (const { done, total } of cookies) {
    if (done !== null) item.progress ??= { done, total };
  }
  const keyword = word && settings.workflow.keywords.get(word);
  if (keyword) setKeyword(item, keyword);
  item.priority = priority;
  item.defaultPriority = settings.priorities[2];
  item.priorityRank = priorityRankOf(priority ?? item.defaultPriority);
  item.ownTags = tags;
  item.tagGroups = settings.tagGroups;
  item.shelved = isCommented(text, titleSpan) || tags.includes("ARCHIVE");
  if (item.parent < 0) {
    item.category = settings.properties.get("CATEGORY") ?? null;
    item.shelved ||= settings.tags.includes("ARCHIVE");
  }
}

export function fillFromProperties(item: ParsedItem, drawer: PropertyDrawer): void {
  const merged = mergeProperties(drawer.properties);
  item.properties = Object.fromEntries(merged.values());
  item.id = merged.get("ID")?.[1] || null;
  item.category = merged.get("CATEGORY")?.[1] || item.category;
  item.habit = merged.get("STYLE")?.[1] === "habit";
  const created = merged.get("CREATED")?.[1];
  if (created) {
    const stamp = timestampAt(created, 0);
    item.created = stamp ? momentOf(stamp) : parseMoment(created);
  }
  const blocker = merged.get("BLOCKER")?.[1];
  if (blocker) item.dependsOn = blockingIds(blocker);
}

/** org-depend lists ids, and org-edna wraps them in `ids(…)`. Their other forms name no id. */
function blockingIds(blocker: string): string[] {
  const listed = blocker.includes("(") ? /\bids\(([^()]*)\)/.exec(blocker)?.[1] ?? "" : blocker;
  return wordsOf(listed.replaceAll('"', " "))
    .filter((word) => word !== "previous-sibling")
    .map((word) => word.replace(/^id:/, ""));
}
