import type { SettingRow } from "../model/config/config.ts";

/** What a script or a recipe's command is run with. */
export interface RunOptions {
  /** Its arguments. */
  readonly args?: readonly string[];
  /** Gets each line that it prints; by default `console.log`. */
  readonly print?: (text: string) => void;
}

/** Settings, scripts and recipes' commands. */
export interface Scripting {
  /** The settings in force, and where each came from. */
  config(): Promise<SettingRow[]>;
  /** Calls a script's default export. Naming the script is trusting it. */
  run(script: string, options?: RunOptions): Promise<void>;
  /** Runs a command that the settings or a recipe define. */
  command(name: string, options?: RunOptions): Promise<void>;
}
