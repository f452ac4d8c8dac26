/**
 * The first release's declarations. Where one names another, it names today's, as a script that
 * imports both would: so each is compared by itself, and a type may grow without upsetting the rest.
 */
import type * as today from "../../../mod.ts";

export type AgendaReason =
  | "scheduled"
  | "deadline"
  | "event"
  | "scheduled-past"
  | "deadline-past"
  | "scheduled-soon"
  | "deadline-soon"
  | "completed";

export interface AgendaRow extends today.Item {
  readonly date: string;
  readonly time: string | null;
  readonly endTime: string | null;
  readonly reason: today.AgendaReason;
  readonly offset: number;
  readonly label: string | null;
}

export type AgendaSpan = "day" | "week" | "month" | "quarter" | "year";

export interface WindowOptions {
  readonly span?: today.AgendaSpan;
  readonly when?: string;
  readonly from?: string;
  readonly to?: string;
  readonly days?: number;
}

export interface FilterOptions {
  readonly where?: string;
  readonly match?: string;
}

export interface AgendaOptions extends today.WindowOptions, today.FilterOptions {
  readonly log?: boolean;
}

export interface AgendaWindow {
  readonly from: string;
  readonly to: string;
  readonly span: today.AgendaSpan | null;
  readonly today: string;
  readonly time: string;
  readonly weekStart: number;
  readonly locale: string | null;
}

export type HabitMark =
  | "done"
  | "progress"
  | "missed"
  | "free"
  | "scheduled"
  | "scheduled-past"
  | "deadline";

export interface HabitDay {
  readonly date: string;
  readonly mark: today.HabitMark;
}

export interface HabitRow extends today.Item {
  readonly streak: number;
  readonly days: readonly today.HabitDay[];
}

export interface HabitOptions extends today.FilterOptions {
  readonly past?: number;
  readonly future?: number;
}

export interface TimelineOptions extends today.FilterOptions {
  readonly file?: string;
}

export interface TimelineRow extends today.Item {
  readonly date: string;
  readonly time: string | null;
  readonly endDate: string | null;
  readonly endTime: string | null;
  readonly reason: today.DateKind | "completed";
}

export interface Holiday {
  readonly date: string;
  readonly name: string | null;
}

export type ClockGrouping = "item" | "file" | "tag" | "day";

export interface ClockReportOptions extends today.WindowOptions, today.FilterOptions {
  readonly by?: today.ClockGrouping;
}

export interface ClockItemRow extends today.Item {
  readonly ownMinutes: number;
  readonly minutes: number;
}

export interface ClockGroupRow {
  readonly key: string | null;
  readonly minutes: number;
  readonly effortMinutes: number | null;
}

export interface ClockTotals {
  readonly from: string | null;
  readonly to: string | null;
  readonly minutes: number;
}

export interface ClockItemReport extends today.ClockTotals {
  readonly by: "item";
  readonly rows: readonly today.ClockItemRow[];
}

export interface ClockGroupReport extends today.ClockTotals {
  readonly by: "file" | "tag" | "day";
  readonly rows: readonly today.ClockGroupRow[];
}

export type ClockReport = today.ClockItemReport | today.ClockGroupReport;

export interface AgendaViews {
  agenda(options?: today.AgendaOptions): Promise<today.AgendaRow[]>;
  agendaWindow(options?: today.WindowOptions): Promise<today.AgendaWindow>;
  habits(options?: today.HabitOptions): Promise<today.HabitRow[]>;
  timeline(options?: today.TimelineOptions): Promise<today.TimelineRow[]>;
  holidays(year?: number): Promise<today.Holiday[]>;
  clockReport(
    options?: today.ClockReportOptions & { readonly by?: "item" },
  ): Promise<today.ClockItemReport>;
  clockReport(
    options: today.ClockReportOptions & { readonly by: today.ClockGroupReport["by"] },
  ): Promise<today.ClockGroupReport>;
  clockReport(options?: today.ClockReportOptions): Promise<today.ClockReport>;
}

export interface SourceBlock {
  readonly ref: string;
  readonly file: string;
  readonly line: number;
  readonly lastLine: number;
  readonly kind: "block" | "call" | "inline" | "inline-call";
  readonly language: string | null;
  readonly name: string | null;
  readonly heading: string | null;
  readonly headerArgs: Readonly<Record<string, string>>;
  readonly code: string;
  readonly hasResult: boolean;
}

