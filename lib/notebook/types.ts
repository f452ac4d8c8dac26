import type { AgendaViews, Calendars } from "../agenda/types.ts";
import type { Blocks } from "../blocks/types.ts";
import type { OutsideCalendars } from "../calendars/types.ts";
import type { Capturing } from "../capture/types.ts";
import type { Checking } from "../check/types.ts";
import type { Dashboards } from "../dashboard/types.ts";
import type { Clocking, ItemEditing, Restructuring } from "../edit/types.ts";
import type { Exporting } from "../export/types.ts";
import type { GitHooks } from "../git/types.ts";
import type { SettingUp } from "../init/types.ts";
import type { Journaling } from "../journal/types.ts";
import type { Config } from "../model/config/config.ts";
import type { Queries } from "../query/types.ts";
import type { Reminding } from "../remind/types.ts";
import type { Scripting } from "../scripting/types.ts";
import type { Searching } from "../search/types.ts";
import type { StatusView } from "../status/types.ts";
import type { Tables } from "../tables/types.ts";
import type { Undoing } from "../undo/types.ts";

/** A folder of notes. Each command is a method of its name, and reads the files as they are now. */
export interface Notebook
  extends
    Listing,
    AgendaViews,
    OutsideCalendars,
    Reminding,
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

/** The views of a notebook that pick and arrange items. */
export interface Listing extends Queries, Searching, StatusView, Dashboards, Calendars {}

/** Changing items. Each call is one step of the undo history, written in each item's dialect. */
export interface Editing extends ItemEditing, Capturing, Clocking, Restructuring {}

/** Tables, dynamic blocks and export. */
export interface Documents extends Tables, Exporting {}
