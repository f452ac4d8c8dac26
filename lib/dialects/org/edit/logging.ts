/** What is logged for an entry, and where: `#+STARTUP`, `LOGGING` and `LOG_INTO_DRAWER`. */
import type { Edit } from "../../../model/dialect.ts";
import { insertAt, type Splice } from "../../../text/splice.ts";
import { type Keyword, parseKeyword } from "../../keywords.ts";
import { formatInactive } from "../../../syntax/org/timestamp_write.ts";
import { wordsOf } from "../file_settings.ts";
import { isDrawerName } from "../../../syntax/org/drawers.ts";
import { bodyLines, drawersOf, indentAt, inherited, type OrgSection } from "./entry.ts";
import { escapeNoteLine, escapeNotices } from "./escape.ts";

export type Occasion = "done" | "repeat" | "reschedule" | "redeadline" | "refile";

export interface Logging {
  /** With `note` Emacs asks for one. Here the entry is written without. */
  readonly on: Readonly<Partial<Record<Occasion, "time" | "note">>>;
  readonly states: ReadonlyMap<string, Pick<Keyword, "logsEntry" | "logsExit">>;
}

const OPTION = /^(no)?log(note)?(done|repeat|reschedule|redeadline|refile)$/;

export function loggingOf(entry: OrgSection): Logging {
  const { startup, workflow } = entry.settings;
  const local = inherited(entry, "LOGGING");
  // A LOGGING property starts from nothing.
  const words = local === null ? ["logdone", "logrepeat", ...startup] : wordsOf(local);
  const on: Partial<Record<Occasion, "time" | "note">> = {};
  for (const word of words) {
    const [, no, note, occasion] = OPTION.exec(word.toLowerCase()) ?? [];
    if (occasion) on[occasion as Occasion] = no ? undefined : note ? "note" : "time";
  }
  if (local === null) return { on, states: workflow.keywords };
  return { on, states: new Map(words.map(parseKeyword).map((state) => [state.name, state])) };
}

/** Whether `#+STARTUP` leaves an option such as `logdrawer` on. The last word about it counts. */
function isOn({ settings }: OrgSection, option: string): boolean {
  return settings.startup.findLast((word) => word.endsWith(option)) !== `no${option}`;
}

/** The drawer that a `…_INTO_DRAWER` property names: null for none, undefined without a value. */
export function drawerSetting(entry: OrgSection, key: string): string | null | undefined {
  const value = inherited(entry, key);
  if (value === null) return undefined;
  if (value === "nil") return null;
  return value === "t" || !isDrawerName(value) || /^(END|PROPERTIES)$/i.test(value)
    ? "LOGBOOK"
    : value;
}

export function logDrawerOf(entry: OrgSection): string | null {
  const named = drawerSetting(entry, "LOG_INTO_DRAWER");
  return named !== undefined ? named : isOn(entry, "logdrawer") ? "LOGBOOK" : null;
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
  const written = (indent: string) => lines.map((line) => `${line && indent + line}\n`).join("");
  const newestFirst = isOn(entry, "logstatesreversed");
  const name = logDrawerOf(entry);
  if (name === null) return insertAt(bareLogPlace(entry, newestFirst), written(""));
  const drawer = drawersOf(entry).find((drawer) => drawer.name === name.toLowerCase());
  if (!drawer) return insertAt(entry.body.start, `:${name}:\n${written("")}:END:\n`);
  const { start, end } = drawer.content;
  return insertAt(newestFirst ? start : end, written(indentAt(entry.text, drawer.start)));
}

/** Without a drawer the log is at the body's first text; oldest first, after the list there. */
function bareLogPlace(entry: OrgSection, newestFirst: boolean): number {
  let place: number | null = null;
  for (const { start, end } of bodyLines(entry)) {
    const line = entry.text.slice(start, end);
    if (line.trim() === "") continue;
    const logged = /^\s*- .*\[\d{4}-\d\d-\d\d/.test(line) || (place && /^\s+(?!#\+)\S/.test(line));
    if (newestFirst || !logged) return place ?? start;
    place = end;
  }
  return place ?? entry.body.end;
}