export interface ConsentOptions extends today.WriteOptions {
  readonly yes?: boolean;
  readonly timeout?: number;
}

export interface BlockRunOptions extends today.ConsentOptions {
  readonly name?: string;
}

export interface BlockRun extends today.SourceBlock {
  readonly status: "ran" | "cached" | "skipped";
  readonly reason: string | null;
  readonly result: string | null;
  readonly stderr: string;
}

export interface BlockRunResult extends today.WriteResult {
  readonly blocks: readonly today.BlockRun[];
}

export interface BlockEditResult extends today.WriteResult {
  readonly ref: string;
}

export type CodeEditor = (code: string, extension: string) => string | Promise<string>;

export interface TangleOptions extends today.ConsentOptions {
  readonly check?: boolean;
}

export interface TangledFile {
  readonly path: string;
  readonly blocks: number;
  readonly changed: boolean;
}

export interface TangleResult extends today.WriteResult {
  readonly files: readonly today.TangledFile[];
}

export interface DetangleResult extends today.WriteResult {
  readonly blocks: readonly today.SourceBlock[];
}

export interface Blocks {
  blockList(file: string): Promise<today.SourceBlock[]>;
  blockRun(target: string, options?: today.BlockRunOptions): Promise<today.BlockRunResult>;
  blockWrap(
    target: string,
    type: string,
    options?: today.WriteOptions,
  ): Promise<today.BlockEditResult>;
  blockEdit(
    target: string,
    code: string | today.CodeEditor,
    options?: today.WriteOptions,
  ): Promise<today.BlockEditResult>;
  tangle(
    files: string | readonly string[],
    options?: today.TangleOptions,
  ): Promise<today.TangleResult>;
  detangle(file: string, options?: today.ConsentOptions): Promise<today.DetangleResult>;
}

export interface CheckOptions extends today.WriteOptions {
  readonly files?: readonly string[];
  readonly staged?: boolean;
  readonly fix?: boolean;
}

export interface Problem {
  readonly ref: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly severity: "error" | "warning";
  readonly rule: string;
  readonly message: string;
  readonly remedy: string;
  readonly excerpt: string | null;
  readonly fixable: boolean;
}

export interface CheckResult extends today.WriteResult {
  readonly problems: readonly today.Problem[];
  readonly fixed: readonly today.Problem[];
  readonly checked: number;
}

export interface LinksOptions {
  readonly file?: string;
  readonly to?: today.Ref;
}

export interface LinkEnd {
  readonly ref: string;
  readonly file: string;
  readonly line: number | null;
  readonly title: string | null;
}

export interface Link extends today.LinkEnd {
  readonly line: number;
  readonly column: number;
  readonly kind: "org" | "markdown" | "wiki";
  readonly embed: boolean;
  readonly target: string;
  readonly label: string | null;
  readonly status: "resolved" | "broken" | "external";
  readonly to: today.LinkEnd | null;
}

export interface Checking {
  check(options?: today.CheckOptions): Promise<today.CheckResult>;
  links(options?: today.LinksOptions): Promise<today.Link[]>;
}

export interface ClockOptions extends today.WriteOptions {
  readonly at?: string;
}

export interface RunningClock extends today.Item {
  readonly since: string;
  readonly runningMinutes: number;
}

export interface Clocking {
  clockIn(ref: today.Refs, options?: today.ClockOptions): Promise<today.EditResult>;
  clockOut(options?: today.ClockOptions): Promise<today.EditResult>;
  clockCancel(options?: today.WriteOptions): Promise<today.EditResult>;
  clockAdd(
    ref: today.Refs,
    from: string,
    to: string,
    options?: today.WriteOptions,
  ): Promise<today.EditResult>;
  clockStatus(): Promise<today.RunningClock[]>;
}

export interface RefreshResult extends today.WriteResult {
  readonly parts: readonly today.RefreshedPart[];
}

export interface RefreshedPart {
  readonly ref: string;
  readonly changed: boolean;
}

export interface TableImportOptions extends today.WriteOptions {
  readonly to: string;
  readonly separator?: string;
  readonly header?: boolean;
}

export type PdfEngine = "xelatex" | "lualatex" | "pdflatex" | "weasyprint";

export interface ConvertOptions extends today.WriteOptions {
  readonly run?: boolean;
  readonly yes?: boolean;
  readonly engine?: today.PdfEngine;
}

