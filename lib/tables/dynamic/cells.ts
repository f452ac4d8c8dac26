/** Items as the cells of a generated table. */
import { syntaxNameOf } from "../../dialects/extensions.ts";
import { withoutMarks } from "../../text/inert.ts";
import { stampOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { shownText } from "../align.ts";
import { formatInactive } from "../../dialects/org_syntax/timestamp_write.ts";
import { formatDuration } from "../../time/iso.ts";
import { slug } from "../../links/anchors.ts";
import { linkPath } from "../../links/link_path.ts";
import type { Job } from "./job.ts";

/** An active stamp in a generated table would put the heading above it on the agenda. */
export function inactive(text: string): string {
  return withoutMarks(text.replace(/<(\d{4}-\d\d-\d\d[^<>]*)>/g, "[$1]"));
}

/** Org's default form of a duration: `2:05`, or `1d 2:05`. */
export function orgDuration(minutes: number): string {
  const days = Math.floor(minutes / 1440);
  return (days > 0 ? `${days}d ` : "") +
    formatDuration(Math.floor(minutes - Math.max(0, days) * 1440));
}

/** The stamp behind `SCHEDULED`, `DEADLINE`, `TIMESTAMP`, `TIMESTAMP_IA` or `CLOSED`. */
export function stampCell(item: ParsedItem, name: string): string | null {
  if (name === "CLOSED" || name === "TIMESTAMP_IA") {
    const moment = name === "CLOSED" ? item.closed : item.noted;
    return moment && formatInactive(moment);
  }
  const stamp = stampOf(
    item,
    name === "SCHEDULED" ? "scheduled" : name === "DEADLINE" ? "deadline" : "event",
  );
  return stamp && formatInactive(stamp).replace("]", stamp.repeat ? ` ${stamp.repeat}]` : "]");
}

/** A link from the block's note to an item. */
export function linkTo(
  { session, place }: Job,
  item: Pick<ParsedItem, "file" | "level" | "title">,
  label: string,
): string {
  const path = linkPath(session.paths, place.file, item.file);
  const text = shownText(label).replace(/\[([^\][]*)\]\([^()]*\)/g, "$1");
  if (place.syntax === "markdown") {
    const anchor = item.level > 0 && syntaxNameOf(item.file) === "markdown"
      ? `#${slug(item.title)}`
      : "";
    return `[${text.replace(/[[\]]/g, "\\$&")}](<${path}${anchor}>)`;
  }
  const target = `file:${path}${item.level > 0 ? `::*${item.title}` : ""}`;
  const bracketless = text.replaceAll("[", "{").replaceAll("]", "}");
  return `[[${/[[\]|]/.test(target) ? `file:${path}` : target}][${bracketless}]]`;
}
