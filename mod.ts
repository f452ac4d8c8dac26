/**
 * daybook: journals, tasks and the agenda, in your own Markdown and Org files.
 *
 * `openNotebook` gives all that the command line does, a method for each command. `readItems` and
 * `parseDate` need no disk. `Config` is the type of `daybook.config.ts`.
 *
 * ```ts
 * import { openNotebook } from "./mod.ts";
 * import { assertEquals } from "./tests/support/deps.ts";
 *
 * const notebook = await openNotebook({
 *   dir: "examples/notebook",
 *   now: "2026-03-10T09:30",
 *   cache: false,
 * });
 * const rows = await notebook.agenda({ when: "friday", where: "tag:work" });
 * assertEquals(rows.map((row) => [row.title, row.reason]), [["Write the launch post", "deadline"]]);
 * ```
 *
 * @module
 */

export { parseDate } from "./lib/journal/date/parse_date.ts";
export { openNotebook } from "./lib/notebook/open_notebook.ts";
export { readItems } from "./lib/notebook/read_items.ts";
export { trustNotebook } from "./lib/notebook/trust_notebook.ts";
export {
  ConfigError,
  ConflictError,
  DaybookError,
  type ErrorDetails,
  FileError,
  type Place,
  RecipeError,
  RefError,
  RefusalError,
  TrustError,
  UsageError,
} from "./lib/errors/errors.ts";
export * from "./lib/compat/extract/mod.ts";

// These files hold public types and nothing else.
export type * from "./lib/agenda/types.ts";
export type * from "./lib/blocks/types.ts";
export type * from "./lib/calendars/types.ts";
export type * from "./lib/capture/types.ts";
export type * from "./lib/check/types.ts";
export type * from "./lib/dashboard/types.ts";
export type * from "./lib/edit/types.ts";
export type * from "./lib/export/types.ts";
export type * from "./lib/git/types.ts";
export type * from "./lib/init/types.ts";
export type * from "./lib/journal/types.ts";
export type * from "./lib/links/types.ts";
export type * from "./lib/model/config/config.ts";
export type * from "./lib/model/config/context.ts";
export type * from "./lib/model/config/dashboards.ts";
export type * from "./lib/model/config/journal.ts";
export type * from "./lib/model/config/publish.ts";
export type * from "./lib/model/config/recipe_parts.ts";
export type { Diagnostic } from "./lib/model/diagnostic.ts";
export type * from "./lib/model/item.ts";
export type * from "./lib/model/open.ts";
export type * from "./lib/model/write.ts";
export type * from "./lib/notebook/types.ts";
export type * from "./lib/query/types.ts";
export type * from "./lib/remind/types.ts";
export type * from "./lib/scripting/types.ts";
export type * from "./lib/search/types.ts";
export type * from "./lib/status/types.ts";
export type * from "./lib/tables/types.ts";
export type * from "./lib/undo/types.ts";
