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

export { parseDate } from "./lib/api/journal/parse_date.ts";
export { openNotebook } from "./lib/api/open_notebook.ts";
export { readItems } from "./lib/api/read_items.ts";
export { trustNotebook } from "./lib/api/trust_notebook.ts";
export * from "./lib/errors/errors.ts";
export * from "./lib/extract/mod.ts";

// These files hold public types and nothing else.
export type * from "./lib/model/api/agenda.ts";
export type * from "./lib/model/api/blocks.ts";
export type * from "./lib/model/api/checking.ts";
export type * from "./lib/model/api/clocking.ts";
export type * from "./lib/model/api/documents.ts";
export type * from "./lib/model/api/edit_result.ts";
export type * from "./lib/model/api/editing.ts";
export type * from "./lib/model/api/hooks.ts";
export type * from "./lib/model/api/init.ts";
export type * from "./lib/model/api/journal.ts";
export type * from "./lib/model/api/listing.ts";
export type * from "./lib/model/api/listing_calendar.ts";
export type * from "./lib/model/api/listing_dashboard.ts";
export type * from "./lib/model/api/notebook.ts";
export type * from "./lib/model/api/open.ts";
export type * from "./lib/model/api/prompter.ts";
export type * from "./lib/model/api/read_items.ts";
export type * from "./lib/model/api/restructuring.ts";
export type * from "./lib/model/api/scripting.ts";
export type * from "./lib/model/api/writing.ts";
export type * from "./lib/model/config/blocks.ts";
export type * from "./lib/model/config/capture.ts";
export type * from "./lib/model/config/config.ts";
export type * from "./lib/model/config/dashboard.ts";
export type * from "./lib/model/config/journal.ts";
export type * from "./lib/model/config/publish.ts";
export type * from "./lib/model/config/time.ts";
export type * from "./lib/model/diagnostic.ts";
export type * from "./lib/model/events.ts";
export type * from "./lib/model/item.ts";
