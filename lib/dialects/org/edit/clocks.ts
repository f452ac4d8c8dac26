import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import type { ClockEntry } from "../../../model/parsed.ts";
import { clockLineAt } from "../../../syntax/org/timestamp.ts";
import { formatClock, formatClockEnd } from "../../../syntax/org/timestamp_write.ts";
import { lineSpan, offsetOfLine, skipBlanks } from "../../../text/lines.ts";
import { insertAt, replaceSpan, type Span } from "../../../text/splice.ts";
import { minuteOf, type TimedMoment } from "../../../time/civil.ts";
import { formatMoment } from "../../../time/iso.ts";
import { drawersOf, indentAt, type OrgSection } from "./entry.ts";
import { drawerSetting, logDrawerOf } from "./logging.ts";

/** The new clock goes on top. As in Emacs, a new drawer takes in the clocks that had none. */
export function addClock(entry: OrgSection, from: TimedMoment, to: TimedMoment | null): Edit {
  const { text, body, context } = entry;
  if (to) checkOrder(from, to);
  const clock = `${formatClock(from, to, context.zone)}\n`;
  const named = drawerSetting(entry, "CLOCK_INTO_DRAWER");
  const name = named === undefined ? logDrawerOf(entry) ?? "LOGBOOK" : named;
  const drawers = drawersOf(entry);
  const drawer = drawers.find((drawer) => drawer.name === name?.toLowerCase());
  if (drawer) {
    return { splices: [insertAt(drawer.content.start, indentAt(text, drawer.start) + clock)] };
  }
  const lines = clockLines(entry, entry.item.clocks);
  if (name === null) {
    const indent = lines.length > 0 ? indentAt(text, lines[0].start) : "";
    return { splices: [insertAt(lines[0]?.start ?? body.start, indent + clock)] };
  }
  const loose = lines.filter((line) => !drawers.some((drawer) => holds(drawer, line)));
  const moved = loose.map(({ start, end }) => text.slice(skipBlanks(text, start), end)).join("");
  return {
    splices: [
      insertAt(body.start, `:${name}:\n${clock}${moved}:END:\n`),
      ...loose.map((line) => replaceSpan(line, "")),
    ],
  };
}

/** A null `to` removes the clock, and its drawer if nothing else is in it. */
export function stopClock(entry: OrgSection, clock: ClockEntry, to: TimedMoment | null): Edit {
  const { text, context } = entry;
  const [line] = clockLines(entry, [clock]);
  if (to) {
    checkOrder(clock.from, to);
    const { end } = clockLineAt(text, skipBlanks(text, line.start))!;
    const rest = { start: end, end: line.end - 1 };
    return { splices: [replaceSpan(rest, formatClockEnd(clock.from, to, context.zone))] };
  }
  const emptied = drawersOf(entry).find(({ content }) =>
    holds(content, line) &&
    (text.slice(content.start, line.start) + text.slice(line.end, content.end)).trim() === ""
  );
  return { splices: [replaceSpan(emptied ?? line, "")] };
}

function clockLines({ text, item }: OrgSection, clocks: readonly ClockEntry[]): Span[] {
  let from = { line: item.line, start: item.start };
  return clocks.map(({ line }) => {
    from = { line, start: offsetOfLine(text, line, from) };
    return lineSpan(text, from.start);
  });
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function checkOrder(from: TimedMoment, to: TimedMoment): void {
  if (minuteOf(to) >= minuteOf(from)) return;
  throw new RefusalError(`The clock would end before its start at ${formatMoment(from)}`, {
    remedy: "Give a later end, or remove a running clock with daybook clock cancel.",
  });
}
