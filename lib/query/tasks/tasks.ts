/** The tasks that queries look at, and what the plugin knows of each beyond daybook's item. */
import {
  isChecklistLine,
  type LineFacts,
  lineFacts,
  mayBeCard,
  WRITTEN_DATES,
  type WrittenDate,
} from "../../dialects/checklist_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { type ReadSettings, readSettingsOf } from "../../model/settings.ts";
import type { Day } from "../../time/civil.ts";
import type { Now } from "../../time/now.ts";
import type { QuerySession } from "../predicate.ts";
import { headingFinder } from "./blocks.ts";

export type DateName = WrittenDate | "happens";

export const DATE_NAMES: readonly DateName[] = [...WRITTEN_DATES, "happens"];

/** From the top. */
export const PRIORITIES = ["highest", "high", "medium", "none", "low", "lowest"];
const PRIORITY_URGENCY = [9, 6, 3.9, 1.95, 0, -1.8];

/** In the order of sorting. */
export const STATUS_TYPES = ["IN_PROGRESS", "TODO", "ON_HOLD", "DONE", "CANCELLED", "NON_TASK"];

/** An index of `PRIORITIES`. */
export function priorityOf({ priority }: ParsedItem): number {
  return ["A", "B", "C", null, "D", "E"].indexOf(priority);
}

export function isOpen(item: ParsedItem): boolean {
  return item.status === "open";
}

export function tagsOf(item: ParsedItem): string[] {
  return item.ownTags.map((tag) => `#${tag}`);
}

/** Serves any number of queries, and reads the notes when the first is run. */
export class Tasks {
  readonly now: Now;
  readonly #session: QuerySession;
  readonly #files: readonly string[] | undefined;
  readonly #settings: ReadSettings;
  #facts = new WeakMap<ParsedItem, LineFacts>();
  readonly #notes = new Map<string, ParsedNote>();
  readonly #headings = new Map<string, (line: number) => string>();
  #all: readonly ParsedItem[] | undefined;
  #waiting: { ids: Set<string | null>; awaited: Set<string | null> } | undefined;

  /** With `files`, no other note is looked at. */
  constructor(session: QuerySession, files?: readonly string[]) {
    this.now = session.now();
    this.#session = session;
    this.#files = files;
    this.#settings = readSettingsOf(session.settings);
  }

  /** By file and line. The cache has no headings or boards, so they are read if `query` needs them. */
  async read(query: string): Promise<readonly ParsedItem[]> {
    const { notes } = this.#session;
    const isTask = (item: ParsedItem) => isChecklistLine(item) && !item.blank;
    const tasksOf = (note: ParsedNote) => note.items.filter(isTask);
    this.#all ??= this.#files
      ? (await notes.notes(this.#files)).flatMap(tasksOf)
      : await notes.items({}, isTask);
    const needing = /heading|by\s+backlink/i.test(query)
      ? this.#all
      : /description|invalid/i.test(query)
      ? this.#all.filter(mayBeCard)
      : [];
    const unread = new Set(needing.map(({ file }) => file)).difference(this.#notes);
    for (const note of await notes.notes([...unread])) this.#notes.set(note.file, note);
    if (unread.size > 0) this.#facts = new WeakMap();
    return this.#all;
  }

  heading({ file, line }: ParsedItem): string {
    return this.#headings.getOrInsertComputed(file, () => headingFinder(this.#notes.get(file)!))(
      line,
    );
  }

  line(item: ParsedItem): LineFacts {
    return this.#facts.getOrInsertComputed(
      item,
      () => lineFacts(item, this.#settings, this.#notes.get(item.file)),
    );
  }

  /** The dates that a filter on this name looks at. */
  dates(item: ParsedItem, name: DateName): Day[] {
    const { dates } = this.line(item);
    const days = name === "happens" ? [dates.start, dates.scheduled, dates.due] : [dates[name]];
    return days.filter((day) => day !== null);
  }

  /** The date to sort and group by. */
  date(item: ParsedItem, name: DateName): Day | null {
    const days = this.dates(item, name);
    return days.length > 0 ? Math.min(...days) : null;
  }

  urgency(item: ParsedItem): number {
    const { due, scheduled, start } = this.line(item).dates;
    const { today } = this.now;
    let sum = PRIORITY_URGENCY[priorityOf(item)];
    if (due !== null) sum += 12 * (0.2 + 0.8 * (Math.min(7, Math.max(-14, today - due)) + 14) / 21);
    if (scheduled !== null && scheduled <= today) sum += 5;
    if (start !== null && start > today) sum -= 3;
    // Equal sums must tie, whatever their parts.
    return Math.round(sum * 1e6) / 1e6;
  }

  isBlocked(item: ParsedItem): boolean {
    return isOpen(item) && item.dependsOn.some((id) => this.#dependencies().ids.has(id));
  }

  isBlocking(item: ParsedItem): boolean {
    return isOpen(item) && this.#dependencies().awaited.has(item.id);
  }

  /** The IDs of the open tasks, and those that they depend on. */
  #dependencies(): { ids: Set<string | null>; awaited: Set<string | null> } {
    if (this.#waiting) return this.#waiting;
    const open = this.#all!.filter(isOpen);
    return this.#waiting = {
      ids: new Set(open.map(({ id }) => id)),
      awaited: new Set(open.flatMap(({ dependsOn }) => dependsOn)),
    };
  }
}
