import type { Config } from "../config/config.ts";
import type { AgendaViews } from "./agenda.ts";
import type { Blocks } from "./blocks.ts";
import type { Checking } from "./checking.ts";
import type { Documents } from "./documents.ts";
import type { Editing } from "./editing.ts";
import type { GitHooks } from "./hooks.ts";
import type { SettingUp } from "./init.ts";
import type { Journaling } from "./journal.ts";
import type { Listing } from "./listing.ts";
import type { Scripting } from "./scripting.ts";
import type { Undoing } from "./writing.ts";

/** A folder of notes. Each command is a method of its name, and reads the files as they are now. */
export interface Notebook
  extends
    Listing,
    AgendaViews,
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
