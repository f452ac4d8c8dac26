/** What the rest of daybook may ask of a dialect. Nothing outside `dialects/` knows its syntax. */
import type { Day, Minutes, Moment, TimedMoment } from "../time/civil.ts";
import type { Now, Zone } from "../time/now.ts";
import type { WorkCalendar } from "../time/recurrence.ts";
import type { Finding } from "./diagnostic.ts";
import type { DialectName } from "./item.ts";
import type { ClockEntry, ParsedItem, ParsedNote } from "./parsed.ts";
import type { ReadSettings } from "./settings.ts";
import type { Span, Splice } from "../text/splice.ts";
import type { DynamicBlockSyntax, TableSyntax } from "./table.ts";
import type { Linker, WrittenLink } from "./written_link.ts";

export interface ReadContext {
  /** The path from the notebook's root. Diagnostics carry it too. */
  readonly file: string;
  readonly settings: ReadSettings;
  /** Under Day Planner, the day whose journal entry this file is. */
  readonly entryDay?: Day | null;
  /** Looks up `computedDates`; null for a name that has no entry. */
  readonly computedDate: (name: string) => Moment | null;
  /** Reads a file that another names; null if it is missing. Throws for one that is out of reach. */
  readonly readBeside?: (path: string, beside: string) => { file: string; text: string } | null;
}

/** A kind of file. One reader serves all the dialects that share it. */
export interface Syntax {
  readonly name: "org" | "markdown";
  /** The dialect of a new task in a file that has none yet. */
  readonly defaultDialect: DialectName;
  read(text: string, context: ReadContext): ParsedNote;
  /** For a text that `read` lacks a package for, the same syntax with it; else null. */
  forText?(text: string): Promise<Syntax> | null;
  /** Where the note ends, if what follows is another program's data. */
  noteEnd?(text: string): number;
  outliner(): Promise<Outliner>;
  /** The mistakes in a note that `read` passes over in silence. */
  check(context: EditContext): Promise<Finding[]>;
  linker(): Promise<Linker>;
  tables(): Promise<TableSyntax>;
  dynamicBlocks(): Promise<DynamicBlockSyntax>;
  assistant(): Promise<Assistant>;
}

export interface Dialect {
  readonly syntax: Syntax["name"];
  readonly agenda: AgendaRules;
  /** It holds rules such as `every week`, where the others hold repeaters such as `+1w`. */
  readonly repeatsInWords?: true;
  /** Its tasks are list items, and so belong to whatever heading stands above them. */
  readonly inLists?: true;
  /** A new task under one of its items is its own, whatever the siblings are. */
  readonly keepsChildren?: true;
  /** For a dialect of some notebooks only: the form of its syntax that those have. */
  readonly variant?: {
    appliesTo(settings: ReadSettings): boolean;
    load(): Promise<Syntax>;
  };
  editor(): Promise<Editor>;
}

/** Where a dialect's home tool departs from Org's agenda. */
export interface AgendaRules {
  readonly deadlineWarningDays: number;
  readonly scheduledWarningDays: number;
  /** `completed` rows show without `--log`. */
  readonly alwaysLog: boolean;
  /** A habit shows today when it is due. Otherwise it is in `habits` only. */
  readonly showsHabits: boolean;
  /** A habit is due on a fixed grid around its scheduled date, not some days after each done day. */
  readonly habitGrid: boolean;
  /** A repeating task with this tag is in `habits`, and its finished copies are its done days. */
  readonly habitTag?: string;
}

export interface EditContext {
  readonly note: ParsedNote;
  readonly settings: ReadSettings;
  readonly now: Now;
  readonly zone: Zone;
  readonly calendar: WorkCalendar;
}

/** A change to one note, as splices against `note.text`. No splices: it is so already. */
export interface Edit {
  readonly splices: readonly Splice[];
  /** Sentences that the user should read, such as that a series has ended. */
  readonly notices?: readonly string[];
  /**
   * Which item the edit is about afterwards, where that is not the one at the old position: the
   * one that starts at `offset` in the text of `splice`. Null when the item is gone.
   */
  readonly item?: { readonly splice: Splice; readonly offset: number } | null;
  /** The task repeats, and this is its next date. */
  readonly next?: Moment;
  /** The text that it adds is an item of its own. */
  readonly addsItem?: boolean;
  /** It starts the item's clock along the way, so the clock that ran until now must stop. */
  readonly startsClock?: boolean;
}

