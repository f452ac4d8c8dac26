import type { Config } from "../model/config/config.ts";

/** One file's or one recipe's share of the settings. Later layers win. */
export interface Layer {
  /** What `daybook config` shows as its source. */
  readonly name: string;
  readonly config: Omit<Config, "recipes">;
  /** The folder of the file that it came from, or that listed it. */
  readonly folder: string;
  readonly isRecipe: boolean;
}

/** Settings whose entries are defined by name, each as a whole but for the journal's. */
export const NAMED_SETTINGS = [
  "filters",
  "dashboards",
  "captures",
  "commands",
  "computedDates",
  "languages",
] as const;
