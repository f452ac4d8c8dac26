import type { Events } from "../events.ts";
import type { Item } from "../item.ts";
import type { BlocksConfig, LanguageConfig } from "./blocks.ts";
import type { CaptureConfig } from "./capture.ts";
import type { DateContext, RecipeContext } from "./context.ts";
import type { DashboardSection } from "./dashboard.ts";
import type { JournalConfig } from "./journal.ts";
import type { PublishConfig } from "./publish.ts";
import type { CalendarConfig, DatesConfig, WeekdayName } from "./time.ts";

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
  /** How typed dates are read. */
  readonly dates?: DatesConfig;
  /** Which days are working days. */
  readonly calendar?: CalendarConfig;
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
  /** More settings to merge in: recipes, or the names of bundled ones. */
  readonly recipes?: readonly (Recipe | string)[];
  /** Commands of your own, by name. */
  readonly commands?: Readonly<Record<string, RecipeCommand>>;
  /** What md-agenda's `$(path/name.lua)` dates mean, by name. */
  readonly computedDates?: Readonly<Record<string, ComputedDate>>;
  /** What to do after a write. */
  readonly on?: EventHandlers;
}

/** The agenda's settings. */
export interface AgendaConfig {
  /** The days in a bare `agenda`; 7 by default. */
  readonly days?: number;
  /** How early a deadline is announced; by default 14, and 30 for md-agenda. */
  readonly deadlineWarningDays?: number;
  /** How early a scheduled date is announced; by default 0, and 10 for md-agenda. */
  readonly scheduledWarningDays?: number;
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
  /** Prints a line. */
  readonly print: (text: string) => void;
}

/** A command of your own. */
export interface RecipeCommand {
  /** One line for `--help`. */
  readonly summary: string;
  /** Its arguments for `--help`, such as `[WHEN]`. */
  readonly usage?: string;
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
