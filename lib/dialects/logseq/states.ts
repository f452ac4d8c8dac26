/** Changes a block's marker, with what Logseq does on such a change to its dates and its clock. */
import type { Edit, EditContext } from "../../model/dialect.ts";
import { isClosed } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { formatInactive, rewriteTimestamp } from "../../syntax/org/timestamp_write.ts";
import type { Splice } from "../../text/splice.ts";
import { advance } from "../../time/advance.ts";
import { minuteOf } from "../../time/civil.ts";
import { changeText, NO_CHANGE } from "../markdown/line_edits.ts";
import { clampNotices, doesNotRepeat, keywordAsked, noNextDate } from "../markdown/refusals.ts";
import { blockOf, changeFirstLine, type LocatedBlock } from "./block.ts";
import { addClock, log, stopClock } from "./logbook.ts";
import { firstMarker, MARKERS, STARTED_FROM, stepMarker } from "./markers.ts";

export function close(context: EditContext, item: ParsedItem, as: "done" | "cancelled"): Edit {
  return item.status === as ? NO_CHANGE : enter(context, item, as === "done" ? "DONE" : "CANCELED");
}

export function reopen(context: EditContext, item: ParsedItem): Edit {
  return isClosed(item) ? enter(context, item, firstMarker(context.settings.graph!)) : NO_CHANGE;
}

export function skip(context: EditContext, item: ParsedItem): Edit {
  const moved = isClosed(item) ? null : moveDates(context, blockOf(context, item), item);
  if (!moved) throw doesNotRepeat();
  return moved;
}

export function setState(context: EditContext, item: ParsedItem, state: string): Edit {
  const marker = state === "next" || state === "prev"
    ? stepMarker(context.settings.graph!, item.keyword, state === "next" ? 1 : -1)
    : keywordAsked(MARKERS, item.keyword, state);
  return enter(context, item, marker);
}

function enter(context: EditContext, item: ParsedItem, marker: string | null): Edit {
  const { keyword: old } = item;
  if (marker === old) return NO_CHANGE;
  const at = blockOf(context, item);
  const moved = marker === "DONE" && !isClosed(item) ? moveDates(context, at, item) : null;
  if (moved) {
    const from = old === null ? "" : ` from "${old}"`;
    const splices = [
      ...changeFirstLine(at, { marker: STARTED_FROM.get(old) ?? old }),
      ...moved.splices,
      ...stopRunning(context, item),
      log(at, `* State "DONE"${from} ${formatInactive(context.now)}`),
    ];
    return { ...moved, splices };
  }

  const splices = changeFirstLine(at, { marker });
  const [was, is] = [old, marker].map((each) => at.graph.tracksTime && STARTED_FROM.has(each));
  const closes = marker !== null && MARKERS.keywords.get(marker)!.closes;
  if (closes || (was && !is)) return { splices: [...splices, ...stopRunning(context, item)] };
  if (!is || was || item.clocks.some(({ to }) => to === null)) return { splices };
  const started = addClock(context, item, context.now, null);
  return { splices: [...splices, ...started.splices], startsClock: true };
}

function stopRunning(context: EditContext, item: ParsedItem): readonly Splice[] {
  const clock = item.clocks.findLast(({ to }) => to === null);
  const hasStarted = clock && minuteOf(clock.from) <= minuteOf(context.now);
  return hasStarted ? stopClock(context, item, clock, context.now).splices : [];
}

/** Null when no date repeats. */
function moveDates(context: EditContext, at: LocatedBlock, item: ParsedItem): Edit | null {
  // The item has a stamp for each date that exists, in the same order.
  const written = at.planning.filter(({ stamp }) => stamp.day !== null);
  const moves = item.stamps.flatMap((date, i) => {
    if (!date.rule) return [];
    const moved = advance(date, date.rule, context.now, context.calendar);
    if (!moved) throw noNextDate();
    const { stamp } = written[i];
    const after = rewriteTimestamp(at.text, stamp, { ...moved.next, endTime: null });
    const splices = changeText(stamp.start, at.text.slice(stamp.start, stamp.end), after);
    return { ...moved, splices };
  });
  if (moves.length === 0) return null;
  const notices = new Set(moves.flatMap(({ clamped, next }) => clampNotices(clamped, next.day)));
  return {
    splices: moves.flatMap(({ splices }) => splices),
    next: moves[0].next,
    notices: [...notices],
  };
}
