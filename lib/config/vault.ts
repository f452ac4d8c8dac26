/** Reads an Obsidian vault's own settings. They are another program's, so odd values are passed over. */
import { resolve } from "../deps/path.ts";
import { DaybookError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import {
  type CheckboxStatus,
  DEFAULT_KANBAN_SETTINGS,
  DEFAULT_REMINDER_SETTINGS,
  DEFAULT_TASKS_SETTINGS,
  type KanbanSettings,
  type PeriodicNote,
  type PeriodicNotes,
  type TasksQuerySettings,
  type TasksSettings,
  type TemplaterSettings,
  type Vault,
} from "../model/settings.ts";
import { statOf } from "../store/disk.ts";
import { WEEKDAY_NAMES } from "../time/civil.ts";
import { isTree, parseJson, readSource, type Tree } from "./source.ts";

/** Each period's key in Periodic Notes 0.x, and its format when none is set. */
const PERIODS = {
  day: ["daily", "YYYY-MM-DD"],
  week: ["weekly", "gggg-[W]ww"],
  month: ["monthly", "YYYY-MM"],
  quarter: ["quarterly", "YYYY-[Q]Q"],
  year: ["yearly", "YYYY"],
} as const;

const treeOf = (value: unknown): Tree => isTree(value) ? value : {};
const listOf = (value: unknown): unknown[] => Array.isArray(value) ? value : [];
const textOf = (value: unknown): string => typeof value === "string" ? value.trim() : "";
/** Obsidian's paths start at the vault, with or without a slash. */
const pathOf = (value: unknown): string => textOf(value).replace(/^\/+|\/+$/g, "");

/** The plugins that come with Obsidian, and have a list and settings files of their own. */
const CORE_PLUGINS = ["daily-notes", "templates"];

/** The files of `.obsidian/`, each read once. Plugins are named by their IDs. */
class VaultFiles {
  readonly #read = new Map<string, unknown>();

  constructor(
    readonly folder: string,
    readonly cwd: string,
    readonly warn: (found: Diagnostic) => void,
  ) {}

  /** The settings of Obsidian itself. */
  get app(): Tree {
    return treeOf(this.#json("app.json"));
  }

  /** Whether the plugin's list has it switched on; null if that list is missing or unreadable. */
  isListed(id: string): boolean | null {
    const list = this.#json(`${CORE_PLUGINS.includes(id) ? "core" : "community"}-plugins.json`);
    return Array.isArray(list) ? list.includes(id) : isTree(list) ? list[id] === true : null;
  }

  isOn(id: string): boolean {
    return this.isListed(id) ?? true;
  }

  /** A plugin's settings; null if it has none or is off. */
  settings(id: string): Tree | null {
    return this.isOn(id) ? this.stored(id) : null;
  }

  /** The same even of a plugin that is off, since it keeps its file. */
  stored(id: string): Tree | null {
    const value = this.#json(CORE_PLUGINS.includes(id) ? `${id}.json` : `plugins/${id}/data.json`);
    return value === null ? null : treeOf(value);
  }

  /** Null for a file that is missing or broken, and an empty string for one that is empty. */
  #json(name: string): unknown {
    return this.#read.getOrInsertComputed(name, () => {
      try {
        const source = readSource(resolve(this.folder, ".obsidian", name), this.cwd);
        return source && source.text.trim() && parseJson(source);
      } catch (error) {
        if (!(error instanceof DaybookError)) throw error;
        const message = `${error.message}, so Obsidian's defaults are used`;
        this.warn({ ...error.place, rule: "vault-settings", message, remedy: error.remedy ?? "" });
        return null;
      }
    });
  }
}

export async function readVault(
  folder: string,
  cwd: string,
  warn: (found: Diagnostic) => void,
): Promise<Vault> {
  const files = new VaultFiles(folder, cwd, warn);
  const periodicNotes = periodicNotesOf(files);
  const templater = templaterOf(files);
  const templates = Object.keys(PERIODS)
    .flatMap((period) => periodicNotes[period as "day"]?.template ?? []);
  const templatePaths = [
    ...templater?.templates.map(({ template }) => template) ?? [],
    pathOf(files.stored("templates")?.folder),
    pathOf(files.stored("templater-obsidian")?.templates_folder),
    ...templates,
  ].filter(Boolean);
  const tasks = files.settings("obsidian-tasks-plugin") ?? {};
  return {
    tasks: tasksOf(tasks),
    tasksQueries: tasksQueriesOf(tasks),
    kanban: kanbanOf(files),
    reminder: withDefaults(
      DEFAULT_REMINDER_SETTINGS,
      treeOf(files.settings("obsidian-reminder-plugin")?.settings),
    ),
    hasDayPlanner: files.isListed("obsidian-day-planner") === true,
    templater,
    locale: await localeOf(files),
    folder,
    ignoreFilters: listOf(files.app.userIgnoreFilters).map(textOf).filter(Boolean),
    templateNames: templates.filter((path) => !statOf(resolve(folder, path))),
    templatePaths,
    periodicNotes,
  };
}

/** The defaults, but for each text or switch that `data` has under the same key. */
function withDefaults<Usual extends object>(defaults: Usual, data: Tree): Usual {
  const given = Object.entries(defaults).flatMap(([key, usual]) =>
    typeof usual !== "object" && typeof data[key] === typeof usual && data[key] !== ""
      ? [[key, data[key]]]
      : []
  );
  return { ...defaults, ...Object.fromEntries(given) };
}

