import type { AgendaRow, AgendaWindow, ClockReport, HabitRow } from "../agenda/types.ts";
import type { ItemList, TasksBlockError } from "../query/types.ts";

/** A dashboard, filled in. */
export interface Dashboard {
  /** Its name in the settings, `default`, or a note's name without its extension. */
  readonly name: string;
  /** A panel for each of its sections. */
  readonly panels: readonly DashboardPanel[];
  /** The note whose `tasks` blocks it shows, as a path from the notebook's root. */
  readonly file?: string;
}

/** A section of a dashboard with what it found. `kind` tells them apart. */
export type DashboardPanel = ListPanel | AgendaPanel | HabitsPanel | ClockPanel | TextPanel;

/** The items of a query, of md-agenda's filters, of a `tasks` block, or of a recipe's function. */
export interface ListPanel {
  /** What it holds. */
  readonly kind: "list";
  /** Its heading. */
  readonly title: string;
  /** The items. */
  readonly list: ItemList;
  /** Why a `tasks` block could not be run. Its list is then empty. */
  readonly error?: TasksBlockError;
}

/** An agenda. */
export interface AgendaPanel {
  /** What it holds. */
  readonly kind: "agenda";
  /** Its heading. */
  readonly title: string;
  /** Its days. */
  readonly window: AgendaWindow;
  /** Its rows. */
  readonly rows: readonly AgendaRow[];
}

/** Habit graphs. */
export interface HabitsPanel {
  /** What it holds. */
  readonly kind: "habits";
  /** Its heading. */
  readonly title: string;
  /** The habits. */
  readonly rows: readonly HabitRow[];
}

/** A clock report. */
export interface ClockPanel {
  /** What it holds. */
  readonly kind: "clock";
  /** Its heading. */
  readonly title: string;
  /** The report. */
  readonly report: ClockReport;
}

/** The text of a recipe's function. */
export interface TextPanel {
  /** What it holds. */
  readonly kind: "text";
  /** Its heading. */
  readonly title: string;
  /** Plain text, shown as it is. */
  readonly text: string;
}

/** Dashboards. */
export interface Dashboards {
  /**
   * A dashboard from the settings; without a name, the default one. Any other name is the path of a
   * Markdown note, from the working directory, and gives a panel for each of its `tasks` blocks.
   */
  dashboard(name?: string): Promise<Dashboard>;
  /** The names that `dashboard` takes, the default first. */
  dashboardNames(): Promise<string[]>;
}