export interface ExportOptions extends today.ConvertOptions {
  readonly to: today.ExportFormat;
  readonly output?: string;
}

export interface ExportResult extends today.WriteResult {
  readonly path: string | null;
  readonly text: string | null;
}

export interface PublishOptions extends today.ConvertOptions {
  readonly force?: boolean;
}

export interface PublishedFile {
  readonly project: string;
  readonly kind: "page" | "attachment" | "sitemap";
  readonly source: string | null;
  readonly path: string;
  readonly changed: boolean;
}

export interface PublishResult extends today.WriteResult {
  readonly files: readonly today.PublishedFile[];
}

export interface Documents {
  tableAlign(place: string, options?: today.WriteOptions): Promise<today.RefreshResult>;
  tableRecalc(place: string, options?: today.WriteOptions): Promise<today.RefreshResult>;
  tableExport(place: string): Promise<string[][]>;
  tableImport(
    source: string | { readonly text: string },
    options: today.TableImportOptions,
  ): Promise<today.RefreshResult>;
  update(place: string, options?: today.WriteOptions): Promise<today.RefreshResult>;
  export(place: string, options: today.ExportOptions): Promise<today.ExportResult>;
  publish(project?: string, options?: today.PublishOptions): Promise<today.PublishResult>;
}

export type Ref = string | Pick<today.Item, "file" | "line" | "hash">;

export type Refs = today.Ref | readonly today.Ref[] | { readonly where: string };

export interface ItemEdit {
  readonly before: today.Item | null;
  readonly after: today.Item | null;
  readonly changed: boolean;
  readonly next: string | null;
  readonly notices: readonly string[];
}

export interface EditResult extends today.WriteResult {
  readonly items: readonly today.Item[];
  readonly edits: readonly today.ItemEdit[];
}

export interface AddOptions extends today.WriteOptions {
  readonly to?: string;
  readonly under?: today.Ref;
  readonly scheduled?: string;
  readonly deadline?: string;
  readonly repeat?: string;
  readonly priority?: string;
  readonly tags?: readonly string[];
  readonly dialect?: today.DialectName;
}

export interface CaptureOptions extends today.WriteOptions {
  readonly variables?: Readonly<Record<string, string>>;
  readonly initial?: string;
  readonly link?: string;
  readonly date?: string;
}

export interface CloseOptions extends today.WriteOptions {
  readonly force?: boolean;
}

export type DateChange = string | { readonly by: string } | null;

export interface PlanOptions extends today.WriteOptions {
  readonly repeat?: string | null;
}

export interface TagOptions extends today.WriteOptions {
  readonly remove?: boolean;
}

export interface EditorPlace {
  readonly path: string;
  readonly line: number;
}

export interface Editing extends today.Clocking, today.Restructuring {
  add(title: string, options?: today.AddOptions): Promise<today.EditResult>;
  capture(name: string, text?: string, options?: today.CaptureOptions): Promise<today.EditResult>;
  done(refs: today.Refs, options?: today.CloseOptions): Promise<today.EditResult>;
  cancel(refs: today.Refs, options?: today.WriteOptions): Promise<today.EditResult>;
  reopen(refs: today.Refs, options?: today.WriteOptions): Promise<today.EditResult>;
  skip(refs: today.Refs, options?: today.WriteOptions): Promise<today.EditResult>;
  state(refs: today.Refs, keyword: string, options?: today.CloseOptions): Promise<today.EditResult>;
  schedule(
    refs: today.Refs,
    when: today.DateChange,
    options?: today.PlanOptions,
  ): Promise<today.EditResult>;
  deadline(
    refs: today.Refs,
    when: today.DateChange,
    options?: today.PlanOptions,
  ): Promise<today.EditResult>;
  priority(
    refs: today.Refs,
    priority: string | null,
    options?: today.WriteOptions,
  ): Promise<today.EditResult>;
  tag(
    refs: today.Refs,
    tags: string | readonly string[],
    options?: today.TagOptions,
  ): Promise<today.EditResult>;
  set(
    refs: today.Refs,
    key: string,
    value: string,
    options?: today.WriteOptions,
  ): Promise<today.EditResult>;
  unset(refs: today.Refs, key: string, options?: today.WriteOptions): Promise<today.EditResult>;
  rename(refs: today.Refs, title: string, options?: today.WriteOptions): Promise<today.EditResult>;
  progress(
    refs: today.Refs,
    amount: number | string,
    options?: today.WriteOptions,
  ): Promise<today.EditResult>;
  toggle(refs: today.Refs, options?: today.WriteOptions): Promise<today.EditResult>;
  note(refs: today.Refs, text: string, options?: today.WriteOptions): Promise<today.EditResult>;
  open(ref: today.Ref): Promise<today.EditorPlace>;
}

