/** The parts of an `Assistant` that several dialects share. */
import type { DateSlot, LinkSlot, WrittenValue } from "../model/dialect.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { WrittenLink } from "../model/written_link.ts";
import { timestampAt, type TimestampRange } from "../syntax/org/timestamp.ts";
import { formatActive } from "../syntax/org/timestamp_write.ts";
import { lineStart, skipBlanks } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";

/** No marker is looked for further back, which keeps patterns quick on a very long line. */
const LONGEST_TYPED = 500;

/** The text of a line up to an offset. */
export function typedBefore(text: string, offset: number): string {
  return text.slice(Math.max(lineStart(text, offset), offset - LONGEST_TYPED), offset);
}

/** The place of the text that ends at the cursor. */
export function typedSpan(typed: string, offset: number): Span & { typed: string } {
  return { typed, start: offset - typed.length, end: offset };
}

/** Whether an offset is on a line in which markup counts. */
export function isInProse({ scan }: ParsedNote, offset: number): boolean {
  return scan?.proseLines().some(({ start, end }) => start <= offset && offset < end) ?? false;
}

/** After `SCHEDULED:` or `DEADLINE:`, unless a whole stamp stands there. `label` is where that starts. */
export function planningSlot(text: string, offset: number): (DateSlot & { label: number }) | null {
  const match = /.*\b((?:SCHEDULED|DEADLINE):([ \t]*)(<?)([^<>[\]`]*))$/
    .exec(typedBefore(text, offset));
  if (!match) return null;
  const [, whole, gap, bracket, typed] = match;
  const start = offset - typed.length - bracket.length;
  if (timestampAt(text, skipBlanks(text, start))) return null;
  // Editors close a bracket as it is opened.
  const end = offset + Number(bracket !== "" && text[offset] === ">");
  const write: DateSlot["write"] = (date) => (gap ? "" : " ") + formatActive(date);
  return { kind: "date", start, end, typed, write, label: offset - whole.length };
}

export function datesOf({ first, last }: Pick<TimestampRange, "first" | "last">): WrittenValue[] {
  return [first, last].flatMap((stamp) =>
    stamp?.day == null ? [] : { start: stamp.start, end: stamp.end, day: stamp.day }
  );
}

/** `link.start` is its opening bracket, and `from` the start of its target. */
export function linkSlot(
  kind: LinkSlot["kind"],
  typed: ReturnType<typeof typedSpan>,
  { from, ...link }: Pick<WrittenLink, "kind" | "start" | "target" | "destination"> & {
    from: number;
  },
): LinkSlot {
  const targetSpan = { start: from, end: typed.start };
  return {
    kind,
    ...typed,
    link: { ...link, end: typed.end, embed: false, label: null, targetSpan },
  };
}
