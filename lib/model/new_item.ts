/** The one place where items and stamps are made, which gives the engine one shape for each. */
import type { DateKind, DialectName } from "./item.ts";
import type { ParsedItem, Stamp } from "./parsed.ts";
import type { Day, Minutes } from "../time/civil.ts";

/** Shared by every item that has none of something. Readers replace it, and never add to it. */
export const NONE: readonly never[] = Object.freeze([]);
const NO_PROPERTIES: Readonly<Record<string, string>> = Object.freeze({});

export function priorityRankOf(priority: string): number {
  const code = priority.charCodeAt(0);
  return code >= 48 && code <= 57 ? Number(priority) : code;
}

/** An item with no keyword and no fields, for a reader to fill in. */
export function newItem(
  file: string,
  dialect: DialectName,
  line: number,
  start: number,
  level: number,
): ParsedItem {
  return {
    file,
    dialect,
    line,
    lastLine: line,
    start,
    end: start,
    text: "",
    twin: "",
    level,
    headingBlock: false,
    parent: -1,
    path: NONE,
    subtasks: 0,
    openSubtasks: 0,
    title: "",
    keyword: null,
    undeclared: null,
    status: "none",
    stateRank: 0,
    priority: null,
    defaultPriority: "B",
    priorityRank: 66,
    ownTags: NONE,
    tags: NONE,
    tagGroups: null,
    category: null,
    progress: null,
    id: null,
    dependsOn: NONE,
    blocked: false,
    properties: NO_PROPERTIES,
    allProperties: null,
    stamps: NONE,
    diary: NONE,
    titleTime: null,
    repeat: null,
    closed: null,
    created: null,
    startsOn: null,
    noted: null,
    excludedDays: NONE,
    replaces: null,
    clocks: NONE,
    undatedMinutes: 0,
    log: NONE,
    habit: false,
    shelved: false,
    archivedCard: false,
    blank: false,
  };
}

export type NewStamp = { -readonly [Key in keyof Stamp]: Stamp[Key] };

/** A stamp on one day that does not repeat, for a reader to fill in. */
export function newStamp(kind: DateKind, line: number, day: Day, time: Minutes | null): NewStamp {
  return {
    kind,
    line,
    day,
    time,
    endDay: null,
    endTime: null,
    timedDaily: false,
    repeat: null,
    rule: null,
    ruleDay: day,
    until: null,
    warningDays: null,
    delayDays: 0,
    delayOnce: false,
    ofEntry: false,
    inProperty: false,
    field: null,
  };
}
