import type { Config, SettingRow } from "../model/config/config.ts";
import { DEFAULT_TASKS_SETTINGS, type Vault } from "../model/settings.ts";
import type { Setup } from "./load.ts";
import { isWhole } from "./layers.ts";
import { isTree } from "./source.ts";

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
export function describeSetup(setup: Setup, given: readonly SettingRow[]): SettingRow[] {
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

function dataOf(value: unknown): unknown {
  const json = JSON.stringify(value, (_, part) => typeof part === "function" ? "(function)" : part);
  return JSON.parse(json);
}
