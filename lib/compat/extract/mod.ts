/** markdown-org-extract 0.19.0, on daybook's Markdown scanner and repeat rules. */
import { environmentOf } from "../../config/environment.ts";
import type { ExtractDay, ExtractEntry, ExtractOptions } from "./types.ts";

export type * from "./types.ts";

/** The tasks that `daybook extract --tasks` prints as JSON. It reads no settings. */
export function extract(
  options: ExtractOptions & { readonly agenda: "tasks" },
): Promise<ExtractEntry[]>;
/** The days that `daybook extract` prints as JSON. It reads no settings. */
export function extract(
  options?: ExtractOptions & { readonly agenda?: "day" | "week" | "month" | "month-grid" },
): Promise<ExtractDay[]>;
/** What `daybook extract` prints as JSON: tasks or days, as `agenda` says. */
export function extract(options: ExtractOptions): Promise<ExtractEntry[] | ExtractDay[]>;
export async function extract(
  options: ExtractOptions = {},
): Promise<ExtractEntry[] | ExtractDay[]> {
  const { buildReport } = await import("./report.ts");
  const { cwd, env, warn } = environmentOf(options);
  const report = await buildReport(options, { cwd, env, warn, note() {} });
  return "tasks" in report ? report.tasks : report.days;
}