export interface PlannedDate {
  readonly day: Day;
  /** Null keeps the present time. */
  readonly time: Minutes | null;
  /** Null keeps the length of the present time range. */
  readonly endTime: Minutes | null;
}

export interface NewTask {
  readonly title: string;
  readonly scheduled: PlannedDate | null;
  readonly deadline: PlannedDate | null;
  readonly repeat: string | null;
  readonly priority: string | null;
  readonly tags: readonly string[];
}

/**
 * Writes one dialect. A method touches its own item only, and throws `RefusalError` for what the
 * dialect cannot hold or its home tool would refuse; the caller adds the file and the line.
 * Texts are the user's, and must stay text: they can make no item, date or field.
 */
export interface Editor {
  /** Appends a last child of `parent`, or a top-level task for null. */
  add(context: EditContext, parent: ParsedItem | null, task: NewTask): Edit;
  /** Closes a task, or logs a repeating one and moves its dates. */
  close(context: EditContext, item: ParsedItem, as: "done" | "cancelled", force: boolean): Edit;
  reopen(context: EditContext, item: ParsedItem): Edit;
  skip(context: EditContext, item: ParsedItem): Edit;
  /** `state` is a keyword of the item's workflow, `next`, `prev` or `none`. */
  setState(context: EditContext, item: ParsedItem, state: string, force: boolean): Edit;
  /** A null date removes it. `repeat` is kept when undefined, and removed when null. */
  plan(
    context: EditContext,
    item: ParsedItem,
    kind: "scheduled" | "deadline",
    date: PlannedDate | null,
    repeat: string | null | undefined,
  ): Edit;
  /** Writes out a date that is `ofEntry`, so that the item keeps it in another file. */
  pinDate?(context: EditContext, item: ParsedItem): Edit;
  setPriority(context: EditContext, item: ParsedItem, priority: string | null): Edit;
  addTags(context: EditContext, item: ParsedItem, tags: readonly string[]): Edit;
  removeTags(context: EditContext, item: ParsedItem, tags: readonly string[]): Edit;
  /** A null value removes the property. */
  setProperty(context: EditContext, item: ParsedItem, key: string, value: string | null): Edit;
  rename(context: EditContext, item: ParsedItem, title: string): Edit;
  setProgress(context: EditContext, item: ParsedItem, done: number): Edit;
  /** Ticks or clears the checkbox on a line of the item. */
  toggle(context: EditContext, item: ParsedItem, line: number): Edit;
  addNote(context: EditContext, item: ParsedItem, text: string): Edit;
  /** A null `to` starts a running clock. */
  addClock(context: EditContext, item: ParsedItem, from: TimedMoment, to: TimedMoment | null): Edit;
  /** A null `to` removes the running clock. */
  stopClock(
    context: EditContext,
    item: ParsedItem,
    clock: ClockEntry,
    to: TimedMoment | null,
  ): Edit;
  /**
   * Brings the item's progress cookie in line with its children, after one of them changed.
   * With `distant`, what changed is further down, or no task.
   */
  recount(context: EditContext, item: ParsedItem, distant?: boolean): Edit;
  /** The same after its own text gained checkboxes, where those are no items. */
  recountBoxes?(context: EditContext, item: ParsedItem): Edit;
}

/** A subtree on its way to another place. */
export interface CutSubtree {
  readonly note: ParsedNote;
  readonly item: ParsedItem;
}

/** The edit that brings a subtree to its place. */
export interface Archived {
  readonly cutSubtree: CutSubtree;
  readonly edit: Edit;
}

/** Where `archive` sends an item. */
export interface ArchivePlace {
  /** The path from the notebook's root. */
  readonly file: string;
  /** The heading to file it under, as the setting gives it. */
  readonly heading: string | null;
}