export interface HookStatus {
  readonly name: string;
  readonly path: string;
  readonly installed: boolean;
  readonly logs: boolean;
  readonly chained: boolean;
}

export interface HookOptions {
  readonly log?: boolean;
}

export interface CommitResult {
  readonly done: readonly today.Item[];
  readonly loggedIn: string | null;
}

export interface GitHooks {
  hooksInstall(options?: today.HookOptions): Promise<today.HookStatus[]>;
  hooksUninstall(): Promise<today.HookStatus[]>;
  hooksStatus(): Promise<today.HookStatus[]>;
  afterCommit(options?: today.HookOptions): Promise<today.CommitResult>;
}

export interface InitOptions extends today.WriteOptions {
  readonly typescript?: boolean;
}

export interface InitResult extends today.WriteResult {
  readonly notes: number;
  readonly tasks: Readonly<Partial<Record<today.DialectName, number>>>;
  readonly keywords: readonly string[];
  readonly undeclared: readonly string[];
  readonly journal: string | null;
  readonly notices: readonly string[];
}

export interface SettingUp {
  init(options?: today.InitOptions): Promise<today.InitResult>;
}

export interface DateMeaning {
  readonly period: "day" | "week" | "month" | "quarter" | "year";
  readonly start: string;
  readonly end: string;
  readonly time: string | null;
  readonly endTime: string | null;
}

export interface DateOptions {
  readonly future?: boolean;
}

export interface ParseDateOptions
  extends
    today.DateOptions,
    Pick<today.Config, "timeZone" | "dayStartsAt" | "weekStart" | "locale" | "dates"> {
  readonly now?: string;
}

export interface JournalEntry {
  readonly path: string;
  readonly file: string;
  readonly type: string;
  readonly start: string;
  readonly end: string;
  readonly exists: boolean;
}

export interface EntryOptions {
  readonly relativeTo?: string;
  readonly vars?: Readonly<Record<string, string>>;
}

export interface JournalOptions extends today.EntryOptions, today.WriteOptions {
  readonly append?: string;
  readonly heading?: string;
  readonly carry?: boolean;
}

export interface JournalResult extends today.JournalEntry, today.WriteResult {
  readonly created: boolean;
  readonly carried: readonly string[];
  readonly carriedFrom: string | null;
}

export interface Journaling {
  date(phrase: string, options?: today.DateOptions): Promise<today.DateMeaning>;
  journal(phrase?: string, options?: today.JournalOptions): Promise<today.JournalResult>;
  journalEntry(phrase?: string, options?: today.EntryOptions): Promise<today.JournalEntry>;
  journalEntries(phrase?: string): Promise<today.JournalEntry[]>;
}

export interface ItemsOptions {
  readonly match?: string;
  readonly all?: boolean;
  readonly sort?: string;
  readonly limit?: number;
}

export interface ListOptions extends today.ItemsOptions, today.FilterOptions {
  readonly group?: string;
}

export interface ItemGroup {
  readonly key: string | null;
  readonly items: readonly today.Item[];
}

export interface ItemList {
  readonly items: readonly today.Item[];
  readonly total: number;
  readonly group: string | null;
  readonly groups: readonly today.ItemGroup[];
}

export interface ItemDetails extends today.Item {
  readonly text: string;
}

export interface TagCount {
  readonly tag: string;
  readonly count: number;
  readonly open: number;
}

export interface OutlineOptions extends today.FilterOptions {
  readonly file?: string;
  readonly depth?: number;
}

export interface OutlineRow extends today.Item {
  readonly depth: number;
  readonly matched: boolean;
}

export interface Listing {
  items(query?: string, options?: today.ItemsOptions): Promise<today.Item[]>;
  list(options?: today.ListOptions): Promise<today.ItemList>;
  show(ref: today.Ref): Promise<today.ItemDetails>;
  tags(options?: today.FilterOptions): Promise<today.TagCount[]>;
  outline(options?: today.OutlineOptions): Promise<today.OutlineRow[]>;
  dashboard(name?: string): Promise<today.Dashboard>;
  dashboardNames(): Promise<string[]>;
  calendarOf(items: readonly today.Item[]): Promise<today.Calendar>;
}

