/**
 * What readers make of a note. All of it is plain data, so that it can be cached, and an item is
 * complete without its neighbours, so that a view can load only the items that it needs.
 *
 * Offsets count UTF-16 units in the note's clean text: no byte-order mark, `\n` line ends, and a
 * final newline. `notebook/` hides the file's real form, and restores it on writing.
 */
import type { Span } from "../text/splice.ts";
import type { Day, Minutes, Moment, TimedMoment } from "../time/civil.ts";
import type { DiaryRule } from "../time/diary.ts";
import type { Recurrence } from "../time/recurrence.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { DateKind, DialectName, Progress, Status } from "./item.ts";

/** A date that puts its item on the agenda. */
export interface Stamp extends Moment {
  readonly kind: DateKind;
  readonly line: number;
  /** The last day of a range of two stamps. */
  readonly endDay: Day | null;
  /** The end of `9:00-10:30`, or the time of a range's second stamp. */
  readonly endTime: Minutes | null;
  /** Both ends of the range carry a time range, so every day has `time` to `endTime`. */
  readonly timedDaily: boolean;
  /** The repeater as written. */
  readonly repeat: string | null;
  readonly rule: Recurrence | null;
  /** The day that `rule` counts from. Where that is another date, this one keeps its distance. */
  readonly ruleDay: Day;
  /** The last day of the series. */
  readonly until: Day | null;
  /** The stamp's own warning period. */
  readonly warningDays: number | null;
  /** How long a scheduled date stays hidden. */
  readonly delayDays: number;
  /** The delay holds back the first occurrence only (`--2d`). */
  readonly delayOnce: boolean;
  /** The date is that of the item's journal entry, and not written. It is never late or announced. */
  readonly ofEntry: boolean;
  /** An event in a property's value, which `TIMESTAMP` in `--match` passes over. */
  readonly inProperty: boolean;
  /** The field that an event is written in, and fills, as under md-agenda's `INFO`. */
  readonly field: "scheduled" | "deadline" | null;
}

/** A date whose days a diary expression gives. Whatever its kind, it is never late or announced. */
export interface DiaryStamp {
  readonly kind: DateKind;
  readonly line: number;
  /** `%%(diary-float t 4 2)` */
  readonly expression: string;
  readonly rule: DiaryRule;
  readonly time: Minutes | null;
  readonly endTime: Minutes | null;
  /** The text after an expression on a line of its own. `%d` and `%s` stand for "3" and "rd". */
  readonly label: string | null;
}

export interface ClockEntry {
  readonly line: number;
  readonly from: TimedMoment;
  /** Null while the clock runs. */
  readonly to: TimedMoment | null;
  /** How far past their minutes the start and the end are, in a dialect that says. */
  readonly seconds?: readonly [from: number, to: number];
}

/** A logged outcome of one occurrence. */
export interface LogEntry extends Moment {
  readonly outcome: "done" | "progress" | "cancelled";
}

export interface ParsedItem {
  /** The path from the notebook's root, with `/`. */
  file: string;
  dialect: DialectName;
  line: number;
  /** The last line of the item and everything beneath it. */
  lastLine: number;
  /** The offset of the start of `line`. */
  start: number;
  /** The offset just past the newline of `lastLine`. */
  end: number;
  /** The item's own lines: its subtree without the items beneath it. */
  text: string;
  /** Tells apart items of one file whose `text` is the same; empty for all others. */
  twin: string;
  level: number;
  /** A block of an outline that starts with heading marks. Its `level` is 0 all the same. */
  headingBlock: boolean;
  /** The parent's index in `ParsedNote.items`, or -1. */
  parent: number;
  /** Ancestors' titles. Siblings share the array. */
  path: readonly string[];
  /** Tasks beneath it at any depth, and how many of them are open. */
  subtasks: number;
  openSubtasks: number;

  title: string;
  keyword: string | null;
  /** The first word of a heading without a keyword, where that is most likely meant as one. */
  undeclared: string | null;
  status: Status;
  /** Place in the workflow: negative for open keywords, 0 for none, positive for closed ones. */
  stateRank: number;
  priority: string | null;
  /** The priority that an item without one has in `--match`. */
  defaultPriority: string;
  /** Smaller is more urgent: a letter's character code, a number itself, or the dialect's default. */
  priorityRank: number;
  ownTags: readonly string[];
  /** Inherited tags, then its own, each once. */
  tags: readonly string[];
  /** The file's tag groups. A member in braces is a regular expression. */
  tagGroups: Readonly<Record<string, readonly string[]>> | null;
  /** Its `CATEGORY`, inherited; null for the file's name. */
  category: string | null;
  progress: Progress | null;
  id: string | null;
  dependsOn: readonly string[];
  /** It may not be closed before other tasks of its note. See `blockersOf`. */
  blocked: boolean;
  properties: Readonly<Record<string, string>>;
  /** Its properties with those that it inherits, for queries; null where it inherits none. */
  allProperties: Readonly<Record<string, string>> | null;

  /** In the order written. The first of a kind is the item's `scheduled` or `deadline`. */
  stamps: readonly Stamp[];
  diary: readonly DiaryStamp[];
  /** A time in the heading's text, for the agenda rows whose stamp has none. */
  titleTime: { readonly time: Minutes; readonly endTime: Minutes | null } | null;
  repeat: string | null;
  closed: Moment | null;
  created: Moment | null;
  startsOn: Moment | null;
  /** The first inactive stamp outside planning and clock lines. */
  noted: Moment | null;
  /** Occurrences that are cancelled. */
  excludedDays: readonly Day[];
  /** The occurrence of another item's series that this item stands in for. */
  replaces: { readonly id: string; readonly day: Day } | null;
  clocks: readonly ClockEntry[];
  /** The time of the clocks that have a length but no date. */
  undatedMinutes: number;
  log: readonly LogEntry[];
  habit: boolean;
  /** Commented out or archived, or beneath such an item: on no agenda. */
  shelved: boolean;
  /** In the archive of a Kanban board. It is `shelved` too, though Obsidian Tasks lists it. */
  archivedCard: boolean;
  /** A checkbox with no text and nothing beneath it. A scan leaves it out; a note's items hold it. */
  blank: boolean;
}

/** What the one scan of a note's syntax found. Each syntax's scan adds what only it has. */
export interface Scan {
  /** The lines in which markup counts: none in code, a comment, front matter or mathematics. */
  proseLines(): (Span & { readonly line: number; readonly text: string })[];
}

export interface ParsedNote {
  /** Missing only where the note could not be read. */
  readonly scan?: Scan;
  readonly file: string;
  readonly text: string;
  /** In the order of their lines. */
  readonly items: readonly ParsedItem[];
  readonly diagnostics: readonly Diagnostic[];
  /** Where the text starts that must stay last, and that no edit touches, if there is any. */
  readonly footer?: number;
  /** The ID of the note as a whole, which belongs to no item. */
  readonly id?: string | null;
  /** All of its settings, where some come from other files and so are not in `text`. */
  readonly settingLines?: readonly SettingLine[];
}

/** A setting in a note, with its key in upper case. */
export interface SettingLine {
  readonly key: string;
  readonly value: string;
  /** It stands in a block that holds Org, such as a quote. */
  readonly inBlock?: boolean;
}
