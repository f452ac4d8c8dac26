import { environmentOf } from "../config/environment.ts";
import type { OpenOptions } from "../model/open.ts";
import { Sessions } from "./sessions.ts";
import type { Notebook } from "./types.ts";

/**
 * Opens a folder of notes. No note is read until a method asks, and each call sees the files as
 * they are then.
 *
 * ```ts
 * import { openNotebook } from "../../mod.ts";
 * import { assertEquals } from "../../tests/support/deps.ts";
 *
 * const notebook = await openNotebook({
 *   dir: "examples/notebook",
 *   now: "2026-03-10T09:30",
 *   cache: false,
 * });
 * const [late] = await notebook.items("is:overdue");
 * const { changes } = await notebook.done(late, { dryRun: true });
 * assertEquals(changes.map((change) => change.path), [`examples/notebook/${late.file}`]);
 * ```
 *
 * @throws {UsageError} For a missing folder, or an unreadable time or zone.
 * @throws {ConfigError} For a setting that is unknown or has the wrong type.
 * @throws {TrustError} For TypeScript settings that are not trusted.
 */
export async function openNotebook(options: OpenOptions = {}): Promise<Notebook> {
  return (await Sessions.open(environmentOf(options))).notebook();
}