export interface Calendar {
  readonly createdAt: string;
  readonly entries: readonly today.CalendarEntry[];
}

export interface CalendarEntry {
  readonly uid: string;
  readonly item: today.Item;
  readonly kind: today.DateKind | "completed" | null;
  readonly label: string | null;
  readonly start: string | null;
  readonly end: string | null;
  readonly rule: string | null;
  readonly excluded: readonly string[];
  readonly added: readonly string[];
}

export interface Dashboard {
  readonly name: string;
  readonly panels: readonly today.DashboardPanel[];
}

export type DashboardPanel =
  | today.ListPanel
  | today.AgendaPanel
  | today.HabitsPanel
  | today.ClockPanel
  | today.TextPanel;

export interface ListPanel {
  readonly kind: "list";
  readonly title: string;
  readonly list: today.ItemList;
}

export interface AgendaPanel {
  readonly kind: "agenda";
  readonly title: string;
  readonly window: today.AgendaWindow;
  readonly rows: readonly today.AgendaRow[];
}

export interface HabitsPanel {
  readonly kind: "habits";
  readonly title: string;
  readonly rows: readonly today.HabitRow[];
}

export interface ClockPanel {
  readonly kind: "clock";
  readonly title: string;
  readonly report: today.ClockReport;
}

export interface TextPanel {
  readonly kind: "text";
  readonly title: string;
  readonly text: string;
}

export interface Notebook
  extends
    today.Listing,
    today.AgendaViews,
    today.Editing,
    today.Journaling,
    today.Blocks,
    today.Documents,
    today.Checking,
    today.Undoing,
    today.Scripting,
    today.GitHooks,
    today.SettingUp {
  readonly root: string;
  readonly now: string;
  readonly today: string;
  readonly settings: today.Config;
  files(): Promise<string[]>;
}

export interface OpenOptions {
  readonly dir?: string | readonly string[];
  readonly config?: string | false;
  readonly now?: string;
  readonly timeZone?: string;
  readonly cache?: boolean;
  readonly dryRun?: boolean;
  readonly untrusted?: "refuse" | "skip";
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>> | ((name: string) => string | undefined);
  readonly ask?: today.Prompter;
  readonly onWarning?: (warning: today.Diagnostic) => void;
  readonly onWrite?: (write: today.WriteResult) => void;
  readonly onProgress?: (done: number, total: number) => void | Promise<void>;
}

export interface TrustResult {
  readonly folder: string;
  readonly trusted: boolean;
  readonly paths: readonly string[];
}

export interface Prompter {
  text(question: string, initial?: string): Promise<string>;
  confirm(question: string): Promise<boolean>;
  select(question: string, choices: readonly string[]): Promise<number>;
}

export interface ReadItemsOptions extends Pick<today.Config, "keywords" | "timeZone"> {
  readonly file?: string;
  readonly onWarning?: (warning: today.Diagnostic) => void;
}

export interface ShiftOptions extends today.WriteOptions {
  readonly only?: boolean;
}

export interface Restructuring {
  promote(refs: today.Refs, options?: today.ShiftOptions): Promise<today.EditResult>;
  demote(refs: today.Refs, options?: today.ShiftOptions): Promise<today.EditResult>;
  move(
    refs: today.Refs,
    direction: "up" | "down",
    options?: today.WriteOptions,
  ): Promise<today.EditResult>;
  sort(refs: today.Refs, by: string, options?: today.WriteOptions): Promise<today.EditResult>;
  refile(
    refs: today.Refs,
    target: today.Ref,
    options?: today.WriteOptions,
  ): Promise<today.EditResult>;
  archive(refs: today.Refs, options?: today.WriteOptions): Promise<today.EditResult>;
}

export interface SettingRow {
  readonly key: string;
  readonly value: unknown;
  readonly source: string;
}

export interface RunOptions {
  readonly args?: readonly string[];
  readonly print?: (text: string) => void;
}

export interface Scripting {
  config(): Promise<today.SettingRow[]>;
  run(script: string, options?: today.RunOptions): Promise<void>;
  command(name: string, options?: today.RunOptions): Promise<void>;
}