/** Changes the shape of one kind of file. Refuses as an `Editor` does. */
export interface Outliner {
  /** Promotes (-1) or demotes (1) an item, with its children unless `only`. */
  shift(context: EditContext, item: ParsedItem, by: -1 | 1, only: boolean): Edit;
  /** Splits siblings into the runs within which they may change places, if there can be several. */
  runs?(note: ParsedNote, siblings: readonly ParsedItem[]): ParsedItem[][];
  /** Puts siblings in the given order, in the places that they now hold. */
  reorder(context: EditContext, siblings: readonly ParsedItem[]): Edit;
  /** Removes a subtree. */
  cut(context: EditContext, item: ParsedItem): Edit;
  /** Appends subtrees as last children of `parent`, or at the top level for null. */
  paste(context: EditContext, parent: ParsedItem | null, cutSubtrees: readonly CutSubtree[]): Edit;
  /** Appends text from a capture template likewise, with its headings moved to fit. */
  insert(context: EditContext, parent: ParsedItem | null, text: string): Edit;
  /** Puts captured list items first or last in the first list there; null leaves them to `insert`. */
  joinList?(
    context: EditContext,
    parent: ParsedItem | null,
    captured: ParsedNote,
    first: boolean,
  ): Edit | null;
  /** Ticks or clears a checkbox before the first item, where boxes are no items. */
  toggleOutside?(context: EditContext, line: number): Edit;
  /** Appends a heading without a keyword. */
  addHeading(context: EditContext, parent: ParsedItem | null, title: string): Edit;
  /** The place that a title names for this note's own items, whatever other notes hold. */
  ownPlace?(context: Pick<EditContext, "note" | "settings">, title: string): ParsedItem | null;
  /** The state that an item takes on by having been refiled to where it now is. */
  stateOnArrival?(context: EditContext, item: ParsedItem, from: CutSubtree): "done" | "open" | null;
  archivePlace(context: EditContext, item: ParsedItem): ArchivePlace;
  /**
   * Files subtrees in the archive, which is `context.note` and is empty when new. Each gets an edit
   * with an `item`; they are applied together, in the order of the list.
   */
  archive(
    context: EditContext,
    place: ArchivePlace,
    cutSubtrees: readonly CutSubtree[],
  ): Archived[];
}

/** What completion, hover and folding need to know of a kind of file. */
export interface Assistant {
  /** What is being typed at an offset. Null in code, and where nothing can be completed. */
  slotAt(context: EditContext, offset: number): Slot | null;
  /** The dates, and the IDs that an item waits for, on one line. */
  valuesOn(context: EditContext, line: Span): WrittenValue[];
  /** The keywords that `state` takes for an item. */
  keywords(context: EditContext, item: ParsedItem): string[];
  /** The drawers, blocks and front matter. */
  folds(note: ParsedNote): Span[];
}

export type WrittenValue = Span & ({ readonly day: Day } | { readonly id: string });

/** Something half typed. Its span is what a completion replaces, and holds the cursor. */
export type Slot = DateSlot | WordSlot | LinkSlot;

interface Typed extends Span {
  /** What has been typed of the value, up to the cursor. */
  readonly typed: string;
}

export interface DateSlot extends Typed {
  readonly kind: "date";
  /** Refuses as an `Editor` does. */
  write(date: PlannedDate): string;
  /** What changes outside the span, where the time is written apart from its date. */
  beside?(date: PlannedDate): Splice[];
}

export interface WordSlot extends Typed {
  readonly kind: "keyword" | "tag" | "id";
  /** The choices, where they are not the notebook's tags or IDs. */
  readonly words?: readonly string[];
  /** Null for a word that cannot stand there. Without this, a word is written as it is. */
  write?(word: string): string | null;
}

/** A file, or a heading by its title or by its anchor. `Linker.retarget` writes them. */
export interface LinkSlot extends Typed {
  readonly kind: "file" | "title" | "anchor";
  /** The link as it would be if it were closed before the typed text. */
  readonly link: WrittenLink;
}
