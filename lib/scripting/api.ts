import { GRAPH_SETTINGS } from "../config/locate.ts";
import { defaultExportOf, mayUseExports, placeOfExport, recipeError } from "../config/code.ts";
import { isWhole } from "../config/layers.ts";
import type { Setup } from "../config/load.ts";
import { isTree, requireSource, withoutSecrets } from "../config/source.ts";
import { RecipeError, UsageError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { CommandContext, Config, SettingRow } from "../model/config/config.ts";
import { loadExports } from "../model/date_context.ts";
import { DEFAULT_TASKS_SETTINGS, type Graph, type Vault } from "../model/settings.ts";
import { recipeContext } from "../session/recipe_context.ts";
import type { Session } from "../session/session.ts";
import { resolvePath } from "../store/paths.ts";
import { flagValues } from "./flag_values.ts";
import type { CommandOptions, RunOptions, TransactionOptions, TransactionResult } from "./types.ts";

export function config({ setup, environment: { options }, zone }: Session): SettingRow[] {
  const given: SettingRow[] = [];
  if (setup.dirs.length > 0) given.push({ key: "root", value: setup.root, source: "--dir" });
  if (options.timeZone ?? !setup.settings.timeZone) {
    const value = zone ?? Temporal.Now.timeZoneId();
    given.push({ key: "timeZone", value, source: options.timeZone ? "--tz" : "default" });
  }
  return describeSetup(setup, given);
}

export function transaction<Value>(
  session: Session,
  run: (notebook: Session["notebook"]) => Value | Promise<Value>,
  options: TransactionOptions = {},
): Promise<TransactionResult<Value>> {
  return session.transaction(({ notebook }) => run(notebook), options);
}

export async function run(
  session: Session,
  script: string,
  options: RunOptions = {},
): Promise<void> {
  const { cwd, env } = session.environment;
  const source = requireSource(resolvePath(cwd, script, env), cwd);
  const main = await defaultExportOf([source], cwd);
  if (typeof main !== "function") {
    throw new RecipeError("A script's default export must be a function", {
      ...placeOfExport(source),
      remedy: "Write `export default async ({ notebook, args, print }) => { … }`.",
    });
  }
  if (mayUseExports([source])) await loadExports();
  await perform(session, `run ${script}`, { ...options, flags: {} }, async (context) => {
    try {
      await main(context);
    } catch (error) {
      throw recipeError("The script failed", error, cwd, () => placeOfExport(source));
    }
  });
}

export async function command(
  session: Session,
  name: string,
  options: CommandOptions = {},
): Promise<void> {
  const commands = session.settings.commands ?? {};
  if (!Object.hasOwn(commands, name)) {
    throw new UsageError(`No recipe defines a command "${name}"`, {
      remedy: didYouMean(name, Object.keys(commands)) ?? "`daybook --help` lists the commands.",
    });
  }
  const flags = flagValues(commands[name].flags ?? {}, options.flags ?? {});
  const atomic = options.atomic || commands[name].atomic;
  await loadExports();
  await perform(session, name, { ...options, flags, atomic }, commands[name].run);
}

/** Runs the user's own code. A dry run is a transaction, so that each edit sees those before it. */
async function perform(
  session: Session,
  label: string,
  { args = [], flags = {}, atomic, print = (text) => console.log("%s", text) }: CommandOptions,
  code: (context: CommandContext) => unknown,
): Promise<void> {
  const start = (session: Session) => code({ ...recipeContext(session), args, flags, print });
  const isOne = atomic || session.environment.options.dryRun;
  await (isOne ? session.transaction(start, { label }) : start(session));
}

/** The defaults that are one value for every notebook. */
const DEFAULTS: Config = {
  files: ["."],
  weekStart: "monday",
  dayStartsAt: "00:00",
  keywords: [["TODO", "|", "DONE", "CANCELLED", "CANCELED"]],
  agenda: { days: 7 },
  calendar: { weekend: ["saturday", "sunday"] },
};

/** Every setting with the layer that has the last word on it. `given` are those of the caller. */
function describeSetup(setup: Setup, given: readonly SettingRow[]): SettingRow[] {
  const rows = new Map<string, SettingRow>();
  const add = (value: unknown, keys: readonly string[], source: string): void => {
    if (isTree(value) && !isWhole(keys)) {
      for (const [key, inner] of Object.entries(value)) add(inner, [...keys, key], source);
    } else if (value !== undefined && keys[0] !== "name" && keys[0] !== "$schema") {
      const key = keys.join(".");
      // Every layer's event handlers run, so none replaces another.
      rows.set(keys[0] === "on" ? `${key} ${source}` : key, { key, value: dataOf(value), source });
    }
  };
  add({ root: setup.root, ...DEFAULTS }, [], "default");
  if (setup.settings.vault) add(vaultSettings(setup.settings.vault), ["obsidian"], ".obsidian");
  if (setup.settings.graph) add(graphSettings(setup.settings.graph), [], GRAPH_SETTINGS);
  for (const { config, name } of setup.layers) add(config, [], name);
  rows.set("root", { ...rows.get("root")!, value: setup.root });
  for (const row of given) rows.set(row.key, row);
  return [...rows.values()].sort((a, b) => a.key < b.key ? -1 : Number(a.key > b.key));
}

function vaultSettings({ tasks, periodicNotes, templatePaths }: Vault): unknown {
  const usual: Record<string, unknown> = { ...DEFAULT_TASKS_SETTINGS };
  const changed = Object.entries(tasks)
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(usual[key]));
  return { tasks: Object.fromEntries(changed), ...periodicNotes, templates: templatePaths };
}

function graphSettings(
  { rules: { orgKeywords: _, ...rules }, exclude, day, dayTemplate }: Graph,
): unknown {
  const journal = day && { folder: day.folder, format: day.format, template: dayTemplate };
  return { logseq: true, graph: { ...rules, exclude, day: journal } };
}

function dataOf(value: unknown): unknown {
  const json = JSON.stringify(value, (key, part) => {
    if (key === "url" && typeof part === "string") return withoutSecrets(part);
    return typeof part === "function" ? "(function)" : part;
  });
  return JSON.parse(json);
}