export interface WriteOptions {
  readonly dryRun?: boolean;
}

export interface FileChange {
  readonly path: string;
  readonly before: string | null;
  readonly after: string | null;
}

export interface WriteResult {
  readonly changes: readonly today.FileChange[];
  readonly dryRun: boolean;
}

export interface HistoryEntry {
  readonly time: string;
  readonly label: string;
  readonly paths: readonly string[];
}

export interface UndoOptions extends today.WriteOptions {
  readonly forget?: boolean;
}

export interface UndoResult extends today.WriteResult {
  readonly undone: today.HistoryEntry;
}

export interface Undoing {
  undo(options?: today.UndoOptions): Promise<today.UndoResult>;
  history(): Promise<today.HistoryEntry[]>;
}

export interface BlocksConfig {
  readonly library?: readonly string[];
}

export type BlockValue = string | number | null | readonly today.BlockValue[];

export interface LanguageConfig {
  readonly command?: readonly string[];
  readonly extension?: string;
  readonly comment?: string | readonly [start: string, end: string];
  readonly headerArgs?: string;
  readonly assign?: (name: string, value: today.BlockValue) => string;
}

export interface CaptureContext extends today.RecipeContext {
  readonly text: string;
}

export interface CaptureConfig {
  readonly description?: string;
  readonly template?: string | ((context: today.CaptureContext) => string | Promise<string>);
  readonly templateFile?: string;
  readonly file?: string;
  readonly heading?: string | readonly string[];
  readonly id?: string;
  readonly clock?: boolean;
  readonly datetree?: "day" | "week" | "month";
  readonly prepend?: boolean;
  readonly clockIn?: boolean;
}

export interface Config {
  readonly $schema?: string;
  readonly name?: string;
  readonly root?: string;
  readonly files?: readonly string[];
  readonly exclude?: readonly string[];
  readonly timeZone?: string;
  readonly locale?: string;
  readonly weekStart?: today.WeekdayName;
  readonly dayStartsAt?: string;
  readonly keywords?: readonly (readonly string[])[];
  readonly dates?: today.DatesConfig;
  readonly calendar?: today.CalendarConfig;
  readonly agenda?: today.AgendaConfig;
  readonly habits?: today.HabitsConfig;
  readonly journal?: today.JournalConfig;
  readonly dashboards?: Readonly<Record<string, readonly today.DashboardSection[]>>;
  readonly filters?: Readonly<Record<string, string | today.Filter>>;
  readonly captures?: Readonly<Record<string, today.CaptureConfig>>;
  readonly colors?: Readonly<Record<string, string>>;
  readonly check?: today.CheckConfig;
  readonly languages?: Readonly<Record<string, today.LanguageConfig>>;
  readonly blocks?: today.BlocksConfig;
  readonly publish?: today.PublishConfig;
  readonly recipes?: readonly (today.Recipe | string)[];
  readonly commands?: Readonly<Record<string, today.RecipeCommand>>;
  readonly computedDates?: Readonly<Record<string, today.ComputedDate>>;
  readonly on?: today.EventHandlers;
}

export interface AgendaConfig {
  readonly days?: number;
  readonly deadlineWarningDays?: number;
  readonly scheduledWarningDays?: number;
}

export interface HabitsConfig {
  readonly pastDays?: number;
  readonly futureDays?: number;
}

export interface CheckConfig {
  readonly rules?: Readonly<Record<string, "error" | "warning" | "off" | boolean>>;
}

export type Recipe = today.Config | (() => today.Config);

export type Filter = (item: today.Item, context: today.DateContext) => boolean;

export interface DateContext {
  readonly today: Temporal.PlainDate;
}

export type ComputedDate = (
  context: today.DateContext,
) => Temporal.PlainDate | Temporal.PlainDateTime | string;

export interface RecipeContext extends today.DateContext {
  readonly notebook: today.Notebook;
  readonly ask: today.Prompter | null;
}

export interface CommandContext extends today.RecipeContext {
  readonly args: readonly string[];
  readonly print: (text: string) => void;
}

export interface RecipeCommand {
  readonly summary: string;
  readonly usage?: string;
  readonly run: (context: today.CommandContext) => unknown;
}

export type EventHandlers = {
  readonly [Name in keyof today.Events]?: (
    event: today.Events[Name] & today.RecipeContext,
  ) => unknown;
};

