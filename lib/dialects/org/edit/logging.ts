/** An entry's log and clocks, placed as the settings, `#+STARTUP` and its properties say. */
import { RefusalError } from "../../../errors/errors.ts";
import type { OrgLogging } from "../../../model/config/config.ts";
import type { Edit } from "../../../model/dialect.ts";
import type { ClockEntry } from "../../../model/parsed.ts";
import { isDrawerName } from "../../../syntax/org/drawers.ts";
import { clockLineAt } from "../../../syntax/org/timestamp.ts";
import {
  formatClock,
  formatClockEnd,
  formatInactive,
} from "../../../syntax/org/timestamp_write.ts";
import { lineSpan, offsetOfLine, skipBlanks } from "../../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../../text/splice.ts";
import { minuteOf, type TimedMoment } from "../../../time/civil.ts";
import { formatMoment } from "../../../time/iso.ts";
import { type Keyword, parseKeyword } from "../../keywords.ts";
import { wordsOf } from "../file_settings.ts";
import { bodyLines, drawersOf, indentAt, indented, inherited, type OrgSection } from "./entry.ts";
import { escapeNoteLine, escapeNotices } from "./escape.ts";

type Occasion = "done" | "repeat" | "reschedule" | "redeadline" | "refile";

interface Logging {
  /** With `note` Emacs asks for one. Here the entry is written without. */
  readonly on: Readonly<Partial<Record<Occasion, OrgLogging>>>;
  readonly states: ReadonlyMap<string, Pick<Keyword, "logsEntry" | "logsExit">>;
}

const OPTION = /^(no)?log(note)?(done|repeat|reschedule|redeadline|refile)$/;

export function loggingOf(entry: OrgSection): Logging {
  const { startup, workflow } = entry.settings;
  const local = inherited(entry, "LOGGING");
  const words = local === null ? startup : wordsOf(local);
  const {
    logDone: done = "time",
    logRepeat: repeat = "time",
    logReschedule: reschedule,
    logRedeadline: redeadline,
  } = entry.context.settings.org ?? {};
  // A LOGGING property starts from nothing.
  const on: Partial<Record<Occasion, OrgLogging>> = local === null
    ? { done, repeat, reschedule, redeadline }
    : {};
  for (const word of words) {
    const [, no, note, occasion] = OPTION.exec(word.toLowerCase()) ?? [];
    if (occasion) on[occasion as Occasion] = no ? false : note ? "note" : "time";
  }
  if (local === null) return { on, states: workflow.keywords };
  return { on, states: new Map(words.map(parseKeyword).map((state) => [state.name, state])) };
}

/** Whether `#+STARTUP` turns an option such as `logdrawer` on or off; its last word counts. */
function isOn({ settings }: OrgSection, option: string): boolean | undefined {
  const word = settings.startup.findLast((word) => word.endsWith(option));
  return word === undefined ? undefined : word !== `no${option}`;
}

/** The drawer that a setting or a `…_INTO_DRAWER` property names, or null for none. */
function drawerNamed(value: string | boolean): string | null {
  if (value === false || value === "nil") return null;
  return value === true || !isDrawerName(value) || /^(?:t|END|PROPERTIES)$/i.test(value)
    ? "LOGBOOK"
    : value;
}

function logDrawerOf(entry: OrgSection): string | null {
  const setting = entry.context.settings.org?.logIntoDrawer ?? true;
  return drawerNamed(inherited(entry, "LOG_INTO_DRAWER") ?? isOn(entry, "logdrawer") ?? setting);
}

/** `[2026-03-10 Tue 09:30]` */
export function nowStamp({ context }: OrgSection): string {
  return formatInactive(context.now);
}

export function stateLog(entry: OrgSection, to: string, from = entry.item.keyword): Splice {
  const quoted = (name: string | null) => (name === null ? "" : `"${name}"`).padEnd(12);
  return logSplice(entry, `State ${quoted(to)} from ${quoted(from)} ${nowStamp(entry)}`);
}

export function addNote(entry: OrgSection, typed: string): Edit {
  const lines = typed.trim() === "" ? [] : typed.trim().split("\n").map(escapeNoteLine);
  const splice = logSplice(entry, `Note taken on ${nowStamp(entry)}`, lines);
  return { splices: [splice], notices: escapeNotices(splice.text, typed) };
}

/** Adds a list item to the entry's log. */
export function logSplice(
  entry: OrgSection,
  headline: string,
  note: readonly string[] = [],
): Splice {
  const lines = [
    `- ${headline}${note.length > 0 ? " \\\\" : ""}`,
    ...note.map((line) => line.trim() === "" ? "" : `  ${line}`),
  ];
  const written = `${lines.join("\n")}\n`;
  const newestFirst = isOn(entry, "logstatesreversed") ?? true;
  const name = logDrawerOf(entry);
  if (name === null) return bareLogSplice(entry, written, newestFirst);
  const drawer = drawersOf(entry).find((drawer) => drawer.name === name.toLowerCase());
  if (!drawer) return newDrawer(entry, name, written);
  const { start, end } = drawer.content;
  return insertAt(newestFirst ? start : end, indented(written, indentAt(entry.text, drawer.start)));
}

function newDrawer({ body, indent }: OrgSection, name: string, lines: string): Splice {
  return insertAt(body.start, indented(`:${name}:\n${lines}:END:\n`, indent));
}

/**
 * Without a drawer the log is at the body's first text; oldest first, after the list there. It
 * takes the indentation of that list, whose items would otherwise become its children.
 */
function bareLogSplice(entry: OrgSection, lines: string, newestFirst: boolean): Splice {
  let place: number | null = null;
  let { indent } = entry;
  for (const { start, end } of bodyLines(entry)) {
    const line = entry.text.slice(start, end);
    if (line.trim() === "") continue;
    const logged: boolean = /^\s*- .*\[\d{4}-\d\d-\d\d/.test(line) ||
      (place !== null && /^\s+(?!#\+|\\begin\{)\S/.test(line) &&
        indentAt(line, 0).length > indent.length);
    if (logged && place === null) indent = indentAt(line, 0);
    place = newestFirst || !logged ? place ?? start : end;
    if (newestFirst || !logged) break;
  }
  return insertAt(place ?? entry.body.end, indented(lines, indent));
}

/** The new clock goes on top. As in Emacs, a new drawer takes in the clocks that had none. */
export function addClock(entry: OrgSection, from: TimedMoment, to: TimedMoment | null): Edit {
  const { text, body, context } = entry;
  if (to) checkOrder(from, to);
  const clock = `${formatClock(from, to, context.zone)}\n`;
  const name = drawerNamed(inherited(entry, "CLOCK_INTO_DRAWER") ?? logDrawerOf(entry) ?? true);
  const drawers = drawersOf(entry);
  const drawer = drawers.find((drawer) => drawer.name === name?.toLowerCase());
  if (drawer) {
    return { splices: [insertAt(drawer.content.start, indentAt(text, drawer.start) + clock)] };
  }
  const lines = clockLines(entry, entry.item.clocks);
  if (name === null) {
    const indent = lines.length > 0 ? indentAt(text, lines[0].start) : entry.indent;
    return { splices: [insertAt(lines[0]?.start ?? body.start, indent + clock)] };
  }
  const loose = lines.filter((line) => !drawers.some((drawer) => holds(drawer, line)));
  const moved = loose.map(({ start, end }) => text.slice(skipBlanks(text, start), end)).join("");
  return {
    splices: [
      newDrawer(entry, name, clock + moved),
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
