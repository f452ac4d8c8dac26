// daybook's types, generated from its source. `daybook init --typescript` writes this file
// where it is missing, so delete it and run that to get a later release's.

/** Where a fault is. Every part is optional, since a typed phrase has no file. */
export interface Place {
  /** The file, as a path from the working directory. */
  readonly file?: string;
  /** The line, from 1. */
  readonly line?: number;
  /** The column in `excerpt`, from 1. */
  readonly column?: number;
  /** How many characters to mark from `column`. */
  readonly length?: number;
  /** The offending line or phrase, as it was written. */
  readonly excerpt?: string;
}

/** What an error says besides its cause. */
export interface ErrorDetails extends Place {
  /** What to do about it, as a sentence. */
  readonly remedy?: string;
  /** The error that led to this one. */
  readonly cause?: unknown;
}

/** The flags of `daybook extract` that choose what it finds. Dates are `YYYY-MM-DD`. */
export interface ExtractOptions extends Pick<OpenOptions, "cwd" | "env" | "now" | "onWarning"> {
  /** The folders to scan, in order; by default the working directory. */
  readonly dir?: string | readonly string[];
  /** Which files to read, by their path from the folder or their name; `*.md` by default. */
  readonly glob?: string;
  /** Makes each entry's `file` absolute. */
  readonly absolutePaths?: boolean;
  /** The languages of weekday names, with commas between; `ru,en` by default. */
  readonly locale?: string;
  /** The window, `day` by default; or `tasks` for a list without days. */
  readonly agenda?: "day" | "week" | "month" | "month-grid" | "tasks";
  /** Lists `DONE` entries among the tasks. */
  readonly tasksIncludeDone?: boolean;
  /** Lists `CANCELLED` and `CANCELED` entries among the tasks. */
  readonly tasksIncludeCancelled?: boolean;
  /** The day that picks the window; today by default. */
  readonly date?: string;
  /** The first day of a window of your own; today when only `to` is given. */
  readonly from?: string;
  /** The last day of a window of your own; today when only `from` is given. */
  readonly to?: string;
  /** Sets today, and makes the clock 00:00. */
  readonly currentDate?: string;
  /** A weekday's name, `monday` by default; or `today` to start on the day that picks the window. */
  readonly weekStart?: string;
  /** The IANA zone of the clock; `Europe/Moscow` by default. `now` is in the system's zone. */
  readonly tz?: string;
  /** How many entries to read before stopping with a warning; 10,000 by default. */
  readonly maxTasks?: number;
  /** Stops the scan, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A heading with a keyword, a timestamp or `CREATED`. A field with no value is left out. */
export interface ExtractEntry {
  /** The path from the scanned folder. */
  readonly file: string;
  /** That folder's real path, when several were given. */
  readonly root?: string;
  /** The heading's line, from 1. */
  readonly line: number;
  /** The heading as plain text, without its keyword and a leading priority. */
  readonly heading: string;
  /** Its paragraphs as plain text, without code spans. */
  readonly content: string;
  /** The keyword as it is spelled. */
  readonly task_type?: "TODO" | "DONE" | "CANCELLED" | "CANCELED";
  /** `A` to `Z`, or `0` to `64`. */
  readonly priority?: string;
  /** Such as `CREATED: [2026-03-01 Sun]`. */
  readonly created?: string;
  /** With its label. On the row of a repeat it is that of the occurrence. */
  readonly timestamp?: string;
  /** The timestamp's label, or `PLAIN` for none. */
  readonly timestamp_type?: "SCHEDULED" | "DEADLINE" | "CLOSED" | "PLAIN";
  /** True for `<…>`, false for `[…]`. */
  readonly timestamp_active?: boolean;
  /** The timestamp's date. Among tasks it may be one that does not exist. */
  readonly timestamp_date?: string;
  /** The start time, as written. */
  readonly timestamp_time?: string;
  /** The end time, as written. */
  readonly timestamp_end_time?: string;
  /** Such as `++1w`. */
  readonly timestamp_repeater?: string;
  /** The first occurrence that is not behind the clock. Only in an agenda. */
  readonly timestamp_next?: string;
  /** The first occurrence after this row's day. Only in the scheduled lists. */
  readonly timestamp_next_after?: string;
  /** The clock lines. */
  readonly clocks?: readonly ExtractClock[];
  /** The sum of the written durations, as `H:MM`. */
  readonly total_clock_time?: string;
  /** The lines of its `org-properties` blocks. */
  readonly properties?: Readonly<Record<string, string>>;
  /** The cancelled occurrences, from `EXDATE`. */
  readonly excluded_dates?: readonly string[];
  /** The occurrence that it replaces: a date, or a date and a time. */
  readonly recurrence_id?: string;
  /** The `ID` of the series whose occurrence it replaces. */
  readonly series_id?: string;
  /** Its date minus today. Only in `overdue` and `upcoming`. */
  readonly days_offset?: number;
}

/** A clock line. Its parts are as written, without brackets. */
export interface ExtractClock {
  /** When it started. */
  readonly start: string;
  /** When it stopped; left out while it runs. */
  readonly end?: string;
  /** What follows `=>`. */
  readonly duration?: string;
}

/** One day of an agenda. */
export interface ExtractDay {
  /** The day. */
  readonly date: string;
  /** Today's missed dates, oldest first; left out when there are none. */
  readonly overdue?: readonly ExtractEntry[];
  /** The day's entries that have a time, in its order. */
  readonly scheduled_timed: readonly ExtractEntry[];
  /** The day's other entries, by priority, file and line. */
  readonly scheduled_no_time: readonly ExtractEntry[];
  /** Today's deadlines ahead, nearest first. */
  readonly upcoming: readonly ExtractEntry[];
}

/** Why an item is on a day of the agenda. */
export type AgendaReason =
  | "scheduled"
  | "deadline"
  | "event"
  | "scheduled-past"
  | "deadline-past"
  | "scheduled-soon"
  | "deadline-soon"
  | "completed";

/** An item on one day of the agenda. */
export interface AgendaRow extends Item {
  /** The day that it is shown on, such as `2026-03-10`. */
  readonly date: string;
  /** When it starts, such as `09:30`. */
  readonly time: string | null;
  /** When it ends. */
  readonly endTime: string | null;
  /** Why it is shown. */
  readonly reason: AgendaReason;
  /** The item's date minus `date`, in days: negative when it is late. */
  readonly offset: number;
  /** What a diary line says for this day, such as `Our 36th year`; shown in place of the title. */
  readonly label: string | null;
  /** Whether a property or `#+CATEGORY` gives its `category`, and not the file's name. */
  readonly categoryDeclared: boolean;
  /** The name of the outside calendar that it is an event of; null for an item of a note. */
  readonly calendar: string | null;
  /** Where such an event takes place. */
  readonly location: string | null;
}

/** A calendar period. */
export type AgendaSpan = "day" | "week" | "month" | "quarter" | "year";

/** Picks some days. Every date is a WHEN, such as `2026-03-10`, `fri` or `next week`. */
export interface WindowOptions {
  /** The whole period around `when`, `from` or today. */
  readonly span?: AgendaSpan;
  /** The day or the period to show. */
  readonly when?: string;
  /** The first day. */
  readonly from?: string;
  /** The last day. */
  readonly to?: string;
  /** How many days to show. */
  readonly days?: number;
}

/** What `agenda` shows. By default, `agenda.days` days from today. */
export interface AgendaOptions extends WindowOptions, FilterOptions {
  /** Also show what was closed or logged. */
  readonly log?: boolean;
  /** False leaves out the events of outside calendars. */
  readonly calendars?: boolean;
}

/** The days of an agenda. Both ends are included. */
export interface AgendaWindow {
  /** The first day. */
  readonly from: string;
  /** The last day. */
  readonly to: string;
  /** The calendar period that was asked for; null for any other run of days. */
  readonly span: AgendaSpan | null;
  /** The current day, which may lie outside the window. */
  readonly today: string;
  /** The current time, such as `09:30`. */
  readonly time: string;
  /** The first day of the week: 0 is Sunday, 1 is Monday. */
  readonly weekStart: number;
  /** The language of weekday and month names. */
  readonly locale: string | null;
}

/** What a day is to a habit. */
export type HabitMark =
  | "done"
  | "progress"
  | "missed"
  | "free"
  | "scheduled"
  | "scheduled-past"
  | "deadline";

/** One day of a habit's graph. */
export interface HabitDay {
  /** The day, such as `2026-03-10`. */
  readonly date: string;
  /** What happened on it, or is planned for it. */
  readonly mark: HabitMark;
}

/** A habit with its consistency graph. */
export interface HabitRow extends Item {
  /** The run of done days that ends today or yesterday. */
  readonly streak: number;
  /** The graph, oldest day first. */
  readonly days: readonly HabitDay[];
}

/** What `habits` shows. */
export interface HabitOptions extends FilterOptions {
  /** The days before today; by default `habits.pastDays`, or 24. */
  readonly past?: number;
  /** The days after today; by default `habits.futureDays`, or 3. */
  readonly future?: number;
}

/** What `timeline` shows. */
export interface TimelineOptions extends FilterOptions {
  /** One file, from the working directory; by default the whole notebook. */
  readonly file?: string;
}

/** One written date of an item. */
export interface TimelineRow extends Item {
  /** The day, such as `2026-03-10`. */
  readonly date: string;
  /** When it starts, such as `09:30`. */
  readonly time: string | null;
  /** The last day of a range of days. */
  readonly endDate: string | null;
  /** When it ends. */
  readonly endTime: string | null;
  /** What the date is to the item. */
  readonly reason: DateKind | "completed";
}

/** A day off. */
export interface Holiday {
  /** The day, such as `2026-05-01`. */
  readonly date: string;
  /** The public holiday's name; null for a day from `calendar.holidays`. */
  readonly name: string | null;
}

/** What a clock report counts. Without a window, every closed clock. */
export interface ClockReportOptions extends WindowOptions, FilterOptions {
  /** What each row stands for; `item` by default. */
  readonly by?: ClockGrouping;
}

/** The time spent on an item inside the report's window. */
export interface ClockItemRow extends Item {
  /** The time on the item itself. */
  readonly ownMinutes: number;
  /** The time on the item and everything beneath it. */
  readonly minutes: number;
}

/** The time spent in one file, on one tag or on one day. */
export interface ClockGroupRow {
  /** The file, the tag or the date; null for the time on items without a tag. */
  readonly key: string | null;
  /** The time spent. An item with two tags counts under both. */
  readonly minutes: number;
  /** The sum of the estimates of the items that were clocked; null by day, or if none has one. */
  readonly effortMinutes: number | null;
}

/** What every clock report says besides its rows. */
export interface ClockTotals {
  /** The first day; null when the report has no start. */
  readonly from: string | null;
  /** The last day; null when the report has no end. */
  readonly to: string | null;
  /** All the time spent, each clock counted once. */
  readonly minutes: number;
}

/** A clock report by item. */
export interface ClockItemReport extends ClockTotals {
  /** What each row stands for. */
  readonly by: "item";
  /** The items with time and their ancestors, by file and line. */
  readonly rows: readonly ClockItemRow[];
}

/** A clock report by file, tag or day. */
export interface ClockGroupReport extends ClockTotals {
  /** What each row stands for. */
  readonly by: "file" | "tag" | "day";
  /** Days in order; files and tags with the most time first. */
  readonly rows: readonly ClockGroupRow[];
}

/** Time spent. `by` tells the two kinds apart. */
export type ClockReport = ClockItemReport | ClockGroupReport;

/** The views of a notebook that are about time. */
export interface AgendaViews {
  /** The agenda: by day, timed rows first, then the most urgent. */
  agenda(options?: AgendaOptions): Promise<AgendaRow[]>;
  /** The days that `agenda` shows for the same options. Reads no note. */
  agendaWindow(options?: WindowOptions): Promise<AgendaWindow>;
  /** The open habits with their graphs and streaks, by file and line. */
  habits(options?: HabitOptions): Promise<HabitRow[]>;
  /** Every written date, in time order. Repeats are not spelt out. */
  timeline(options?: TimelineOptions): Promise<TimelineRow[]>;
  /** The days off of the configured calendar in a year, by default this one. Weekends aside. */
  holidays(year?: number): Promise<Holiday[]>;
  /** The time spent on each item. */
  clockReport(options?: ClockReportOptions & { readonly by?: "item" }): Promise<ClockItemReport>;
  /** The time spent, by file, tag or day. */
  clockReport(
    options: ClockReportOptions & { readonly by: ClockGroupReport["by"] },
  ): Promise<ClockGroupReport>;
  /** The time spent, by whatever `by` says. */
  clockReport(options?: ClockReportOptions): Promise<ClockReport>;
}

/** Items in the terms of iCalendar. */
export interface Calendar {
  /** When it was made, in UTC: `2026-03-10T08:30:00Z`. */
  readonly createdAt: string;
  /** One for each date of each item, and for each task without a date. */
  readonly entries: readonly CalendarEntry[];
}

/** A date of an item with its repeats. Dates are `2026-03-10` or `2026-03-10T09:30`. */
export interface CalendarEntry {
  /** It stays the same when lines move or dates change. */
  readonly uid: string;
  /** The item. */
  readonly item: Item;
  /** What the date is to the item; null for a task without one. */
  readonly kind: DateKind | "completed" | null;
  /** What a diary line says for this day, in place of the title. */
  readonly label: string | null;
  /** The first occurrence. */
  readonly start: string | null;
  /** The time at which it ends, or the last day of a range of days. */
  readonly end: string | null;
  /** How it repeats, as the value of an `RRULE`. */
  readonly rule: string | null;
  /** The starts that `rule` gives, but the agenda does not. */
  readonly excluded: readonly string[];
  /** The starts that the agenda gives, but `rule` does not. */
  readonly added: readonly string[];
  /** The minutes before each start at which an alarm goes off; null for no alarm. */
  readonly alarmMinutes: number | null;
}

/** Items as a calendar. */
export interface Calendars {
  /**
   * What `--format ics` writes for items or agenda rows. Of an agenda's items, it has the dates
   * that gave the rows.
   */
  calendarOf(items: readonly Item[]): Promise<Calendar>;
}

/** A source block, a call of one, or either of them inside a line of text. */
export interface SourceBlock {
  /** `FILE:LINE`, from the working directory. */
  readonly ref: string;
  /** The path from the notebook's root. */
  readonly file: string;
  /** The line that opens it. */
  readonly line: number;
  /** The line that closes it. */
  readonly lastLine: number;
  /** What it is. */
  readonly kind: "block" | "call" | "inline" | "inline-call";
  /** Its language as written; null for a call. */
  readonly language: string | null;
  /** The name that other blocks know it by. */
  readonly name: string | null;
  /** The title of the heading above it. */
  readonly heading: string | null;
  /** Its header arguments as written, inherited ones included, by name without the colon. */
  readonly headerArgs: Readonly<Record<string, string>>;
  /** The code without escapes and common indentation, or the text of a call. */
  readonly code: string;
  /** Whether the note holds a result for it. */
  readonly hasResult: boolean;
}

/** Options of the methods that may run code or reach outside the notebook. */
export interface ConsentOptions extends WriteOptions {
  /** Go ahead without asking. Without it, and with no one to ask, the method refuses. */
  readonly yes?: boolean;
  /** The seconds after which a block is ended. There is no limit by default. */
  readonly timeout?: number;
}

/** Options of `blockRun`. A dry run still runs the blocks, but writes none of their results. */
export interface BlockRunOptions extends ConsentOptions {
  /** Run only the block or call of this name. */
  readonly name?: string;
}

/** What came of one block. */
export interface BlockRun extends SourceBlock {
  /** Whether it ran, had a result from the same code and arguments, or was left out. */
  readonly status: "ran" | "cached" | "skipped";
  /** Why it was left out. */
  readonly reason: string | null;
  /** Its result as plain text; null when it was left out, or under `:results none`. */
  readonly result: string | null;
  /** What it wrote to its standard error. */
  readonly stderr: string;
}

/** What `blockRun` returns. */
export interface BlockRunResult extends WriteResult {
  /** The blocks in order, with the lines that they had before. */
  readonly blocks: readonly BlockRun[];
}

/** What `blockWrap` and `blockEdit` return. */
export interface BlockEditResult extends WriteResult {
  /** `FILE:LINE` of the block's first line, from the working directory. */
  readonly ref: string;
}

/** Gives a block's new code. `extension` is that of the language's files, without the dot. */
export type CodeEditor = (code: string, extension: string) => string | Promise<string>;

/** Options of `tangle`. */
export interface TangleOptions extends ConsentOptions {
  /** Write nothing, and only say which files are out of date. */
  readonly check?: boolean;
  /** A block that cannot be tangled stops only its own file, and is listed in `errors`. */
  readonly keepGoing?: boolean;
  /** Write only these files. Each is a path from the working directory. */
  readonly only?: string | readonly string[];
}

/** A file that is made of blocks. */
export interface TangledFile {
  /** The path from the working directory. */
  readonly path: string;
  /** How many blocks it holds. */
  readonly blocks: number;
  /** Whether it was missing, or differed in its text or permissions. */
  readonly changed: boolean;
  /** Under `keepGoing`, why it was left as it is; otherwise null. */
  readonly error: string | null;
}

/** What `tangle` returns. */
export interface TangleResult extends WriteResult {
  /** Every file that the chosen blocks name. */
  readonly files: readonly TangledFile[];
  /** Under `keepGoing`, every fault, also that of a `:tangle` whose file cannot be told. */
  readonly errors: readonly Diagnostic[];
}

/** What `detangle` returns. */
export interface DetangleResult extends WriteResult {
  /** The blocks whose code changed, as they were before. */
  readonly blocks: readonly SourceBlock[];
}

/** Source blocks in Org files, and fenced code in Markdown. Paths start at the working directory. */
export interface Blocks {
  /** The blocks and calls of a note, in order. */
  blockList(file: string): Promise<SourceBlock[]>;
  /**
   * Runs the blocks of `FILE`, or the one at `FILE:LINE`, and writes their results into the note.
   * When one fails, the results of those before it are written and the rest do not run.
   */
  blockRun(target: string, options?: BlockRunOptions): Promise<BlockRunResult>;
  /** Encloses `FILE:FROM-TO` in a block. `type` is such as `quote`, `q` or `src sh :eval no`. */
  blockWrap(target: string, type: string, options?: WriteOptions): Promise<BlockEditResult>;
  /** Replaces the code of the block at `FILE:LINE`, and escapes it as the note needs. */
  blockEdit(
    target: string,
    code: string | CodeEditor,
    options?: WriteOptions,
  ): Promise<BlockEditResult>;
  /** Writes the blocks that have `:tangle` to their files. `FILE:LINE` is one block alone. */
  tangle(files: string | readonly string[], options?: TangleOptions): Promise<TangleResult>;
  /** Takes the edits of a file that was tangled with `:comments link` back into its blocks. */
  detangle(file: string, options?: ConsentOptions): Promise<DetangleResult>;
}

/** A calendar of the `calendars` setting. */
export interface OutsideCalendar {
  /** Its name in the settings. */
  readonly name: string;
  /** Its file or folder, from the working directory; null for one with a `url`. */
  readonly path: string | null;
  /** The host of its `url`. The rest of that is a secret. */
  readonly host: string | null;
  /** How many events it has that can be shown. A series counts once. */
  readonly events: number;
  /** When it was last fetched or found unchanged, such as `2026-03-10T09:30`. */
  readonly syncedAt: string | null;
}

/** Why a sync or a reminder failed, while the others went on. */
export interface Failure {
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** What `calendarsSync` did for one calendar. */
export interface CalendarSync {
  /** Its name in the settings. */
  readonly name: string;
  /** The host of its `url`. */
  readonly host: string | null;
  /** After a failure, the old copy stays in use. */
  readonly status: "fetched" | "unchanged" | "failed";
  /** Why it failed. */
  readonly error: Failure | null;
}

/** The calendars whose events the agenda shows. */
export interface OutsideCalendars {
  /** The calendars of the settings. It fetches nothing. */
  calendars(): Promise<OutsideCalendar[]>;
  /** Fetches the calendars that have a `url`, or the named ones. One that fails stops no other. */
  calendarsSync(names?: readonly string[]): Promise<CalendarSync[]>;
}

/** Options of `add`. */
export interface AddOptions extends WriteOptions {
  /** The file to append to, from the working directory; by default the `inbox`, or today's entry. */
  readonly to?: string;
  /** The item whose last child it becomes. */
  readonly under?: Ref;
  /** The heading of that file or entry to add it under. It is made if it is missing. */
  readonly heading?: string;
  /**
   * Reads dates, tags, a priority and a rule from the end of the title, as in
   * `Call the bank fri 14:00 #money !A every week`. By default as the setting `add.quick` says.
   */
  readonly quick?: boolean;
  /** When to work on it, such as `fri 14:00`. */
  readonly scheduled?: string;
  /** When it is due. */
  readonly deadline?: string;
  /** A repeat rule, such as `weekly`, `every other friday` or `+1w`. */
  readonly repeat?: string;
  /** `A`, `B`, … or a number. */
  readonly priority?: string;
  /** Its tags. */
  readonly tags?: readonly string[];
  /** The syntax to write; by default the one that the file already uses. */
  readonly dialect?: DialectName;
}

/** Options of `capture`. */
export interface CaptureOptions extends WriteOptions {
  /** Answers to the template's prompts, and values of its `%:name` escapes, by name. */
  readonly variables?: Readonly<Record<string, string>>;
  /** What `%i` stands for. */
  readonly initial?: string;
  /** The address that `%a`, `%A`, `%l` and `%L` link to. */
  readonly link?: string;
  /** The date for the template and the date tree, such as `yesterday`; now by default. */
  readonly date?: string;
}

/** Writing new tasks down. */
export interface Capturing {
  /** Adds a task. */
  add(title: string, options?: AddOptions): Promise<EditResult>;
  /** Fills in the capture template of this name, with `text` at its `%?`, and files it. */
  capture(name: string, text?: string, options?: CaptureOptions): Promise<EditResult>;
}

/** Options of `check`. */
export interface CheckOptions extends WriteOptions {
  /** Report on these files and folders only, as paths from the working directory. */
  readonly files?: readonly string[];
  /** Check what the next git commit will hold, with the rules that need one file only. */
  readonly staged?: boolean;
  /** Mend the problems that have one right answer. */
  readonly fix?: boolean;
  /** Report and mend only what these rules find, even if the settings switch them off. */
  readonly rules?: readonly string[];
}

/** A mistake in a note. */
export interface Problem {
  /** `work.org:12`, from the working directory. */
  readonly ref: string;
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** The line, from 1. A problem of the whole file is on line 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** How many characters are at fault, from `column`. */
  readonly length: number;
  /** An error makes a task drop off the agenda or be misread. */
  readonly severity: "error" | "warning";
  /** The rule's name, as the `check.rules` setting takes it. */
  readonly rule: string;
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
  /** The line as it is written, or null for a problem of the whole file. */
  readonly excerpt: string | null;
  /** Whether `fix` mends it. */
  readonly fixable: boolean;
}

/** What `check` returns. */
export interface CheckResult extends WriteResult {
  /** The problems that are left, by file, line and column. */
  readonly problems: readonly Problem[];
  /** The problems that `fix` mended, or would have. */
  readonly fixed: readonly Problem[];
  /** How many notes were checked. */
  readonly checked: number;
}

/** Finding mistakes, and following links. */
export interface Checking extends Linking {
  /** Finds the mistakes that make a task drop off the agenda, and lesser ones. */
  check(options?: CheckOptions): Promise<CheckResult>;
}

/** A dashboard, filled in. */
export interface Dashboard {
  /** Its name in the settings, `default`, or a note's name without its extension. */
  readonly name: string;
  /** A panel for each of its sections. */
  readonly panels: readonly DashboardPanel[];
  /** The note whose `tasks` blocks it shows, as a path from the notebook's root. */
  readonly file?: string;
}

/** A section of a dashboard with what it found. `kind` tells them apart. */
export type DashboardPanel = ListPanel | AgendaPanel | HabitsPanel | ClockPanel | TextPanel;

/** The items of a query, of md-agenda's filters, of a `tasks` block, or of a recipe's function. */
export interface ListPanel {
  /** What it holds. */
  readonly kind: "list";
  /** Its heading. */
  readonly title: string;
  /** The items. */
  readonly list: ItemList;
  /** Why a `tasks` block could not be run. Its list is then empty. */
  readonly error?: TasksBlockError;
}

/** An agenda. */
export interface AgendaPanel {
  /** What it holds. */
  readonly kind: "agenda";
  /** Its heading. */
  readonly title: string;
  /** Its days. */
  readonly window: AgendaWindow;
  /** Its rows. */
  readonly rows: readonly AgendaRow[];
}

/** Habit graphs. */
export interface HabitsPanel {
  /** What it holds. */
  readonly kind: "habits";
  /** Its heading. */
  readonly title: string;
  /** The habits. */
  readonly rows: readonly HabitRow[];
}

/** A clock report. */
export interface ClockPanel {
  /** What it holds. */
  readonly kind: "clock";
  /** Its heading. */
  readonly title: string;
  /** The report. */
  readonly report: ClockReport;
}

/** The text of a recipe's function. */
export interface TextPanel {
  /** What it holds. */
  readonly kind: "text";
  /** Its heading. */
  readonly title: string;
  /** Plain text, shown as it is. */
  readonly text: string;
}

/** Dashboards. */
export interface Dashboards {
  /**
   * A dashboard from the settings; without a name, the default one. Any other name is the path of a
   * Markdown note, from the working directory, and gives a panel for each of its `tasks` blocks.
   */
  dashboard(name?: string): Promise<Dashboard>;
  /** The names that `dashboard` takes, the default first. */
  dashboardNames(): Promise<string[]>;
}

/** Options of the edits that can close a task, or that must know its keyword. */
export interface CloseOptions extends WriteOptions {
  /**
   * Go ahead although the heading starts with an undeclared keyword, the task is blocked, its
   * repeater cannot be read, or md-agenda has it scheduled for later.
   */
  readonly force?: boolean;
}

/** A phrase such as `fri 14:00`, a shift of the present date such as `+2d`, or null for no date. */
export type DateChange = string | { readonly by: string } | null;

/** Options of `schedule` and `deadline`. */
export interface PlanOptions extends WriteOptions {
  /** A new repeater, or null to remove it. By default it stays. */
  readonly repeat?: string | null;
}

/** Options of `tag`. */
export interface TagOptions extends WriteOptions {
  /** Take the tags off. */
  readonly remove?: boolean;
}

/** Where an editor should open. */
export interface EditorPlace {
  /** The path from the working directory. */
  readonly path: string;
  /** The line, from 1. */
  readonly line: number;
}

/** Changing the state, dates and fields of items. */
export interface ItemEditing {
  /** Closes tasks as done. A repeating one is logged and moves to its next date. */
  done(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Closes tasks as cancelled. */
  cancel(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Opens closed tasks again. */
  reopen(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Moves repeating tasks to their next date without completing them. */
  skip(refs: Refs, options?: CloseOptions): Promise<EditResult>;
  /** Sets a keyword of the item's workflow, or `next`, `prev` or `none`. */
  state(refs: Refs, keyword: string, options?: CloseOptions): Promise<EditResult>;
  /** Sets the scheduled date. The repeater stays, and so does the time unless one is given. */
  schedule(refs: Refs, when: DateChange, options?: PlanOptions): Promise<EditResult>;
  /** Sets the deadline, as `schedule` sets its date. */
  deadline(refs: Refs, when: DateChange, options?: PlanOptions): Promise<EditResult>;
  /** Sets the priority, or removes it for null. */
  priority(refs: Refs, priority: string | null, options?: CloseOptions): Promise<EditResult>;
  /** Adds tags, or removes them. */
  tag(refs: Refs, tags: string | readonly string[], options?: TagOptions): Promise<EditResult>;
  /** Sets a property. */
  set(refs: Refs, key: string, value: string, options?: WriteOptions): Promise<EditResult>;
  /** Removes a property. */
  unset(refs: Refs, key: string, options?: WriteOptions): Promise<EditResult>;
  /** Changes the title, and keeps keyword, priority, tags and dates. */
  rename(refs: Refs, title: string, options?: CloseOptions): Promise<EditResult>;
  /** Sets how much is done. A string with a sign, such as `"+5"`, counts from the present amount. */
  progress(refs: Refs, amount: number | string, options?: WriteOptions): Promise<EditResult>;
  /** Ticks or clears the checkbox on each `FILE:LINE`. */
  toggle(refs: Refs, options?: WriteOptions): Promise<EditResult>;
  /** Adds a dated note to the logbook. */
  note(refs: Refs, text: string, options?: WriteOptions): Promise<EditResult>;
  /** Finds where an item or a note is, for an editor to open. Starts no program. */
  open(ref: Ref): Promise<EditorPlace>;
}

/** What an edit did to one item. */
export interface ItemEdit {
  /** The item as it was; null for a new one. */
  readonly before: Item | null;
  /** The item as it is now; null when the edit removed it. */
  readonly after: Item | null;
  /** False when it was so already. */
  readonly changed: boolean;
  /** The next date of a repeating task that moved on. */
  readonly next: string | null;
  /** Sentences for the user, such as that a series has ended. */
  readonly notices: readonly string[];
  /** The clock that it started, stopped or added. `to` is null while that runs. */
  readonly clock?: { readonly from: string; readonly to: string | null };
}

/** What every edit returns. */
export interface EditResult extends WriteResult {
  /** The items as they are now, without those that the edit removed. */
  readonly items: readonly Item[];
  /** What happened to each item. */
  readonly edits: readonly ItemEdit[];
}

/** Options of `clockIn` and `clockOut`. */
export interface ClockOptions extends WriteOptions {
  /** When it happened, such as `9:15` or `yesterday 18:00`; now by default. */
  readonly at?: string;
}

/** An item whose clock is running. */
export interface RunningClock extends Item {
  /** When the clock started, such as `2026-03-10T09:30`. */
  readonly since: string;
  /** How long it has run. `clockedMinutes` holds the time before that. */
  readonly runningMinutes: number;
}

/** Recording the time spent on items. */
export interface Clocking {
  /** Starts a clock on one item, and stops the one that is running. */
  clockIn(ref: Refs, options?: ClockOptions): Promise<EditResult>;
  /** Stops the running clock. */
  clockOut(options?: ClockOptions): Promise<EditResult>;
  /** Removes the running clock, as if it had never started. */
  clockCancel(options?: WriteOptions): Promise<EditResult>;
  /** Records time that has passed. A `to` that is only a time lies on the day of `from`. */
  clockAdd(ref: Refs, from: string, to: string, options?: WriteOptions): Promise<EditResult>;
  /** The running clock. If an editor has left others running, they follow, latest first. */
  clockStatus(): Promise<RunningClock[]>;
}

/** Options of `promote` and `demote`. */
export interface ShiftOptions extends WriteOptions {
  /** Leave the children at their level. */
  readonly only?: boolean;
}

/** Options of `delete`. */
export interface DeleteOptions extends WriteOptions {
  /** Delete items that have others beneath them, without asking. */
  readonly force?: boolean;
}

/** What `mv` returns. Its `changes` have the paths from before the move. */
export interface MoveResult extends EditResult {
  /** The file or folder that moved; none for a heading. */
  readonly renames: readonly FileRename[];
  /** How many links and link definitions were changed. */
  readonly links: number;
}

/** Changing the shape of notes. An item takes everything beneath it along. */
export interface Restructuring {
  /** Moves items one level out. */
  promote(refs: Refs, options?: ShiftOptions): Promise<EditResult>;
  /** Moves items one level in. */
  demote(refs: Refs, options?: ShiftOptions): Promise<EditResult>;
  /** Swaps items with the sibling above or below. */
  move(refs: Refs, direction: "up" | "down", options?: WriteOptions): Promise<EditResult>;
  /** Orders the children of items, or a file's top level, by keys such as `priority,title`. */
  sort(refs: Refs, by: string, options?: WriteOptions): Promise<EditResult>;
  /** Makes items the last children of another, or appends them to a file. */
  refile(refs: Refs, target: Ref, options?: WriteOptions): Promise<EditResult>;
  /** Moves items to their archive. */
  archive(refs: Refs, options?: WriteOptions): Promise<EditResult>;
  /** Removes items. One that has items beneath it needs `force`, or a yes from the user. */
  delete(refs: Refs, options?: DeleteOptions): Promise<EditResult>;
  /**
   * Moves a note, attachment or folder, or gives the heading at `FILE:LINE` or `id:ID` a new title.
   * Every link leads to the same place afterwards. Paths are from the working directory.
   */
  mv(from: Ref, to: string, options?: WriteOptions): Promise<MoveResult>;
}

/** A program that pandoc makes a PDF with. */
export type PdfEngine = "xelatex" | "lualatex" | "pdflatex" | "weasyprint";

/** Options that `export` and `publish` share. */
export interface ConvertOptions extends WriteOptions {
  /** Run the source blocks whose results are exported. */
  readonly run?: boolean;
  /** Do not ask before running blocks, reading outside the notebook or trusting raw markup. */
  readonly yes?: boolean;
  /** By default the first that is installed. */
  readonly engine?: PdfEngine;
}

/** Options of `export`. */
export interface ExportOptions extends ConvertOptions {
  /** The format to write. */
  readonly to: ExportFormat;
  /** The file to write; by default one beside the note. `-` writes none, and fills `text`. */
  readonly output?: string;
}

/** What `export` returns. */
export interface ExportResult extends WriteResult {
  /** The document, from the working directory; null for the output `-`. */
  readonly path: string | null;
  /** The document's text for the output `-`. */
  readonly text: string | null;
}

/** Options of `publish`. */
export interface PublishOptions extends ConvertOptions {
  /** Convert every note, changed or not. */
  readonly force?: boolean;
}

/** One file of a published project. */
export interface PublishedFile {
  /** The project's name. */
  readonly project: string;
  /** What the file is. */
  readonly kind: "page" | "attachment" | "sitemap";
  /** What it was made from, as a path from the working directory; null for the site map. */
  readonly source: string | null;
  /** The file, from the working directory. */
  readonly path: string;
  /** Whether this run wrote it. */
  readonly changed: boolean;
}

/** What `publish` returns. */
export interface PublishResult extends WriteResult {
  /** Every file of the projects. */
  readonly files: readonly PublishedFile[];
}

/** Export and publishing. A `place` is `FILE` or `FILE:LINE`. */
export interface Exporting {
  /** Converts a note, or the subtree at a line, with pandoc. */
  export(place: string, options: ExportOptions): Promise<ExportResult>;
  /** Exports what changed in a project of `publish.projects`, or in all of them. */
  publish(project?: string, options?: PublishOptions): Promise<PublishResult>;
}

/** The state of one git hook. */
export interface HookStatus {
  /** `pre-commit` or `post-commit`. */
  readonly name: string;
  /** Its path from the working directory. */
  readonly path: string;
  /** Whether the hook there is daybook's, and git runs it. */
  readonly installed: boolean;
  /** Whether it logs commits in the journal. */
  readonly logs: boolean;
  /** Whether it first runs a hook that was there before. */
  readonly chained: boolean;
  /** Whether the hook is daybook's, but git ignores it because it is not executable. */
  readonly ignored: boolean;
  /** Whether its folder is one that other repositories use too, as with a global `core.hooksPath`. */
  readonly shared: boolean;
}

/** What to do after a commit. */
export interface HookOptions {
  /** Also log the commit's subject in today's journal entry. */
  readonly log?: boolean;
}

/** What `afterCommit` did. */
export interface CommitResult {
  /** The tasks that `Closes-Task` trailers marked done. */
  readonly done: readonly Item[];
  /** The journal entry that the commit was logged in. */
  readonly loggedIn: string | null;
}

/** Git hooks, for the repository around the working directory. */
export interface GitHooks {
  /** Installs the hooks. Those that were there keep running. */
  hooksInstall(options?: HookOptions): Promise<HookStatus[]>;
  /** Removes the hooks, and restores those that were there. */
  hooksUninstall(): Promise<HookStatus[]>;
  /** Says which hooks are installed. */
  hooksStatus(): Promise<HookStatus[]>;
  /**
   * Does what the post-commit hook does for the commit at HEAD: once, and not during a rebase.
   * A trailer that names no task, or several, is a warning.
   */
  afterCommit(options?: HookOptions): Promise<CommitResult>;
}

/** Options of `init`. */
export interface InitOptions extends WriteOptions {
  /** Write `daybook.config.ts`, with declarations and an import map for editors. */
  readonly typescript?: boolean;
  /** Emacs init files, in Lisp or Org, whose Org settings are carried over. None of their code runs. */
  readonly emacs?: readonly string[];
}

/** A variable of an Emacs init file, or a part of its value, that `init` did not carry over. */
export interface SkippedSetting {
  /** The variable, such as `org-capture-templates`. */
  readonly name: string;
  /** The init file, as a path from the working directory. */
  readonly file: string;
  /** The line of the variable's name, or of the part. */
  readonly line: number;
  /** Why it was left out. */
  readonly reason: string;
}

/** What `init` found, and what it wrote. */
export interface InitResult extends WriteResult {
  /** How many notes the folder holds. */
  readonly notes: number;
  /** How many items with a keyword or checkbox each dialect has, for those that have any. */
  readonly tasks: Readonly<Partial<Record<DialectName, number>>>;
  /** The keywords in use. */
  readonly keywords: readonly string[];
  /** Those of them that neither a setting nor their file declared. */
  readonly undeclared: readonly string[];
  /** The journal's layout, in words; null when none was found. */
  readonly journal: string | null;
  /** Sentences for the user, such as that a file was there already. */
  readonly notices: readonly string[];
  /** The settings that it writes. Where the notebook has settings already, they are only offered. */
  readonly settings: Config;
  /** What it did not carry over from the Emacs init files. */
  readonly skipped: readonly SkippedSetting[];
}

/** Setting a notebook up. */
export interface SettingUp {
  /** Looks at the notes, and writes settings that match them. Overwrites nothing. */
  init(options?: InitOptions): Promise<InitResult>;
}

/** What a typed date means. */
export interface DateMeaning {
  /** The length of time that it names. */
  readonly period: "day" | "week" | "month" | "quarter" | "year";
  /** The period's first day, such as `2026-03-09`. */
  readonly start: string;
  /** Its last day. */
  readonly end: string;
  /** The time of day, or the start of a time range, such as `09:30`. */
  readonly time: string | null;
  /** The end of a time range. */
  readonly endTime: string | null;
}

/** Options of `date`. */
export interface DateOptions {
  /** Read it as `add` and `schedule` do: a date that leaves something out is the next such date. */
  readonly future?: boolean;
}

/** Options of `parseDate`. All but `now` and `future` are the settings of the same names. */
export interface ParseDateOptions
  extends DateOptions, Pick<Config, "timeZone" | "dayStartsAt" | "weekStart" | "locale" | "dates"> {
  /** The present, such as `2026-03-10T09:30`; the clock by default. */
  readonly now?: string;
}

/** An entry of the journal, which need not exist. */
export interface JournalEntry {
  /** Its path from the working directory. */
  readonly path: string;
  /** Its path from the notebook's root, as an item's `file` is. */
  readonly file: string;
  /** Its type, such as `day`, or `work week` for a nested one. */
  readonly type: string;
  /** The first day of its period, with the time for a period of hours. */
  readonly start: string;
  /** The last day of its period. */
  readonly end: string;
  /** Whether its file is there. */
  readonly exists: boolean;
}

/** An entry of the journal with what it says. */
export interface JournalText extends JournalEntry {
  /** The whole of its file, with `\n` line ends. */
  readonly text: string;
}

/** Options of `journalEntry`. */
export interface EntryOptions {
  /** The entry that `forward` and `back` count from, as a path from the working directory. */
  readonly relativeTo?: string;
  /** Values for `{{name}}` in the path and the template. They are inserted as they are. */
  readonly vars?: Readonly<Record<string, string>>;
}

/** Options of `journal`. */
export interface JournalOptions extends EntryOptions, WriteOptions {
  /** Lines to add, as they are, at the end of the entry. */
  readonly append?: string;
  /** The heading that `append` and `carry` add to. It is made if it is missing. */
  readonly heading?: string;
  /** Moves the open tasks of the latest earlier entry here. */
  readonly carry?: boolean;
  /** As `carry`, and also from each entry that is dated up to this many days earlier. */
  readonly carryDays?: number;
}

/** What `journal` returns. */
export interface JournalResult extends JournalEntry, WriteResult {
  /** Whether this call made the entry. */
  readonly created: boolean;
  /** The titles of the tasks that were carried over. */
  readonly carried: readonly string[];
  /** The path of the latest entry that tasks were looked for in. */
  readonly carriedFrom: string | null;
  /** The paths of all those entries, oldest first. */
  readonly carriedFromAll: readonly string[];
}

/** Typed dates and the journal. A phrase is what follows the command, such as `next week`. */
export interface Journaling {
  /** What a phrase means, by this notebook's settings. */
  date(phrase: string, options?: DateOptions): Promise<DateMeaning>;
  /** Creates an entry if it is missing, and never overwrites one. */
  journal(phrase?: string, options?: JournalOptions): Promise<JournalResult>;
  /** Finds an entry and creates nothing, as `journal --path` does. */
  journalEntry(phrase?: string, options?: EntryOptions): Promise<JournalEntry>;
  /** The entries that exist, oldest first, as `journal --list` gives them for a type and a period. */
  journalEntries(phrase?: string): Promise<JournalEntry[]>;
  /** The same entries with their text, as `journal --read` gives them. Creates nothing. */
  journalRead(phrase?: string): Promise<JournalText[]>;
}

/** Options of `links`. */
export interface LinksOptions {
  /** Only the links in this note or folder, as a path from the working directory. */
  readonly file?: string;
  /** Only the links to this item, or those from other notes to this file. */
  readonly to?: Ref;
}

/** A place in a file: where a link stands, or where it leads. */
export interface LinkEnd {
  /** `work.org:12` from the working directory, or the path alone for a whole file. */
  readonly ref: string;
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** The line, from 1, or null for a whole file. */
  readonly line: number | null;
  /** The title of the item that the line belongs to. */
  readonly title: string | null;
}

/** A link in a note. */
export interface Link extends LinkEnd {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
  /** How it is written. */
  readonly kind: "org" | "markdown" | "wiki";
  /** Whether it is a Markdown image or an embed. */
  readonly embed: boolean;
  /** What it names, as written. */
  readonly target: string;
  /** Its description or alias. */
  readonly label: string | null;
  /** An `external` link, such as a URL, is never followed. */
  readonly status: "resolved" | "broken" | "external";
  /** Where it leads. For a link that is broken only inside its file, that file. */
  readonly to: LinkEnd | null;
}

/** Following links. */
export interface Linking {
  /** The links of the notes with what they lead to, by file and line. */
  links(options?: LinksOptions): Promise<Link[]>;
}

/** The settings, as `daybook.config.ts` or `daybook.config.json` gives them. */
export interface Config {
  /** The JSON Schema that editors check the file against. */
  readonly $schema?: string;
  /** What `daybook config` and error messages call this recipe. */
  readonly name?: string;
  /** The notebook's folder, from the folder of this file. */
  readonly root?: string;
  /** The folders, files and globs to read, from the root. */
  readonly files?: readonly string[];
  /** What to leave out, as the lines of a `.gitignore`. */
  readonly exclude?: readonly string[];
  /** Whether to leave out an Obsidian vault's excluded files too. It is on by default. */
  readonly vaultExcludes?: boolean;
  /** Whether it is a Logseq graph. By default it is if its root holds `logseq/config.edn`. */
  readonly logseq?: boolean;
  /** An IANA time zone. */
  readonly timeZone?: string;
  /** The language of weekday and month names, such as `de`. */
  readonly locale?: string;
  /** The first day of the week. */
  readonly weekStart?: WeekdayName;
  /** The time until which it is still yesterday, such as `04:00`. */
  readonly dayStartsAt?: string;
  /** Workflows: open keywords, `|`, then closed ones. */
  readonly keywords?: readonly (readonly string[])[];
  /** What Org files take from Emacs's own settings. */
  readonly org?: OrgConfig;
  /** The note, from the root, that `add` writes to when it is given no place. */
  readonly inbox?: string;
  /** With `quick`, `add` reads dates, tags, a priority and a rule from the end of each title. */
  readonly add?: { readonly quick?: boolean };
  /** How typed dates are read. */
  readonly dates?: DatesConfig;
  /** Which days are working days. */
  readonly calendar?: CalendarConfig;
  /** The outside calendars whose events the agenda shows, by name. */
  readonly calendars?: Readonly<Record<string, OutsideCalendarConfig>>;
  /** `before` is how many minutes early a reminder comes; 10 by default. */
  readonly reminders?: { readonly before?: number };
  /** The agenda's window and warning periods. */
  readonly agenda?: AgendaConfig;
  /** The window of the habit graph. */
  readonly habits?: HabitsConfig;
  /** The journal's layout and templates. */
  readonly journal?: JournalConfig;
  /** Dashboards by name. */
  readonly dashboards?: Readonly<Record<string, readonly DashboardSection[]>>;
  /** What `@name` means in a query: another query, or a function. */
  readonly filters?: Readonly<Record<string, string | Filter>>;
  /** Capture templates by name. */
  readonly captures?: Readonly<Record<string, CaptureConfig>>;
  /** Colours for keywords and parts of the output: a name such as `red`, or `#rrggbb`. */
  readonly colors?: Readonly<Record<string, string>>;
  /** What `check` reports. */
  readonly check?: CheckConfig;
  /** How to run source blocks, by language. */
  readonly languages?: Readonly<Record<string, LanguageConfig>>;
  /** Source blocks. */
  readonly blocks?: BlocksConfig;
  /** What `publish` exports. */
  readonly publish?: PublishConfig;
  /** More settings to merge in: recipes, or the names of bundled ones, alone or with options. */
  readonly recipes?: readonly (Recipe | string | RecipeWithOptions)[];
  /** Rules of your own for `check`, by name. */
  readonly checks?: Readonly<Record<string, RecipeCheck>>;
  /** Output formats of your own, by the name that `--format` takes. */
  readonly formats?: Readonly<Record<string, RecipeFormat>>;
  /** Commands of your own, by name. */
  readonly commands?: Readonly<Record<string, RecipeCommand>>;
  /** What md-agenda's `$(path/name.lua)` dates mean, by name. */
  readonly computedDates?: Readonly<Record<string, ComputedDate>>;
  /** What to do after a write. */
  readonly on?: EventHandlers;
}

/** An outside calendar. It has either a `path` or a `url`. */
export interface OutsideCalendarConfig {
  /** An `.ics` file or a folder of them, from the folder of the settings file. */
  readonly path?: string;
  /** The `https`, `http` or `webcal` address that `calendars sync` fetches. */
  readonly url?: string;
  /** The tags of all its events. */
  readonly tags?: readonly string[];
}

/** The agenda's settings. */
export interface AgendaConfig {
  /** The days in a bare `agenda`; 7 by default. */
  readonly days?: number;
  /** How early a deadline is announced; by default 14, and 30 for md-agenda. */
  readonly deadlineWarningDays?: number;
  /** How early a scheduled date is announced; by default 0, and 10 for md-agenda. */
  readonly scheduledWarningDays?: number;
  /** The dates at which a closed task is left out; true is both. */
  readonly hideDone?: boolean | readonly ("scheduled" | "deadline")[];
  /** The weekday on which a bare `agenda` of 7 or 14 days starts; by default it starts today. */
  readonly startOn?: WeekdayName;
  /** Globs, from the root, of the notes that the agenda, habits, dashboards and `list` show. */
  readonly files?: readonly string[];
}

/** What is recorded about a change: its time, its time with a note, or nothing. */
export type OrgLogging = "time" | "note" | false;

/** Settings for every Org file. A file's own lines and properties win over them. */
export interface OrgConfig {
  /** What closing a task records; `time` by default, which is a `CLOSED` stamp. */
  readonly logDone?: OrgLogging;
  /** What a repeat records; `time` by default. */
  readonly logRepeat?: OrgLogging;
  /** What changing a scheduled date records; nothing by default. */
  readonly logReschedule?: OrgLogging;
  /** What changing a deadline records; nothing by default. */
  readonly logRedeadline?: OrgLogging;
  /** The drawer for log lines: true is `LOGBOOK`, and false is none. Clocks always have one. */
  readonly logIntoDrawer?: boolean | string;
  /** Where `archive` moves an item, written as in `#+ARCHIVE`. */
  readonly archiveLocation?: string;
  /** Whether `archiveLocation` starts at the notebook's root, and not beside the note. */
  readonly archiveFromRoot?: boolean;
  /** The range of priorities, as in `#+PRIORITIES`. */
  readonly priorities?: OrgPriorities;
  /** Tags that count only on the heading that has them. */
  readonly tagsExcludeFromInheritance?: readonly string[];
  /** The properties that queries also find on an item's ancestors and file; true is all. */
  readonly propertyInheritance?: boolean | readonly string[];
  /** Whether open subtasks, and earlier tasks under an `ORDERED` heading, block a task. */
  readonly enforceDependencies?: boolean;
  /** Whether new planning lines, drawers and log lines are aligned with the heading's title. */
  readonly adaptIndentation?: boolean;
}

/** A range of priorities. Each is a capital letter or a number, as text. */
export interface OrgPriorities {
  /** `A` by default. */
  readonly highest?: string;
  /** `C` by default. */
  readonly lowest?: string;
  /** What a heading without a priority has; `B` by default. */
  readonly default?: string;
}

/** The habit graph's settings. */
export interface HabitsConfig {
  /** The days before today. */
  readonly pastDays?: number;
  /** The days after today. */
  readonly futureDays?: number;
}

/** The settings of `check`. */
export interface CheckConfig {
  /** Each rule's severity by its name. `off` or false switches it off. */
  readonly rules?: Readonly<Record<string, "error" | "warning" | "off" | boolean>>;
}

/** A part of the settings, or a function of options that returns one. */
export type Recipe = Config | (() => Config);

/** A bundled recipe's name, and its options. It counts as a `Config`, as every other entry does. */
export type RecipeWithOptions =
  & Config
  & readonly [name: string, options: Readonly<Record<string, unknown>>];

/** Picks items for `@name` in a query. */
export type Filter = (item: Item, context: DateContext) => boolean;

/** Gives a date, as a Temporal value or as `2026-03-25` or `2026-03-25 14:00`. */
export type ComputedDate = (
  context: DateContext,
) => Temporal.PlainDate | Temporal.PlainDateTime | string;

/** What a recipe's command, or a script for `daybook run`, is handed. */
export interface CommandContext extends RecipeContext {
  /** The arguments after the command's name, without daybook's own flags. */
  readonly args: readonly string[];
  /** The values of the flags that the command declares. */
  readonly flags: RecipeFlagValues;
  /** Prints a line. */
  readonly print: (text: string) => void;
}

/** A command of your own. */
export interface RecipeCommand {
  /** One line for `--help`. */
  readonly summary: string;
  /** Its arguments for `--help`, such as `[WHEN]`. */
  readonly usage?: string;
  /** Its flags, by their names without the dashes. With these, an unknown flag is an error. */
  readonly flags?: Readonly<Record<string, RecipeFlag>>;
  /** Runs it as one transaction. */
  readonly atomic?: boolean;
  /** Does the work. */
  readonly run: (context: CommandContext) => unknown;
}

/** A handler for each event of interest. */
export type EventHandlers = {
  readonly [Name in keyof Events]?: (event: Events[Name] & RecipeContext) => unknown;
};

/** One setting in force. */
export interface SettingRow {
  /** Such as `agenda.days`. */
  readonly key: string;
  /** Its value. A function is the text `(function)`. */
  readonly value: unknown;
  /** The file, recipe or flag that set it, or `default`. */
  readonly source: string;
}

/** A day of the week in a setting. */
export type WeekdayName =
  | "monday"
  | "tuesday"
  | "wednesday"
  | "thursday"
  | "friday"
  | "saturday"
  | "sunday";

/** Which weekday or month a name means after `this`, `next` and `last`. */
export interface ResolveConfig {
  /** A bare name, or one after `this`. */
  readonly this?: "period" | "forward" | "back" | "closest";
  /** A name after `next`. */
  readonly next?: "adjust_this" | "period" | "closest";
  /** A name after `last` or `prev`. */
  readonly prev?: "adjust_this" | "period" | "closest";
}

/** How typed dates are read. */
export interface DatesConfig {
  /** The order in `03/04/2026`. Without it, such a date is refused. */
  readonly order?: "dmy" | "mdy";
  /** More formats to read, in strftime's terms. */
  readonly formats?: readonly string[];
  /** Which day a weekday's name means. */
  readonly weekday?: ResolveConfig;
  /** Which month a month's name means. */
  readonly month?: ResolveConfig;
}

/** Which days are working days. */
export interface CalendarConfig {
  /** The country whose public holidays are days off, such as `DE`, or `DE-BY` with a region. */
  readonly country?: string;
  /** The days off in every week; Saturday and Sunday by default. */
  readonly weekend?: readonly WeekdayName[];
  /** More days off, as ISO dates. */
  readonly holidays?: readonly string[];
  /** Days that are worked all the same, as ISO dates. */
  readonly workdays?: readonly string[];
}

/** The settings of source blocks. */
export interface BlocksConfig {
  /** Notes whose named blocks every note can call, as paths from the root. */
  readonly library?: readonly string[];
}

/** What `:var` hands to a block. In a table, null is a horizontal rule. */
export type BlockValue = string | number | null | readonly BlockValue[];

/** How to run and tangle one language. For a built-in one, it replaces only what it names. */
export interface LanguageConfig {
  /** The program and its arguments. The script's path replaces `{{file}}`, or else comes last. */
  readonly command?: readonly string[];
  /** The extension of its files, without the dot. */
  readonly extension?: string;
  /** What starts a comment, or what starts and ends one. */
  readonly comment?: string | readonly [start: string, end: string];
  /** Header arguments that its blocks have by default, such as `:results output`. */
  readonly headerArgs?: string;
  /** The code that gives a variable its value. Without it, `:var` sets environment variables. */
  readonly assign?: (name: string, value: BlockValue) => string;
}

/** What a function that makes a capture template is handed. */
export interface CaptureContext extends RecipeContext {
  /** The TEXT of the command. Write `%?` for it, so that it is never taken for an escape. */
  readonly text: string;
}

/** A capture template, and where its result goes. With no place, that is today's journal entry. */
export interface CaptureConfig {
  /** What it is for, shown when a template must be chosen. */
  readonly description?: string;
  /** The text, with Org's escapes such as `%?` and `%U`. */
  readonly template?: string | ((context: CaptureContext) => string | Promise<string>);
  /** A file that holds the template, from the notebook's root. */
  readonly templateFile?: string;
  /** The note to file it in, from the root. It may hold `%<…>`, and is made if it is missing. */
  readonly file?: string;
  /** The heading to file it under, or a path of headings. Missing ones are made. */
  readonly heading?: string | readonly string[];
  /** File it under the item with this id, in whichever note that is. */
  readonly id?: string;
  /** File it under the item whose clock is running. */
  readonly clock?: boolean;
  /** File it in a tree of dates beneath that place: by month and day, by week and day, or by month. */
  readonly datetree?: "day" | "week" | "month";
  /** Make it the first of its siblings, not the last. */
  readonly prepend?: boolean;
  /** Start the clock on it. */
  readonly clockIn?: boolean;
}

/** What a function about dates is handed. */
export interface DateContext {
  /** The current day. */
  readonly today: Temporal.PlainDate;
  /** The functions and error classes that daybook exports, so that they need no import. */
  readonly daybook: typeof daybook;
}

/** What a recipe's function is handed when it may read or write notes. */
export interface RecipeContext extends DateContext {
  /** The notebook in use. */
  readonly notebook: Notebook;
  /** Asks the user something; null without a terminal. */
  readonly ask: Prompter | null;
}

/** Asks the user something. The command line supplies one on a terminal. */
export interface Prompter {
  /** Asks for a line of text. */
  text(question: string, initial?: string): Promise<string>;
  /** Asks for yes or no. */
  confirm(question: string): Promise<boolean>;
  /** Asks for one of the choices, and gives its index. */
  select(question: string, choices: readonly string[]): Promise<number>;
}

/** An event about one item. */
export interface ItemEvent {
  /** The item as it is now, or as it last was if it is gone. */
  readonly item: Item;
}

/** An event about a journal entry. */
export interface EntryEvent {
  /** The entry's path from the working directory. */
  readonly path: string;
  /** The entry's type, such as `day`. */
  readonly type: string;
  /** The first day of its period. */
  readonly date: string;
}

/** What recipes can listen to. Each fires after the write, and never in a dry run. */
export interface Events {
  /** A task was added or captured. */
  readonly taskAdded: ItemEvent;
  /** A task, or one occurrence of it, was done. */
  readonly taskDone: ItemEvent;
  /** A task, or one occurrence of it, was cancelled. */
  readonly taskCancelled: ItemEvent;
  /** A closed task was opened again. */
  readonly taskReopened: ItemEvent;
  /** Any edit changed an item. */
  readonly itemChanged: ItemEvent;
  /** A clock started. */
  readonly clockIn: ItemEvent;
  /** A clock stopped. */
  readonly clockOut: ItemEvent;
  /** A journal entry was created. */
  readonly entryCreated: EntryEvent;
}

/**
 * A part of a dashboard. It is a list of items, unless it has one of `agenda`, `habits`, `clock`
 * and `run`. `query` and `match` narrow all but the last.
 */
export interface DashboardSection {
  /** Its heading. */
  readonly title?: string;
  /** A query, such as `tag:work is:overdue`. */
  readonly query?: string;
  /** A match in Org's syntax. */
  readonly match?: string;
  /** md-agenda's filter objects. An item must pass one of them. */
  readonly filters?: readonly MdAgendaFilter[];
  /** List every item, not only open tasks. */
  readonly all?: boolean;
  /** The list's order, such as `deadline,-priority`. */
  readonly sort?: string;
  /** What to group the list by, such as `file` or `tag`. */
  readonly group?: string;
  /** The most items to list. */
  readonly limit?: number;
  /** An agenda: `day`, `week`, `month`, a WHEN, a number of days, or true for the usual ones. */
  readonly agenda?: string | number | true;
  /** The habit graphs. */
  readonly habits?: true;
  /** A clock report: for days given as for `agenda`, or true for all time. */
  readonly clock?: string | number | true;
  /** What the clock report has a row for. */
  readonly by?: ClockGrouping;
  /** Makes the section: items to list, or text. */
  readonly run?: (
    context: RecipeContext,
  ) => readonly Item[] | string | Promise<readonly Item[] | string>;
}

/** A filter of md-agenda.nvim's dashboard. Every part must hold; empty ones are ignored. */
export interface MdAgendaFilter {
  /** Keywords, of which the item has one. */
  readonly type?: readonly string[];
  /** Tags: all of `AND`, and one of `OR`. */
  readonly tags?: { readonly AND?: readonly string[]; readonly OR?: readonly string[] };
  /** `none`, `today`, `past`, `nearFuture`, `before-2026-03-10` or `after-2026-03-10`. */
  readonly deadline?: string;
  /** As `deadline`. */
  readonly scheduled?: string;
}

/** What a clock report has a row for. */
export type ClockGrouping = "item" | "file" | "tag" | "day";

/** The journal's layout and templates. */
export interface JournalConfig {
  /** The folder that entries' paths start from; the notebook's root by default. */
  readonly root?: string | ((context: RecipeContext) => string | Promise<string>);
  /** Takes another tool's paths, templates, date formats and week numbers. */
  readonly preset?: "journal.nvim" | "daily-notes.nvim" | "neorg";
  /** The extension of entries; `md` by default. */
  readonly extension?: string;
  /** What a bare `journal` opens, such as `this week`; `today` by default. */
  readonly default?: string;
  /** The heading of an entry that new and carried tasks go under. It is made if it is missing. */
  readonly tasksHeading?: string;
  /** Entry types by name. They merge with the built-in ones key by key. */
  readonly entries?: Readonly<Record<string, EntryType>>;
}

/** A kind of journal entry. */
export interface EntryType {
  /** A strftime format for the path from `journal.root`, without the extension. */
  readonly path?: string | EntryFunction;
  /** What a new entry holds: strftime directives and `{{variables}}` are filled in. */
  readonly template?: string | EntryFunction;
  /** A file, from the notebook's root, that holds the template. */
  readonly templateFile?: string;
  /** The length of one period; a day by default. */
  readonly every?: EntryInterval;
  /** The weekday that names each week's entry, or an ISO date that periods are counted from. */
  readonly anchor?: string;
  /** Types beneath this one, as `week` is in `journal work week`. */
  readonly entries?: Readonly<Record<string, EntryType>>;
}

/** The length of an entry's period. The parts add up. */
export interface EntryInterval {
  /** Hours on the wall clock. */
  readonly hours?: number;
  /** Days. */
  readonly days?: number;
  /** Weeks. */
  readonly weeks?: number;
  /** Months. */
  readonly months?: number;
  /** Years. */
  readonly years?: number;
}

/** Gives an entry's path or template. The result is then filled in as a written one is. */
export type EntryFunction = (context: EntryContext) => string | Promise<string>;

/** What an entry type's functions are handed. */
export interface EntryContext extends RecipeContext {
  /** The first day of the entry's period. */
  readonly date: Temporal.PlainDate;
  /** Its last day. */
  readonly end: Temporal.PlainDate;
  /** The start of a period of hours; for any other, the time in the phrase or on the clock. */
  readonly time: Temporal.PlainTime;
  /** The values given with `--var`. */
  readonly vars: Readonly<Record<string, string>>;
  /** Makes a title fit for a template: it is not filled in, and makes no task or date. */
  readonly quote: (text: string) => string;
}

/** What a note can be exported as. */
export type ExportFormat =
  | "html"
  | "md"
  | "org"
  | "latex"
  | "pdf"
  | "odt"
  | "docx"
  | "texinfo"
  | "text";

/** The settings of `publish`. */
export interface PublishConfig {
  /** The projects, by name. */
  readonly projects?: Readonly<Record<string, PublishProject>>;
}

/** A folder of notes that is exported as a whole. */
export interface PublishProject {
  /** The folder of notes, from the notebook's root. */
  readonly source: string;
  /** The folder to write, from the notebook's root. */
  readonly output: string;
  /** `html` by default. */
  readonly format?: ExportFormat;
  /** Globs, from `source`, of files to leave out. */
  readonly exclude?: readonly string[];
  /** Globs, from `source`, of files to copy although no page links to them. */
  readonly attachments?: readonly string[];
  /** A CSS file, from `source`, for every HTML page. */
  readonly stylesheet?: string;
  /** The page that lists all others. It is written unless this is false. */
  readonly sitemap?: boolean | SitemapConfig;
  /** End each HTML page with links to the site map, and to its neighbours there. */
  readonly navigation?: boolean;
}

/** The form of a site map. */
export interface SitemapConfig {
  /** Its name without an extension; `sitemap` by default. */
  readonly file?: string;
  /** `Site map` by default. */
  readonly title?: string;
  /** Pages beneath their folders (the default), or in one list. */
  readonly style?: "tree" | "list";
  /** By title (the default), or by the date that each note states. */
  readonly sort?: "title" | "oldest" | "newest";
}

/** A rule of your own for `check`. */
export interface RecipeCheck {
  /** Its severity, unless `check.rules` gives another. An error stops a commit. */
  readonly level: "error" | "warning" | "off";
  /** Looks at one note. */
  readonly run: (context: CheckContext) => unknown;
}

/** What a recipe's check is handed. The note may be staged or unsaved, so read it from here. */
export interface CheckContext extends DateContext {
  /** The path from the notebook's root. */
  readonly file: string;
  /** The note's text, with `\n` line ends. */
  readonly text: string;
  /** All of its items, in the order of their lines. */
  readonly items: readonly Item[];
  /** Adds a problem. */
  readonly report: (problem: ReportedProblem) => void;
}

/** What a recipe's check has found. */
export interface ReportedProblem {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. The line is marked from there to its end. */
  readonly column?: number;
  /** What is wrong. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
}

/** Gives the whole output of a view. Nothing is added to it, not even a final newline. */
export type RecipeFormat = (context: FormatContext) => string | Promise<string>;

/** What a recipe's format is handed. */
export interface FormatContext extends DateContext {
  /** The rows that `--format json` prints. In a dashboard, not every row is an item. */
  readonly rows: readonly (Partial<Item> & Readonly<Record<string, unknown>>)[];
  /** The command that was run. */
  readonly command: "agenda" | "list" | "dashboard" | "habits";
}

/** A flag of a recipe's command. */
export interface RecipeFlag {
  /** A boolean flag takes no value. One that is true by default is switched off by `--no-NAME`. */
  readonly type: "string" | "boolean" | "number";
  /** One line for `--help`. */
  readonly summary: string;
  /** Its value when it is not given; otherwise that is undefined, or false for a boolean. */
  readonly default?: string | boolean | number;
}

/** The values of a command's flags, by name. */
export type RecipeFlagValues = Readonly<Record<string, string | boolean | number | undefined>>;

/** Something wrong that does not stop the work. */
export interface Diagnostic extends Place {
  /** A name for this kind of problem, such as `impossible-date`. */
  readonly rule: string;
  /** The cause. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** The syntax that an item is written in; `ical` for a calendar's event. More names may follow. */
export type DialectName = "org" | "markdown-org" | "md-agenda" | "checklist" | "logseq" | "ical";

/** What a keyword means. `none` is for an item that is no task. */
export type Status = "open" | "done" | "cancelled" | "none";

/** What a date is to its item. */
export type DateKind = "scheduled" | "deadline" | "event";

/** A count such as `(2/5)` or `[2/5]`. `[33%]` is 33 of 100. */
export interface Progress {
  /** How much is done. */
  readonly done: number;
  /** How much there is. */
  readonly total: number;
}

/** One stamp of an item. */
export interface ItemDate {
  /** What the date is to its item. */
  readonly kind: DateKind;
  /** `2026-03-10` or `2026-03-10T09:30`; null for a diary expression. */
  readonly start: string | null;
  /** The end of a range of days or of times, in the same form. */
  readonly end: string | null;
  /** The repeater or the diary expression, as written. */
  readonly repeat: string | null;
}

/** A heading, a checklist line or a Logseq block, with the fields that `--format json` prints. */
export interface Item {
  /** `work.md:12`, from the working directory. */
  readonly ref: string;
  /** A fingerprint of the item's own text, by which it is found after lines have moved. */
  readonly hash: string;
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** The item's first line, from 1. */
  readonly line: number;
  /** The syntax that it is written in. */
  readonly dialect: DialectName;
  /** The heading's depth; 0 for a checklist line or a Logseq block. */
  readonly level: number;
  /** The titles of its ancestors, outermost first. */
  readonly path: readonly string[];
  /** The text without keyword, priority, tags, progress and checklist fields. */
  readonly title: string;
  /** The keyword as written, such as `TODO`. */
  readonly keyword: string | null;
  /** What the keyword means. */
  readonly status: Status;
  /** `"A"`, `"B"`, … or a number as a string. */
  readonly priority: string | null;
  /** Its tags without `#`, inherited ones included. */
  readonly tags: readonly string[];
  /** When to work on it: `2026-03-10` or `2026-03-10T09:30`. */
  readonly scheduled: string | null;
  /** When it is due. */
  readonly deadline: string | null;
  /** When it was done or cancelled. */
  readonly closed: string | null;
  /** When it was written down. */
  readonly created: string | null;
  /** A checklist's 🛫 date. */
  readonly start: string | null;
  /** The repeater as written, such as `+1w` or `every week on Monday`. */
  readonly repeat: string | null;
  /** Every scheduled, deadline and event stamp. */
  readonly dates: readonly ItemDate[];
  /** Its progress cookie. */
  readonly progress: Progress | null;
  /** Its `ID` property or 🆔. */
  readonly id: string | null;
  /** Its own properties, under their keys as written. */
  readonly properties: Readonly<Record<string, string>>;
  /** The sum of its own closed clocks. */
  readonly clockedMinutes: number;
  /** Its `Effort` property. */
  readonly effortMinutes: number | null;
  /** Its inherited `CATEGORY` property, else `#+CATEGORY`, else the file's name without extension. */
  readonly category: string;
}

/** Which notebook to open, and how. Each option is a flag of the command line. */
export interface OpenOptions {
  /** Folders or files; the first is the root. By default the notebook is found as the CLI does. */
  readonly dir?: string | readonly string[];
  /** A settings file to use in place of the notebook's own, or false for no settings at all. */
  readonly config?: string | false;
  /** Stops the clock at a local time such as `2026-03-10T09:30`. */
  readonly now?: string;
  /** An IANA time zone; by default that of the settings, else the system's. */
  readonly timeZone?: string;
  /** False reads every note afresh, and keeps nothing. */
  readonly cache?: boolean;
  /** False leaves the events of outside calendars out of every agenda, dashboard and reminder. */
  readonly calendars?: boolean;
  /** Makes every write a dry run. */
  readonly dryRun?: boolean;
  /** What untrusted TypeScript settings cause: a `TrustError` (the default), or a warning. */
  readonly untrusted?: "refuse" | "skip";
  /** The folder that paths and refs start from; by default the process's. */
  readonly cwd?: string;
  /** The environment, or a way to look into it; by default the process's. */
  readonly env?: Readonly<Record<string, string>> | ((name: string) => string | undefined);
  /** Asks the user where a choice is needed. Without it such a call is refused. */
  readonly ask?: Prompter;
  /** Gets each warning once. By default they go to stderr. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Is told of each write, and of each that a dry run leaves out. */
  readonly onWrite?: (write: WriteResult) => void;
  /** Is told how many files a read has got through, of those found so far. A promise pauses the read. */
  readonly onProgress?: (done: number, total: number) => void | Promise<void>;
}

/** Options of `readItems`. `keywords` and `timeZone` are the settings of those names. */
export interface ReadItemsOptions extends Pick<Config, "keywords" | "timeZone"> {
  /** The name that the items' `file` and `ref` get; `note.md` by default. */
  readonly file?: string;
  /** Gets each warning, such as for an impossible date. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

/** What `trustNotebook` returns. */
export interface TrustResult {
  /** The absolute path of the folder that the record is for. */
  readonly folder: string;
  /** Whether it is trusted now. */
  readonly trusted: boolean;
  /** The settings and modules that need trust again when they change. */
  readonly paths: readonly string[];
}

/** Options of every method that writes. */
export interface WriteOptions {
  /** Work out the changes, but write nothing and fire no event. */
  readonly dryRun?: boolean;
}

/** What a write did to one file. Texts have `\n` line ends, whatever the file has. */
export interface FileChange {
  /** The path from the working directory. */
  readonly path: string;
  /** The text before, or null for a new file. */
  readonly before: string | null;
  /** The text after, or null for a removed file. */
  readonly after: string | null;
}

/** A file or folder that got another path. */
export interface FileRename {
  /** The old path, from the working directory. */
  readonly from: string;
  /** The new path, from the working directory. */
  readonly to: string;
}

/** What every method that writes returns. */
export interface WriteResult {
  /** The files that changed, or that would have. */
  readonly changes: readonly FileChange[];
  /** Whether this was a dry run. */
  readonly dryRun: boolean;
  /** What moved, if anything did. That comes after the `changes`, which have the old paths. */
  readonly renames?: readonly FileRename[];
}

/** A folder of notes. Each command is a method of its name, and reads the files as they are now. */
export interface Notebook
  extends
    Listing,
    AgendaViews,
    OutsideCalendars,
    Reminding,
    Editing,
    Journaling,
    Blocks,
    Documents,
    Checking,
    Undoing,
    Scripting,
    GitHooks,
    SettingUp {
  /** The absolute path of the notebook's folder. */
  readonly root: string;
  /** The local date and time, such as `2026-03-10T09:30`. */
  readonly now: string;
  /** The current day, such as `2026-03-10`. It follows `dayStartsAt`. */
  readonly today: string;
  /** The settings in force: the user's, the notebook's and their recipes', merged. */
  readonly settings: Config;
  /** The notes, as paths from the root. */
  files(): Promise<string[]>;
}

/** The views of a notebook that pick and arrange items. */
export interface Listing extends Queries, Searching, StatusView, Dashboards, Calendars {}

/** Changing items. Each call is one step of the undo history, written in each item's dialect. */
export interface Editing extends ItemEditing, Capturing, Clocking, Restructuring {}

/** Tables, dynamic blocks and export. */
export interface Documents extends Tables, Exporting {}

/** Which items to give, and in what order. */
export interface ItemsOptions {
  /** A match in Org's syntax, such as `+work-boss`. It looks at every item. */
  readonly match?: string;
  /** Look at every item, not only at open tasks. */
  readonly all?: boolean;
  /** Keys such as `deadline,-priority`. By default: priority, date, file and line. */
  readonly sort?: string;
  /** The most items to give. */
  readonly limit?: number;
}

/** What `list` shows. */
export interface ListOptions extends ItemsOptions, FilterOptions {
  /** What to group by, such as `file`, `tag`, `state`, `priority` or `date`. */
  readonly group?: string;
  /**
   * The inside of an Obsidian Tasks block, such as `not done`. It looks at every checklist line that
   * `where` and `match` pick, and does its own sorting and grouping.
   */
  readonly tasksQuery?: string;
}

/** The items that share a file, a tag or another value. */
export interface ItemGroup {
  /** The value; null for the items without one, and for a list that is not grouped. */
  readonly key: string | null;
  /** Its items. One with two tags is in the groups of both. */
  readonly items: readonly Item[];
}

/** What `list` found. */
export interface ItemList {
  /** The items, each once, group by group. */
  readonly items: readonly Item[];
  /** How many there were before `limit`. */
  readonly total: number;
  /** What they are grouped by: a key, or the `group by` lines of a Tasks query. */
  readonly group: string | null;
  /** The groups; a single one when `group` is null. */
  readonly groups: readonly ItemGroup[];
  /** The Tasks query that made the list, if one did. Each group's `key` is then its whole name. */
  readonly tasksQuery?: string;
}

/** Why a `tasks` block could not be run. */
export interface TasksBlockError {
  /** The block's note, as a path from the working directory. */
  readonly file: string;
  /** The line of the first bad instruction, or the block's first if that is in the global query. */
  readonly line: number;
  /** The instruction, and what is wrong with it. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy: string;
}

/** An item with its text. */
export interface ItemDetails extends Item {
  /** Its lines as written, with everything beneath it. */
  readonly text: string;
}

/** A tag, and how much it is used. */
export interface TagCount {
  /** The tag, without `#`. */
  readonly tag: string;
  /** The items that have or inherit it. */
  readonly count: number;
  /** How many of those are open tasks. */
  readonly open: number;
}

/** What `outline` shows. */
export interface OutlineOptions extends FilterOptions {
  /** One file or folder, from the working directory; by default the whole notebook. */
  readonly file?: string;
  /** How many levels to show. */
  readonly depth?: number;
}

/** An item in its file's tree. */
export interface OutlineRow extends Item {
  /** 1 for an item without a parent, 2 for its children, and so on. */
  readonly depth: number;
  /** False for an item that is only there as the ancestor of a match. */
  readonly matched: boolean;
}

/** The views that a query gives. */
export interface Queries {
  /**
   * The open tasks that a query picks, most urgent first. As with `list`, a query that asks for
   * closed items, such as `is:done`, looks at every item.
   */
  items(query?: string, options?: ItemsOptions): Promise<Item[]>;
  /** The same items as `items`, with their groups and their number before `limit`. */
  list(options?: ListOptions): Promise<ItemList>;
  /** One item in full, by a REF or by a row from an earlier call. */
  show(ref: Ref): Promise<ItemDetails>;
  /** The tags in use, by name. */
  tags(options?: FilterOptions): Promise<TagCount[]>;
  /** The tree of items, by file and line. With a filter, its matches and their ancestors. */
  outline(options?: OutlineOptions): Promise<OutlineRow[]>;
}

/**
 * Names one item: `FILE:LINE`, `FILE:LINE@HASH`, `id:ID`, words of its title, or the item itself.
 * An item is found again after lines have moved, and is refused once its own text has changed.
 */
export type Ref = string | Pick<Item, "file" | "line" | "hash">;

/** The items of an edit: one, several, or what `items(where)` gives. All change, or none does. */
export type Refs = Ref | readonly Ref[] | { readonly where: string };

/** Picks items. */
export interface FilterOptions {
  /** A query, such as `tag:work priority<=B`. */
  readonly where?: string;
  /** A match in Org's syntax, such as `+work-boss`. */
  readonly match?: string;
}

/** Which reminders to give, and how. Each way of announcing them keeps a record of its own. */
export interface RemindOptions extends FilterOptions {
  /** Shows a desktop notification for each. */
  readonly notify?: boolean;
  /** Commands to run for each: a program and its arguments. They get it in `DAYBOOK_` variables. */
  readonly exec?: readonly (readonly string[])[];
  /** Only tells what is due, and neither announces nor records it. */
  readonly dryRun?: boolean;
}

/** Something that is about to start. */
export interface Reminder extends AgendaRow {
  /** The minutes until it starts; negative after that. */
  readonly minutesLeft: number;
}

/** What `remind` did. */
export interface RemindResult {
  /** Those that are due and were not given before, the earliest first. */
  readonly reminders: readonly Reminder[];
  /** The notifications and commands that failed. The next call tries them again. */
  readonly failures: readonly Failure[];
}

/** Reminders. */
export interface Reminding {
  /** Gives each reminder that is due, once, however many processes ask. */
  remind(options?: RemindOptions): Promise<RemindResult>;
}

/** What a script or a recipe's command is run with. */
export interface RunOptions {
  /** Its arguments. */
  readonly args?: readonly string[];
  /** Gets each line that it prints; by default `console.log`. */
  readonly print?: (text: string) => void;
  /** Runs it as one transaction. */
  readonly atomic?: boolean;
}

/** What a recipe's command is run with. */
export interface CommandOptions extends RunOptions {
  /** Values for the flags that it declares. */
  readonly flags?: RecipeFlagValues;
}

/** Options of `transaction`. */
export interface TransactionOptions extends WriteOptions {
  /** What `history` calls the step; by default it is named after its first edit. */
  readonly label?: string;
}

/** What `transaction` returns. */
export interface TransactionResult<Value> extends WriteResult {
  /** What the function returned. */
  readonly value: Value;
}

/** A note, as `read` gives it. */
export interface NoteContents {
  /** The path from the notebook's root, with `/`. */
  readonly file: string;
  /** Its text, with `\n` line ends and a final newline, whatever the file has. */
  readonly text: string;
  /** The title that it states, else the `#` heading that it starts with, else its file's name. */
  readonly title: string;
  /** Its front matter, or an Org file's keywords, in upper case, and its top drawer. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** All of its items, in the order of their lines. */
  readonly items: readonly Item[];
}

/** A bundled recipe, or one that the settings import. */
export interface RecipeRow {
  /** A bundled recipe's name; for another, its `name` or its file. */
  readonly name: string;
  /** Whether it comes with daybook. */
  readonly bundled: boolean;
  /** Whether the settings switch it on. */
  readonly enabled: boolean;
  /** What a bundled recipe is for. */
  readonly summary: string | null;
  /** What it defines, such as `commands.timesheet`. */
  readonly defines: readonly string[];
  /** The names of a bundled recipe's options. */
  readonly options: readonly string[];
}

/** Transactions, the text of notes, settings, scripts and recipes. */
export interface Scripting {
  /**
   * Runs a function once, and writes all of its edits at the end, as one step of `undo`. Each read
   * inside sees the edits so far. If it throws, nothing is written; nor if a file that it changed
   * was changed on disk meanwhile, which is a `ConflictError`.
   */
  transaction<Value>(
    run: (notebook: RecipeContext["notebook"]) => Value | Promise<Value>,
    options?: TransactionOptions,
  ): Promise<TransactionResult<Value>>;
  /** A note's text, title, properties and items. `path` is from the root. */
  read(path: string): Promise<NoteContents>;
  /**
   * Creates or changes a note, which keeps its encoding and line ends. `path` is from the root. A
   * function gets the present text, or `""` for a new note, and is called again if another program
   * saves the note meanwhile.
   */
  write(
    path: string,
    text: string | ((text: string) => string | Promise<string>),
    options?: WriteOptions,
  ): Promise<WriteResult>;
  /** The settings in force, and where each came from. */
  config(): Promise<SettingRow[]>;
  /** Calls a script's default export. Naming the script is trusting it. */
  run(script: string, options?: RunOptions): Promise<void>;
  /** Runs a command that the settings or a recipe define. */
  command(name: string, options?: CommandOptions): Promise<void>;
  /** The bundled recipes, then the notebook's own. */
  recipes(): Promise<RecipeRow[]>;
  /** A bundled recipe's source, ready to be saved beside the settings. */
  recipeSource(name: string): Promise<string>;
}

/** Options of `search`. */
export interface SearchOptions {
  /** Take each of the words as a regular expression. */
  readonly regex?: boolean;
  /** Only journal entries that start on or after this WHEN. */
  readonly from?: string;
  /** Only journal entries that start on or before this WHEN. */
  readonly to?: string;
  /** Only the lines of the items that this query picks, whether they are open or not. */
  readonly where?: string;
  /** The most rows to give. */
  readonly limit?: number;
}

/** A line that `search` found. */
export interface SearchRow {
  /** `PATH:LINE`, with the path from the working directory. */
  readonly ref: string;
  /** The path from the notebook's root. */
  readonly file: string;
  /** The line, from 1. */
  readonly line: number;
  /** The line's text, without the white space around it. */
  readonly text: string;
  /** The titles of the headings above it, outermost first. */
  readonly path: readonly string[];
  /** The first day of its journal entry, such as `2026-03-10`; null in any other note. */
  readonly date: string | null;
}

/** Finding text. */
export interface Searching {
  /**
   * The lines that hold every word, in any letter case. Journal entries come first, the newest on
   * top, and then the other notes by file and line.
   */
  search(words: string | readonly string[], options?: SearchOptions): Promise<SearchRow[]>;
}

/** How the day stands. */
export interface DayStatus {
  /** How many open tasks are late. */
  readonly overdue: number;
  /** How many other open tasks are due or scheduled today. */
  readonly today: number;
  /** The next of today's agenda rows that has a time and is not finished. */
  readonly next: AgendaRow | null;
  /** The running clock, as `clockStatus` gives it. */
  readonly clock: RunningClock | null;
}

/** The day at a glance. */
export interface StatusView {
  /** What is late, what is for today, what comes next and what is being clocked. */
  status(): Promise<DayStatus>;
}

/** What `update` returns, and each method that writes a table. */
export interface RefreshResult extends WriteResult {
  /** The tables or dynamic blocks that were looked at, in order. */
  readonly parts: readonly RefreshedPart[];
}

/** One table or dynamic block. */
export interface RefreshedPart {
  /** Where it now starts, such as `budget.org:12`. */
  readonly ref: string;
  /** Whether its text changed. */
  readonly changed: boolean;
}

/** Options of `tableImport`. */
export interface TableImportOptions extends WriteOptions {
  /** `FILE` for its end, or `FILE:LINE`: before that line, or in place of the table there. */
  readonly to: string;
  /** One character. By default the comma, semicolon or tab that the first rows use. */
  readonly separator?: string;
  /** Whether the first row is a header; true by default. */
  readonly header?: boolean;
  /** The file's encoding, by any label that `TextDecoder` knows. By default it is read as a note is. */
  readonly encoding?: string;
}

/** Options of `tableSort`. */
export interface TableSortOptions extends WriteOptions {
  /** Columns, as numbers from 1 or cells of the header, such as `-Price,1`. A `-` reverses one. */
  readonly by: string;
}

/** Tables and dynamic blocks. A `place` is `FILE` or `FILE:LINE`. */
export interface Tables {
  /** Aligns a note's tables, or the one at a line. */
  tableAlign(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** Applies the `#+TBLFM` formulas of a note's tables, or of the one at a line, and aligns them. */
  tableRecalc(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** Orders the rows between the rules around a line; for the header, those beneath it. */
  tableSort(place: string, options: TableSortOptions): Promise<RefreshResult>;
  /** Swaps the rows and columns of the table at a line, or of a note's only table. */
  tableTranspose(place: string, options?: WriteOptions): Promise<RefreshResult>;
  /** The cells of the table at a line, or of a note's only table. Rules are left out. */
  tableExport(place: string): Promise<string[][]>;
  /** Writes a CSV file, or CSV text, into a note as a table. */
  tableImport(
    source: string | { readonly text: string },
    options: TableImportOptions,
  ): Promise<RefreshResult>;
  /** Refreshes a note's dynamic blocks, or the one at a line. */
  update(place: string, options?: WriteOptions): Promise<RefreshResult>;
}

/** One command that `undo` can take back. */
export interface HistoryEntry {
  /** When it ran, such as `2026-03-10T09:30`. */
  readonly time: string;
  /** What it did. */
  readonly label: string;
  /** The files that it changed, as paths from the working directory. */
  readonly paths: readonly string[];
}

/** Options of `undo`. */
export interface UndoOptions extends WriteOptions {
  /** Drop the latest write from the history and change no note, to get at the one before. */
  readonly forget?: boolean;
}

/** What `undo` returns. */
export interface UndoResult extends WriteResult {
  /** The command that was taken back. */
  readonly undone: HistoryEntry;
}

/** What `redo` returns. */
export interface RedoResult extends WriteResult {
  /** The command that was done again. */
  readonly redone: HistoryEntry;
}

/** Taking writes back. */
export interface Undoing {
  /** Takes back the latest write to this notebook, and keeps what was typed since. */
  undo(options?: UndoOptions): Promise<UndoResult>;
  /** Does again what the latest `undo` took back. After any other write there is nothing to redo. */
  redo(options?: WriteOptions): Promise<RedoResult>;
  /** The writes that can be taken back, latest first. */
  history(): Promise<HistoryEntry[]>;
}

declare namespace daybook {
  /**
   * Reads a phrase such as `next friday 9am`, without a notebook. Working days are Monday to Friday.
   * Throws a `UsageError` for a phrase that cannot be read.
   */
  function parseDate(phrase: string, options?: ParseDateOptions): DateMeaning;

  /**
   * Opens a folder of notes. No note is read until a method asks, and each call sees the files as
   * they are then.
   *
   * ```ts
   * import { openNotebook } from "../../mod.ts";
   * import { assertEquals } from "../../tests/support/deps.ts";
   *
   * const notebook = await openNotebook({
   *   dir: "examples/notebook",
   *   now: "2026-03-10T09:30",
   *   cache: false,
   * });
   * const [late] = await notebook.items("is:overdue");
   * const { changes } = await notebook.done(late, { dryRun: true });
   * assertEquals(changes.map((change) => change.path), [`examples/notebook/${late.file}`]);
   * ```
   *
   * @throws {UsageError} For a missing folder, or an unreadable time or zone.
   * @throws {ConfigError} For a setting that is unknown or has the wrong type.
   * @throws {TrustError} For TypeScript settings that are not trusted.
   */
  function openNotebook(options?: OpenOptions): Promise<Notebook>;

  /**
   * Reads the items of a text, with no disk. The extension of `file` says whether it is Org or
   * Markdown.
   *
   * ```ts
   * import { readItems } from "../../mod.ts";
   * import { assertEquals } from "../../tests/support/deps.ts";
   *
   * const [task] = readItems("- [ ] Buy stamps #errand 📅 2026-03-12", { file: "home.md" });
   * assertEquals([task.title, task.tags, task.deadline], ["Buy stamps", ["errand"], "2026-03-12"]);
   * ```
   *
   * @throws {UsageError} For a `file` that is neither Org nor Markdown.
   */
  function readItems(text: string, options?: ReadItemsOptions): Item[];

  /**
   * Lets a notebook's TypeScript settings run, and its settings reach outside its folder, until they
   * or a local module that they import change. With `revoke`, takes that back. Runs none of them.
   */
  function trustNotebook(
    options?: OpenOptions & { readonly revoke?: boolean },
  ): Promise<TrustResult>;

  /** The base of every error that daybook throws on purpose. `message` is the cause alone. */
  class DaybookError extends Error {
    /** The name of the error's class. */
    override readonly name: string;
    /** The command's exit status: 1 for refused or failed, 2 for a wrong call. */
    readonly exitCode: number;
    /** Where the fault is. */
    readonly place: Place;
    /** What to do about it. */
    readonly remedy: string | null;

    /** Makes an error from its cause, place and remedy. */
    constructor(message: string, details?: ErrorDetails);
  }

  /** The call was wrong: an unknown flag, a missing folder, an unreadable date or query. */
  class UsageError extends DaybookError {
    /** The name of the error's class. */
    override readonly name: string;
    /** Always 2. */
    override readonly exitCode: number;
  }

  /** A setting is unknown, has the wrong type, or cannot be read. */
  class ConfigError extends UsageError {
    /** The name of the error's class. */
    override readonly name: string;
  }

  /** The request was understood, but the notes or a limit do not allow it. Nothing was written. */
  class RefusalError extends DaybookError {
    /** The name of the error's class. */
    override readonly name: string;
  }

  /** A REF names no item, several items, or an item that has changed. */
  class RefError extends RefusalError {
    /** The name of the error's class. */
    override readonly name: string;
  }

  /** The notebook must be trusted with `daybook trust` first. */
  class TrustError extends RefusalError {
    /** The name of the error's class. */
    override readonly name: string;
  }

  /** A file could not be read or written. Every file is as it was. */
  class FileError extends DaybookError {
    /** The name of the error's class. */
    override readonly name: string;
  }

  /** A file changed between being read and being written. Every file is as it was. */
  class ConflictError extends FileError {
    /** The name of the error's class. */
    override readonly name: string;
  }

  /** A recipe failed to load, threw, or returned the wrong shape. */
  class RecipeError extends DaybookError {
    /** The name of the error's class. */
    override readonly name: string;
  }

  /** The tasks that `daybook extract --tasks` prints as JSON. It reads no settings. */
  function extract(
    options: ExtractOptions & { readonly agenda: "tasks" },
  ): Promise<ExtractEntry[]>;

  /** The days that `daybook extract` prints as JSON. It reads no settings. */
  function extract(
    options?: ExtractOptions & { readonly agenda?: "day" | "week" | "month" | "month-grid" },
  ): Promise<ExtractDay[]>;

  /** What `daybook extract` prints as JSON: tasks or days, as `agenda` says. */
  function extract(options: ExtractOptions): Promise<ExtractEntry[] | ExtractDay[]>;
}

export {};