export interface DashboardSection {
  readonly title?: string;
  readonly query?: string;
  readonly match?: string;
  readonly filters?: readonly today.MdAgendaFilter[];
  readonly all?: boolean;
  readonly sort?: string;
  readonly group?: string;
  readonly limit?: number;
  readonly agenda?: string | number | true;
  readonly habits?: true;
  readonly clock?: string | number | true;
  readonly by?: today.ClockGrouping;
  readonly run?: (
    context: today.RecipeContext,
  ) => readonly today.Item[] | string | Promise<readonly today.Item[] | string>;
}

export interface MdAgendaFilter {
  readonly type?: readonly string[];
  readonly tags?: { readonly AND?: readonly string[]; readonly OR?: readonly string[] };
  readonly deadline?: string;
  readonly scheduled?: string;
}

export interface JournalConfig {
  readonly root?: string | ((context: today.RecipeContext) => string | Promise<string>);
  readonly preset?: "journal.nvim" | "daily-notes.nvim" | "neorg";
  readonly extension?: string;
  readonly default?: string;
  readonly entries?: Readonly<Record<string, today.EntryType>>;
}

export interface EntryType {
  readonly path?: string | today.EntryFunction;
  readonly template?: string | today.EntryFunction;
  readonly templateFile?: string;
  readonly every?: today.EntryInterval;
  readonly anchor?: string;
  readonly entries?: Readonly<Record<string, today.EntryType>>;
}

export interface EntryInterval {
  readonly hours?: number;
  readonly days?: number;
  readonly weeks?: number;
  readonly months?: number;
  readonly years?: number;
}

export type EntryFunction = (context: today.EntryContext) => string | Promise<string>;

export interface EntryContext extends today.RecipeContext {
  readonly date: Temporal.PlainDate;
  readonly end: Temporal.PlainDate;
  readonly time: Temporal.PlainTime;
  readonly vars: Readonly<Record<string, string>>;
  readonly quote: (text: string) => string;
}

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

export interface PublishConfig {
  readonly projects?: Readonly<Record<string, today.PublishProject>>;
}

export interface PublishProject {
  readonly source: string;
  readonly output: string;
  readonly format?: today.ExportFormat;
  readonly exclude?: readonly string[];
  readonly attachments?: readonly string[];
  readonly stylesheet?: string;
  readonly sitemap?: boolean | today.SitemapConfig;
}

export interface SitemapConfig {
  readonly file?: string;
  readonly title?: string;
  readonly style?: "tree" | "list";
  readonly sort?: "title" | "oldest" | "newest";
}

export type WeekdayName =
  | "monday"
  | "tuesday"
  | "wednesday"
  | "thursday"
  | "friday"
  | "saturday"
  | "sunday";

export interface ResolveConfig {
  readonly this?: "period" | "forward" | "back" | "closest";
  readonly next?: "adjust_this" | "period" | "closest";
  readonly prev?: "adjust_this" | "period" | "closest";
}

export interface DatesConfig {
  readonly order?: "dmy" | "mdy";
  readonly formats?: readonly string[];
  readonly weekday?: today.ResolveConfig;
  readonly month?: today.ResolveConfig;
}

export interface CalendarConfig {
  readonly country?: string;
  readonly weekend?: readonly today.WeekdayName[];
  readonly holidays?: readonly string[];
  readonly workdays?: readonly string[];
}

export interface Diagnostic extends today.Place {
  readonly rule: string;
  readonly message: string;
  readonly remedy: string;
}

export interface ItemEvent {
  readonly item: today.Item;
}

export interface EntryEvent {
  readonly path: string;
  readonly type: string;
  readonly date: string;
}

export interface Events {
  readonly taskAdded: today.ItemEvent;
  readonly taskDone: today.ItemEvent;
  readonly taskCancelled: today.ItemEvent;
  readonly taskReopened: today.ItemEvent;
  readonly itemChanged: today.ItemEvent;
  readonly clockIn: today.ItemEvent;
  readonly clockOut: today.ItemEvent;
  readonly entryCreated: today.EntryEvent;
}

export type DialectName = "org" | "markdown-org" | "md-agenda" | "checklist";

export type Status = "open" | "done" | "cancelled" | "none";