/** Periodic Notes 1.0 keeps the setting among Obsidian's own. */
async function localeOf(files: VaultFiles): Promise<Vault["locale"]> {
  const isBeta = listOf(files.settings("periodic-notes")?.calendarSets).length > 0;
  const name = [isBeta && files.app.localeOverride, files.settings("calendar")?.localeOverride]
    .map(textOf).find((name) => name !== "" && name !== "system-default");
  if (name === undefined || name === "en") return undefined;
  return (await import("./vault_locale.ts")).momentLocale(name) ?? undefined;
}

/** Kanban borrows its formats from other plugins. */
function kanbanOf(files: VaultFiles): KanbanSettings {
  const [daily, natural, templates] = ["daily-notes", "nldates-obsidian", "templates"]
    .map((id) => files.settings(id) ?? {});
  const borrowed = withDefaults(DEFAULT_KANBAN_SETTINGS, {
    "date-format": daily.format || natural.format || templates.dateFormat,
    "time-format": natural.timeFormat || templates.timeFormat,
  });
  return withDefaults(borrowed, files.settings("obsidian-kanban") ?? {});
}

function templaterOf(files: VaultFiles): TemplaterSettings | null {
  if (!files.isOn("templater-obsidian")) return null;
  const data = files.settings("templater-obsidian") ?? {};
  // Older releases have three switches, and folder templates are on unless that one is off.
  const mode = data.trigger_on_file_creation_mode ?? (data.trigger_on_file_creation === true &&
    (data.enable_folder_templates !== false
      ? "folder"
      : data.enable_file_templates === true && "regex"));
  const list = mode === "folder" ? data.folder_templates : mode === "regex" && data.file_templates;
  return {
    by: mode === "regex" ? "regex" : "folder",
    templates: listOf(list).map(treeOf).flatMap(({ folder, regex, template }) => {
      const [place, path] = [textOf(mode === "regex" ? regex : folder), pathOf(template)];
      if (place === "" || path === "") return [];
      return {
        place: mode === "regex" ? place : pathOf(place),
        template: /\.md$/i.test(path) ? path : `${path}.md`,
      };
    }),
    ignoredFolders: listOf(data.ignore_folders_on_creation)
      .map((each) => pathOf(treeOf(each).folder)).filter(Boolean),
  };
}

function tasksOf(data: Tree): TasksSettings {
  const { coreStatuses, customStatuses } = treeOf(data.statusSettings);
  const statuses = [...listOf(coreStatuses), ...listOf(customStatuses)].map(treeOf)
    .filter(({ symbol }) => typeof symbol === "string" && symbol !== "")
    .map(({ symbol, name, nextStatusSymbol, type }) => ({
      symbol,
      name: textOf(name),
      nextStatusSymbol: typeof nextStatusSymbol === "string" ? nextStatusSymbol : "x",
      type: /^(IN_PROGRESS|ON_HOLD|DONE|CANCELLED|NON_TASK)$/.test(textOf(type)) ? type : "TODO",
    } as CheckboxStatus));
  const filenameAsDateFolders = listOf(data.filenameAsDateFolders).map(pathOf).filter(Boolean);
  return { ...withDefaults(DEFAULT_TASKS_SETTINGS, data), statuses, filenameAsDateFolders };
}

function tasksQueriesOf(data: Tree): TasksQuerySettings {
  // Early releases of the plugin call the presets `includes`.
  const named = data.presets ?? data.includes;
  const presets = Object.entries(treeOf(named)).map(([name, text]) => [name, textOf(text)]);
  return {
    globalQuery: textOf(data.globalQuery),
    presets: isTree(named) ? Object.fromEntries(presets) : null,
  };
}

function periodicNotesOf(files: VaultFiles): PeriodicNotes {
  const periodic = files.settings("periodic-notes") ?? {};
  const calendar = files.settings("calendar");
  const sets = listOf(periodic.calendarSets).map(treeOf);
  const set = sets.find(({ id }) => id === periodic.activeCalendarSet) ?? sets[0];
  const notes: { -readonly [Key in keyof PeriodicNotes]: PeriodicNotes[Key] } = {};
  const put = (period: keyof typeof PERIODS, plugin: PeriodicNote["plugin"], data: Tree): void => {
    const template = pathOf(data.templatePath ?? data.template);
    notes[period] = {
      plugin,
      folder: pathOf(data.folder),
      format: textOf(data.format) || PERIODS[period][1],
      template: template === "" ? null : /\.md$/i.test(template) ? template : `${template}.md`,
    };
  };

  // Obsidian writes the settings only once one is changed, and its defaults hold until then.
  const daily = files.settings("daily-notes") ?? (files.isListed("daily-notes") ? {} : null);
  if (daily) put("day", "daily-notes", daily);
  if (calendar) {
    const { weeklyNoteFolder: folder, weeklyNoteFormat: format, weeklyNoteTemplate } = calendar;
    put("week", "calendar", { folder, format, template: weeklyNoteTemplate });
  }
  for (const period of Object.keys(PERIODS) as (keyof typeof PERIODS)[]) {
    const data = treeOf(set ? set[period] : periodic[PERIODS[period][0]]);
    if (data.enabled === true) put(period, set ? "periodic-notes-1" : "periodic-notes-0", data);
  }
  const weekStart = [set && files.app.weekStart, calendar?.weekStart]
    .map((name) => (WEEKDAY_NAMES as readonly unknown[]).indexOf(name)).find((day) => day >= 0);
  return weekStart === undefined ? notes : { ...notes, weekStart };
}
