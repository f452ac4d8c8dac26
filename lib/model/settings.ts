import type { Weekday } from "../time/civil.ts";
import type { MomentLocale } from "../time/names.ts";
import type { Config } from "./config/config.ts";

/**
 * The settings in force: the user's, the notebook's and their recipes', merged and validated.
 * A function in them that throws does so as a `RecipeError` that names it.
 */
export interface Settings extends Omit<Config, "recipes" | "on"> {
  /** Null outside an Obsidian vault. */
  readonly vault: Vault | null;
  /** Missing outside a Logseq graph. */
  readonly graph?: Graph;
}

/** What daybook takes from `logseq/config.edn`. Date formats are in Moment.js's form. */
export interface Graph {
  readonly rules: GraphRules;
  /** What is hidden or an old copy, as the lines of a `.gitignore`. */
  readonly exclude: readonly string[];
  /** Missing where the notebook keeps its days in daybook's own layout. */
  readonly day?: PeriodicNote;
  /** The name of the template for a new day. */
  readonly dayTemplate: string | null;
  /** A day's name in links. */
  readonly dayTitleFormat: string;
}

/** What of a graph's settings its readers and writers depend on. */
export interface GraphRules {
  /** `now` is `LATER` and `NOW`; `todo` is `TODO` and `DOING`. */
  readonly workflow: "now" | "todo";
  /** Markers start and stop clocks. */
  readonly tracksTime: boolean;
  readonly clocksHaveSeconds: boolean;
  /** Sequences of keywords that hold in each Org file, beside its own. */
  readonly orgKeywords: readonly (readonly string[])[];
}

/** What daybook takes from `.obsidian/`. */
export interface Vault {
  readonly tasks: TasksSettings;
  readonly tasksQueries: TasksQuerySettings;
  readonly kanban: KanbanSettings;
  readonly reminder: ReminderSettings;
  readonly hasDayPlanner: boolean;
  /** The language that `localeOverride` names, unless that is US English. */
  readonly locale?: MomentLocale;
  /** The absolute path of its root, where the paths of `ignoreFilters` start. */
  readonly folder: string;
  /** Obsidian's excluded files. */
  readonly ignoreFilters: readonly string[];
  /** The templates that are not at their path, and so are looked for by name. */
  readonly templateNames: readonly string[];
  /** Null if it is switched off. */
  readonly templater: TemplaterSettings | null;
  /** The folders and files that hold templates, and so no items. */
  readonly templatePaths: readonly string[];
  readonly periodicNotes: PeriodicNotes;
}

/** The templates that Templater gives new notes, if its settings switch them on. */
export interface TemplaterSettings {
  /** What each `place` is. The root folder is empty. */
  readonly by: "folder" | "regex";
  readonly templates: readonly { readonly place: string; readonly template: string }[];
  readonly ignoredFolders: readonly string[];
}

/** All that readers and writers depend on. The cache is keyed by it. */
export interface ReadSettings {
  readonly keywords: Config["keywords"];
  readonly org: Config["org"];
  readonly tasks: TasksSettings;
  readonly kanban: KanbanSettings;
  readonly reminder: ReminderSettings;
  /** For the names of months and days in those plugins' formats. */
  readonly language: { readonly locale?: string; readonly vaultLocale?: MomentLocale };
  /** Under Day Planner, the settings that `ReadContext.entryDay` follows from; else null. */
  readonly dayPlanner: object | null;
  readonly graph: GraphRules | null;
}

/** The settings of Obsidian Tasks, under its own names. */
export interface TasksSettings {
  readonly taskFormat: "tasksPluginEmoji" | "dataview";
  readonly globalFilter: string;
  readonly setCreatedDate: boolean;
  readonly setDoneDate: boolean;
  readonly setCancelledDate: boolean;
  readonly recurrenceOnNextLine: boolean;
  readonly removeScheduledDateOnRecurrence: boolean;
  readonly useFilenameAsScheduledDate: boolean;
  readonly filenameAsScheduledDateFormat: string;
  readonly filenameAsDateFolders: readonly string[];
  /** The statuses that the vault registers, core ones first. */
  readonly statuses: readonly CheckboxStatus[];
}

/** The settings of Obsidian Tasks that bear on its queries alone. */
export interface TasksQuerySettings {
  readonly globalQuery: string;
  /** By name; null where the vault keeps the plugin's own. */
  readonly presets: Readonly<Record<string, string>> | null;
}

export interface CheckboxStatus {
  readonly symbol: string;
  readonly name: string;
  readonly nextStatusSymbol: string;
  readonly type: "TODO" | "IN_PROGRESS" | "ON_HOLD" | "DONE" | "CANCELLED" | "NON_TASK";
}

export const DEFAULT_TASKS_SETTINGS: TasksSettings = {
  taskFormat: "tasksPluginEmoji",
  globalFilter: "",
  setCreatedDate: false,
  setDoneDate: true,
  setCancelledDate: true,
  recurrenceOnNextLine: false,
  removeScheduledDateOnRecurrence: false,
  useFilenameAsScheduledDate: false,
  filenameAsScheduledDateFormat: "",
  filenameAsDateFolders: [],
  statuses: [],
};

/** The settings of the Kanban plugin, under its own names. */
export type KanbanSettings = Readonly<typeof DEFAULT_KANBAN_SETTINGS>;

export const DEFAULT_KANBAN_SETTINGS = {
  "date-trigger": "@",
  "time-trigger": "@@",
  "date-format": "YYYY-MM-DD",
  "time-format": "HH:mm",
  "link-date-to-daily-note": false,
  "new-card-insertion-method": "append",
};

/** The settings of the Reminder plugin, under its own names. */
export type ReminderSettings = Readonly<typeof DEFAULT_REMINDER_SETTINGS>;

export const DEFAULT_REMINDER_SETTINGS = {
  dateFormat: "YYYY-MM-DD",
  dateTimeFormat: "YYYY-MM-DD HH:mm",
};

export function readSettingsOf(settings: Settings): ReadSettings {
  const { keywords, org, vault, journal, locale, weekStart } = settings;
  return {
    keywords,
    org,
    tasks: vault?.tasks ?? DEFAULT_TASKS_SETTINGS,
    kanban: vault?.kanban ?? DEFAULT_KANBAN_SETTINGS,
    reminder: vault?.reminder ?? DEFAULT_REMINDER_SETTINGS,
    language: { locale, vaultLocale: vault?.locale },
    dayPlanner: vault?.hasDayPlanner ? { journal, weekStart, notes: vault.periodicNotes } : null,
    graph: settings.graph?.rules ?? null,
  };
}

/** Where a vault or a graph keeps the notes of one period. */
export interface PeriodicNote {
  /** Which plugin's rules its template follows. */
  readonly plugin: "daily-notes" | "calendar" | "periodic-notes-0" | "periodic-notes-1" | "logseq";
  /** From the vault's root; empty for the root. */
  readonly folder: string;
  /** A Moment.js format. */
  readonly format: string;
  /** The language of its names, where no setting can change that. */
  readonly locale?: string;
  /** Those that its files may have, that of a new one first; `md` by default. */
  readonly extensions?: readonly string[];
  /** The template note from the vault's root, with its extension. */
  readonly template: string | null;
}

/** The periods that a vault has settings for. */
export interface PeriodicNotes {
  readonly day?: PeriodicNote;
  readonly week?: PeriodicNote;
  readonly month?: PeriodicNote;
  readonly quarter?: PeriodicNote;
  readonly year?: PeriodicNote;
  /** The vault's own first day of the week, where it sets one. */
  readonly weekStart?: Weekday;
}