export type DateKind = "scheduled" | "deadline" | "event";

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export interface ItemDate {
  readonly kind: today.DateKind;
  readonly start: string | null;
  readonly end: string | null;
  readonly repeat: string | null;
}

export interface Item {
  readonly ref: string;
  readonly hash: string;
  readonly file: string;
  readonly line: number;
  readonly dialect: today.DialectName;
  readonly level: number;
  readonly path: readonly string[];
  readonly title: string;
  readonly keyword: string | null;
  readonly status: today.Status;
  readonly priority: string | null;
  readonly tags: readonly string[];
  readonly scheduled: string | null;
  readonly deadline: string | null;
  readonly closed: string | null;
  readonly created: string | null;
  readonly start: string | null;
  readonly repeat: string | null;
  readonly dates: readonly today.ItemDate[];
  readonly progress: today.Progress | null;
  readonly id: string | null;
  readonly properties: Readonly<Record<string, string>>;
  readonly clockedMinutes: number;
  readonly effortMinutes: number | null;
}

export interface ExtractOptions
  extends Pick<today.OpenOptions, "cwd" | "env" | "now" | "onWarning"> {
  readonly dir?: string | readonly string[];
  readonly glob?: string;
  readonly absolutePaths?: boolean;
  readonly locale?: string;
  readonly agenda?: "day" | "week" | "month" | "month-grid" | "tasks";
  readonly tasksIncludeDone?: boolean;
  readonly tasksIncludeCancelled?: boolean;
  readonly date?: string;
  readonly from?: string;
  readonly to?: string;
  readonly currentDate?: string;
  readonly weekStart?: string;
  readonly tz?: string;
  readonly maxTasks?: number;
  readonly signal?: AbortSignal;
}

export interface ExtractEntry {
  readonly file: string;
  readonly root?: string;
  readonly line: number;
  readonly heading: string;
  readonly content: string;
  readonly task_type?: "TODO" | "DONE" | "CANCELLED" | "CANCELED";
  readonly priority?: string;
  readonly created?: string;
  readonly timestamp?: string;
  readonly timestamp_type?: "SCHEDULED" | "DEADLINE" | "CLOSED" | "PLAIN";
  readonly timestamp_active?: boolean;
  readonly timestamp_date?: string;
  readonly timestamp_time?: string;
  readonly timestamp_end_time?: string;
  readonly timestamp_repeater?: string;
  readonly timestamp_next?: string;
  readonly timestamp_next_after?: string;
  readonly clocks?: readonly today.ExtractClock[];
  readonly total_clock_time?: string;
  readonly properties?: Readonly<Record<string, string>>;
  readonly excluded_dates?: readonly string[];
  readonly recurrence_id?: string;
  readonly series_id?: string;
  readonly days_offset?: number;
}

export interface ExtractClock {
  readonly start: string;
  readonly end?: string;
  readonly duration?: string;
}

export interface ExtractDay {
  readonly date: string;
  readonly overdue?: readonly today.ExtractEntry[];
  readonly scheduled_timed: readonly today.ExtractEntry[];
  readonly scheduled_no_time: readonly today.ExtractEntry[];
  readonly upcoming: readonly today.ExtractEntry[];
}

export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
  readonly excerpt?: string;
}

export interface ErrorDetails extends today.Place {
  readonly remedy?: string;
  readonly cause?: unknown;
}

export interface Functions {
  openNotebook: (options?: today.OpenOptions) => Promise<today.Notebook>;
  parseDate: (phrase: string, options?: today.ParseDateOptions) => today.DateMeaning;
  readItems: (text: string, options?: today.ReadItemsOptions) => today.Item[];
  trustNotebook: (
    options?: today.OpenOptions & { readonly revoke?: boolean },
  ) => Promise<today.TrustResult>;
  extract: {
    (options: today.ExtractOptions & { readonly agenda: "tasks" }): Promise<today.ExtractEntry[]>;
    (
      options?: today.ExtractOptions & {
        readonly agenda?: "day" | "week" | "month" | "month-grid";
      },
    ): Promise<today.ExtractDay[]>;
    (options: today.ExtractOptions): Promise<today.ExtractEntry[] | today.ExtractDay[]>;
  };
}

export interface DaybookError extends Error {
  readonly name: string;
  readonly exitCode: number;
  readonly place: today.Place;
  readonly remedy: string | null;
}

export type ErrorClass = new (message: string, details?: today.ErrorDetails) => today.DaybookError;
