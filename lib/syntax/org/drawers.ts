/** Planning lines and property drawers: under a heading, and at the top of a file. */
import { lineEnd, skipBlanks, trimBlanks, wordEnd } from "../../text/lines.ts";
import type { Span } from "../../text/splice.ts";
import { type DiaryExpression, diaryStampAt } from "./diary.ts";
import { isInert } from "./scan.ts";
import { type TimestampRange, timestampRangeAt } from "./timestamp.ts";

export type PlanningKind = "scheduled" | "deadline" | "closed";

/** `DEADLINE: <…>`. The stamp is null where it is a diary expression or cannot be read. */
interface PlanningEntry extends Span {
  readonly kind: PlanningKind;
  readonly stamp: TimestampRange | null;
  readonly diary: DiaryExpression | null;
}

/** A whole line, with its newline. */
export interface Planning extends Span {
  readonly entries: readonly PlanningEntry[];
}

/** A whole line, with its newline. The key is as written, with the `+` of `KEY+`. */
interface Property extends Span {
  readonly key: string;
  readonly value: string;
}

/** Whole lines, from `:PROPERTIES:` to `:END:`. */
export interface PropertyDrawer extends Span {
  readonly properties: readonly Property[];
  /** The start of the `:END:` line. */
  readonly closer: number;
}

interface Head {
  readonly planning: Planning | null;
  readonly properties: PropertyDrawer | null;
  readonly bodyStart: number;
}

const DRAWER_NAME = /^[\p{L}\p{N}\p{M}_-]+$/u;
const IN_WORD = /[\p{L}\p{N}\p{M}]/u;

function planningKindAt(text: string, at: number): PlanningKind | null {
  switch (text.charCodeAt(at)) {
    case 83:
      return text.startsWith("SCHEDULED:", at) ? "scheduled" : null;
    case 68:
      return text.startsWith("DEADLINE:", at) ? "deadline" : null;
    case 67:
      return text.startsWith("CLOSED:", at) ? "closed" : null;
  }
  return null;
}

/** The planning line that starts at an offset, or null. Only the line under a heading is one. */
export function planningAt(text: string, start: number): Planning | null {
  let at = skipBlanks(text, start);
  if (!planningKindAt(text, at)) return null;
  const end = lineEnd(text, at);
  const entries: PlanningEntry[] = [];
  while (at < end) {
    const kind = planningKindAt(text, at);
    if (!kind || (at > start && IN_WORD.test(text[at - 1]))) {
      at++;
      continue;
    }
    const wordStop = at + kind.length + 1;
    const from = skipBlanks(text, wordStop);
    const stamp = timestampRangeAt(text, from);
    const diary = stamp ? null : diaryStampAt(text, from);
    const stop = (stamp ?? diary)?.end ?? wordStop;
    entries.push({ kind, stamp, diary, start: at, end: stop });
    at = stop;
  }
  return { start, end: end + 1, entries };
}

/** `NAME` for a line that is `:NAME:` alone, or null. */
export function drawerNameAt(text: string, start: number): string | null {
  const at = skipBlanks(text, start);
  if (text.charCodeAt(at) !== 58) return null;
  const end = trimBlanks(text, at, lineEnd(text, at));
  if (text.charCodeAt(end - 1) !== 58) return null;
  const name = text.slice(at + 1, end - 1);
  return isDrawerName(name) ? name : null;
}

export function isDrawerName(name: string): boolean {
  return DRAWER_NAME.test(name);
}

/** The `:KEY: value` line that starts at an offset, or null. */
function propertyAt(text: string, start: number): Property | null {
  const at = skipBlanks(text, start);
  if (text.charCodeAt(at) !== 58) return null;
  const end = lineEnd(text, at);
  const keyEnd = wordEnd(text, at, end) - 1;
  if (keyEnd < at + 2 || text.charCodeAt(keyEnd) !== 58) return null;
  const from = skipBlanks(text, keyEnd + 1);
  const value = text.slice(from, trimBlanks(text, from, end));
  return { start, end: end + 1, key: text.slice(at + 1, keyEnd), value };
}

/** The drawer that starts at an offset. As in Org, it is none unless it holds only properties. */
export function propertyDrawerAt(text: string, start: number): PropertyDrawer | null {
  const opener = propertyAt(text, start);
  if (!opener || !isMarker(opener, "PROPERTIES")) return null;
  const properties: Property[] = [];
  for (let line = propertyAt(text, opener.end); line; line = propertyAt(text, line.end)) {
    if (isMarker(line, "END")) return { start, end: line.end, properties, closer: line.start };
    properties.push(line);
  }
  return null;
}

function isMarker({ key, value }: Property, name: string): boolean {
  return value === "" && (key === name || key.toUpperCase() === name);
}

/** Values by upper-case key. The first of a key counts, and `KEY+` appends to it. */
export function mergeProperties(
  properties: Iterable<Pick<Property, "key" | "value">>,
): Map<string, [key: string, value: string]> {
  const merged = new Map<string, [string, string]>();
  const based = new Set<string>();
  for (const { key, value } of properties) {
    const appends = key.length > 1 && key.endsWith("+");
    const name = appends ? key.slice(0, -1) : key;
    const upper = name.toUpperCase();
    const known = merged.get(upper);
    if (!known) merged.set(upper, [name, value]);
    else if (appends) known[1] = joined(known[1], value);
    else if (!based.has(upper)) merged.set(upper, [name, joined(value, known[1])]);
    if (!appends) based.add(upper);
  }
  return merged;
}

function joined(first: string, second: string): string {
  return first && second ? `${first} ${second}` : first + second;
}

/** The planning line and the property drawer of the heading that starts at an offset. */
export function headOf(text: string, heading: number): Head {
  const below = lineEnd(text, heading) + 1;
  const planning = planningAt(text, below);
  const properties = propertyDrawerAt(text, planning?.end ?? below);
  return { planning, properties, bodyStart: (properties ?? planning)?.end ?? below };
}

/** A file's own drawer may have nothing but comments above it. */
export function fileDrawerOf(text: string): PropertyDrawer | null {
  for (let start = 0;; start = lineEnd(text, start) + 1) {
    const at = skipBlanks(text, start);
    const isComment = text[at] === "#" && text[at + 1] !== "+" && isInert(text, at);
    if (!isComment) return propertyDrawerAt(text, start);
  }
}

/** The `ID` in the file's own drawer, as org-roam writes it. */
export function fileIdOf(text: string): string | null {
  const drawer = fileDrawerOf(text);
  return (drawer && mergeProperties(drawer.properties).get("ID")?.[1]) || null;
}
