import type { Lsp } from "../deps/language_server.ts";
import type { FollowedLink } from "../links/resolver.ts";
import { ownerOfLine } from "../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../model/parsed.ts";
import { clockedItems } from "../query/clocked_time.ts";
import { dayName } from "../render/day_words.ts";
import type { Session } from "../session/session.ts";
import { count } from "../text/plain.ts";
import type { Span } from "../text/splice.ts";
import { type Day, LAST_DAY } from "../time/civil.ts";
import { formatDay, formatDuration } from "../time/iso.ts";
import { occurrences } from "../time/occurrences.ts";
import { linkAt, resolverOf, valueAt } from "./assistant.ts";
import type { OpenNote } from "./workspace.ts";

const PREVIEW_LINES = 10;
const REPEATS = 3;
/** A rule with no next date in a century has none. */
const FURTHEST_DAYS = 36_525;

export async function hover(open: OpenNote, offset: number): Promise<Lsp.Hover | null> {
  const { session, note, positions } = open;
  // As plain text, so that no editor takes a note's lines for markup of its own.
  const shown = (value: string | null, span: Span): Lsp.Hover | null =>
    value ? { contents: { kind: "plaintext", value }, range: positions.rangeOf(span) } : null;
  const { line } = positions.lines.placeOf(offset);
  const item = ownerOfLine(note, line);

  const value = await valueAt(open, offset);
  if (value && "day" in value) return shown(await dateText(session, value.day, item, line), value);
  const followed = await linkAt(open, offset);
  if (followed) return shown(await preview(open, followed), followed.link);
  return item?.line === line ? shown(clockedText(open, item), positions.lineSpan(line)) : null;
}

async function dateText(
  session: Session,
  day: Day,
  item: ParsedItem | null,
  line: number,
): Promise<string> {
  const days = day - session.now().today;
  const length = count(Math.abs(days), "day");
  const distance = days === 0 ? "today" : days > 0 ? `in ${length}` : `${length} ago`;
  const text = `${dayName(formatDay(day), "%A %-d %B %Y", session.settings.locale)}, ${distance}`;
  const stamp = item?.stamps.find((each) => each.line === line && each.day === day && each.rule);
  const next = stamp ? await repeatsOf(session, item!, stamp) : [];
  return next.length > 0 ? `${text}\nRepeats on ${next.map(formatDay).join(", ")}` : text;
}

/** The first ones after the stamp's own date that have not passed. */
async function repeatsOf(session: Session, item: ParsedItem, stamp: Stamp): Promise<Day[]> {
  const { day, time, rule, ruleDay, until } = stamp;
  const shift = day - ruleDay;
  const from = Math.max(day + 1, session.now().today);
  const to = Math.min(until ?? LAST_DAY, from + FURTHEST_DAYS);
  const window = { from: from - shift, to: to - shift };
  return occurrences({ day: ruleDay, time }, rule!, window, await session.calendar())
    .map((moment) => moment.day + shift).filter((each) => !item.excludedDays.includes(each))
    .take(REPEATS).toArray();
}

async function preview(
  { session, note }: OpenNote,
  { leads }: FollowedLink,
): Promise<string | null> {
  if (leads.status !== "resolved") return null;
  const { file, line } = leads;
  if (file !== note.file && !(await resolverOf(session)).mayRead(file)) {
    return session.paths.shown(file);
  }
  const [{ text }] = await session.notes.notes([file]);
  const first = (line ?? 1) - 1;
  return text.split("\n", first + PREVIEW_LINES).slice(first).join("\n").trimEnd();
}

function clockedText({ session, note }: OpenNote, item: ParsedItem): string | null {
  const always = { from: -Infinity, to: Infinity };
  const row = clockedItems(note.items, always, session.zone).find((each) => each.item === item);
  if (!row) return null;
  const { minutes, ownMinutes } = row;
  const own = ownMinutes === minutes ? "" : `, of which ${formatDuration(ownMinutes)} on itself`;
  return `Clocked ${formatDuration(minutes)}${own}`;
}
