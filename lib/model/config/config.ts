import type { Item } from "../item.ts";
import type { DateContext, Events, RecipeContext } from "./context.ts";
import type { DashboardSection } from "./dashboards.ts";
import type { JournalConfig } from "./journal.ts";
import type { PublishConfig } from "./publish.ts";
import type { RecipeCheck, RecipeFlag, RecipeFlagValues, RecipeFormat } from "./recipe_parts.ts";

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
