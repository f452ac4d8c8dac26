import type { Item } from "../item.ts";
import type { RecipeContext } from "./context.ts";

/**
 * A part of a dashboard. It is a list of items, unless it has one of `agenda`, `habits`, `clock`
 * and `run`. `query` and `match` narrow all but the last.
 */
export interface DashboardSection {
  /** Its heading. */
  readonly title?: string;
  /** A query, such as `tag:work is:overdue`. */
  readonly query?: string;
  /** A match in Org's syntax. */
  readonly match?: string;
  /** md-agenda's filter objects. An item must pass one of them. */
  readonly filters?: readonly MdAgendaFilter[];
  /** List every item, not only open tasks. */
  readonly all?: boolean;
  /** The list's order, such as `deadline,-priority`. */
  readonly sort?: string;
  /** What to group the list by, such as `file` or `tag`. */
  readonly group?: string;
  /** The most items to list. */
  readonly limit?: number;
  /** An agenda: `day`, `week`, `month`, a WHEN, a number of days, or true for the usual ones. */
  readonly agenda?: string | number | true;
  /** The habit graphs. */
  readonly habits?: true;
  /** A clock report: for days given as for `agenda`, or true for all time. */
  readonly clock?: string | number | true;
  /** What the clock report has a row for. */
  readonly by?: ClockGrouping;
  /** Makes the section: items to list, or text. */
  readonly run?: (
    context: RecipeContext,
  ) => readonly Item[] | string | Promise<readonly Item[] | string>;
}

/** A filter of md-agenda.nvim's dashboard. Every part must hold; empty ones are ignored. */
export interface MdAgendaFilter {
  /** Keywords, of which the item has one. */
  readonly type?: readonly string[];
  /** Tags: all of `AND`, and one of `OR`. */
  readonly tags?: { readonly AND?: readonly string[]; readonly OR?: readonly string[] };
  /** `none`, `today`, `past`, `nearFuture`, `before-2026-03-10` or `after-2026-03-10`. */
  readonly deadline?: string;
  /** As `deadline`. */
  readonly scheduled?: string;
}

/** What a clock report has a row for. */
export type ClockGrouping = "item" | "file" | "tag" | "day";
