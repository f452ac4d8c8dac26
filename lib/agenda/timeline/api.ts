import { syntaxNameOf } from "../../dialects/mod.ts";
import { UsageError } from "../../errors/errors.ts";
import { extraDays } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { compileFilter } from "../../query/filter.ts";
import { checkResultSize, sizeOf } from "../../session/result_size.ts";
import type { Session } from "../../session/session.ts";
import { toItem, toRow } from "../../session/to_item.ts";
import type { Minutes } from "../../time/civil.ts";
import { formatDay, formatTime } from "../../time/iso.ts";
import type { TimelineOptions, TimelineRow } from "../types.ts";

export async function timeline(
  session: Session,
  options: TimelineOptions = {},
): Promise<TimelineRow[]> {
  const { test: picks } = await compileFilter(session, options);
  const keep = (item: ParsedItem) =>
    (item.stamps.length > 0 || item.closed !== null) && !item.shelved && picks(item);
  const items = options.file === undefined
    ? await session.notes.items({}, keep)
    : (await itemsOf(session, options.file)).filter(keep);
  checkResultSize(items, (item) => sizeOf(item) * (item.stamps.length || 1));
  // As on the agenda, a day's rows without a time come last.
  const keyOf = (row: TimelineRow) => row.date + (row.time ?? "~");
  return items.flatMap((item) => rowsOf(session, item))
    .sort((a, b) => keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b)));
}

async function itemsOf(session: Session, path: string): Promise<readonly ParsedItem[]> {
  const file = session.paths.named(path);
  const note = syntaxNameOf(file) && await session.notes.note(file);
  if (!note) {
    throw new UsageError(`There is no note "${path}"`, {
      remedy: "Name an Org or Markdown file, or none for the whole notebook.",
    });
  }
  for (const diagnostic of note.diagnostics) session.warn(diagnostic);
  return note.items;
}

function rowsOf(session: Session, item: ParsedItem): TimelineRow[] {
  const shown = toItem(session, item);
  const rows = item.stamps.map((stamp): TimelineRow =>
    toRow(shown, {
      date: formatDay(stamp.day),
      time: timeOf(stamp.time ?? item.titleTime?.time),
      endDate: extraDays(stamp) > 0 ? formatDay(stamp.day + extraDays(stamp)) : null,
      endTime: timeOf(stamp.endTime ?? (stamp.time === null ? item.titleTime?.endTime : null)),
      reason: stamp.kind,
    })
  );
  if (item.closed) {
    const [date, time] = [formatDay(item.closed.day), timeOf(item.closed.time)];
    rows.push(
      toRow(shown, { date, time, endDate: null, endTime: null, reason: "completed" as const }),
    );
  }
  return rows;
}

function timeOf(time: Minutes | null = null): string | null {
  return time === null ? null : formatTime(time);
}
