/** What each kind of dynamic block is given, and the cells that they all make of items. */
import { syntaxNameOf } from "../../dialects/mod.ts";
import { slug } from "../../links/anchors.ts";
import { linkPath } from "../../links/files.ts";
import { stampOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { ContentPart, DynamicBlock, DynamicBlockSyntax } from "../../model/table.ts";
import { compileFilter } from "../../query/filter.ts";
import type { NotePlace } from "../../query/note_place.ts";
import type { Session } from "../../session/session.ts";
import { withoutLinks } from "../../syntax/org/inline.ts";
import { formatInactive } from "../../syntax/org/timestamp_write.ts";
import { withoutMarks } from "../../text/inert.ts";
import { minuteOf } from "../../time/civil.ts";
import { dayAt, formatDuration, parseTime } from "../../time/iso.ts";
import type { Now } from "../../time/now.ts";
import type { Parameters } from "./parameters.ts";

/** One dynamic block to fill. */
export interface Refill {
  readonly session: Session;
  readonly now: Now;
  readonly place: NotePlace;
  readonly syntax: DynamicBlockSyntax;
  readonly note: ParsedNote;
  readonly block: DynamicBlock;
}

/** A kind of dynamic block. */
export interface Writer {
  readonly parameters: readonly string[];
  write(refill: Refill, parameters: Parameters): Promise<ContentPart[]>;
}

/** The test that a block's `:match` stands for. */
export async function matcher(
  { session }: Refill,
  parameters: Parameters,
): Promise<(item: ParsedItem) => boolean> {
  const match = parameters.text("match");
  return match ? (await compileFilter(session, { match })).test : () => true;
}

/** An active stamp in a generated table would put the heading above it on the agenda. */
export function inactive(text: string): string {
  return withoutMarks(text.replace(/<(\d{4}-\d\d-\d\d[^<>]*)>/g, "[$1]"));
}

/** The minute of a date with or without a time, which starts at an offset; else null. */
export function minuteAt(text: string, at: number): number | null {
  const day = dayAt(text, at) ?? null;
  return day === null
    ? null
    : minuteOf({ day, time: parseTime(/\d\d?:\d\d/.exec(text)?.[0] ?? "") });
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
  { session, place, syntax }: Refill,
  { file, level, title }: Pick<ParsedItem, "file" | "level" | "title">,
  label: string,
): string {
  const path = linkPath(session.paths, place.file, file);
  const heading = level > 0 ? { title, anchor: slug(title), syntax: syntaxNameOf(file) } : null;
  return syntax.link(
    { path, heading },
    withoutLinks(label).replace(/\[([^\][]*)\]\([^()]*\)/g, "$1"),
  );
}
