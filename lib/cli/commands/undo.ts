import { DaybookError } from "../../errors/errors.ts";
import type { WriteResult } from "../../model/write.ts";
import { renderHistory } from "../../render/text/history.ts";
import { plain } from "../../text/plain.ts";
import type { HistoryEntry } from "../../undo/types.ts";
import { defineCommand } from "../command.ts";
import { type Printing, printResult, printWrite } from "../print.ts";
import { knownError } from "../reporter.ts";

export default [
  defineCommand("undo", "Editing tasks", {
    summary: "Take back the latest command that wrote notes",
    description: "What you typed elsewhere in those files since then stays. If you changed the " +
      "same lines, undo refuses and writes nothing. Run it again to go further back.",
    writes: true,
    flags: { forget: { help: "Drop the latest step from the history, and change no note" } },
    examples: [["undo", "Take back the latest edit"], ["undo --dry-run", "See what that would do"]],
    async run(call) {
      const result = await (await call.open()).undo({ forget: call.flags.forget });
      await printStep(call, result, result.undone, call.flags.forget ? "Forgot" : "Undid", "redo");
    },
  }),
  defineCommand("redo", "Editing tasks", {
    summary: "Do again what undo took back",
    description: "Run it again for the next step that was undone. Once another command has " +
      "written notes, there is nothing to redo.",
    writes: true,
    examples: [["redo", "Take back the latest undo"], ["redo --dry-run", "See what that would do"]],
    async run(call) {
      const result = await (await call.open()).redo();
      await printStep(call, result, result.redone, "Redid", "undo");
    },
  }),
  defineCommand("history", "Editing tasks", {
    summary: "List the commands that undo can take back, latest first",
    examples: [["history", "See what undo would take back next"]],
    async run(call) {
      const entries = await (await call.open()).history();
      if (entries.length === 0 && call.format === "text") call.say("There is nothing to undo.");
      await printResult(call, entries, (screen) => renderHistory(entries, screen));
    },
  }),
];

/** `opposite` is the command that takes this one back. */
async function printStep(
  call: Printing,
  result: WriteResult,
  entry: HistoryEntry,
  verb: string,
  opposite: string,
): Promise<void> {
  const where = entry.paths.length > 0 ? ` (${entry.paths.join(", ")})` : "";
  try {
    await printWrite(call, result, entry, plain(`${verb}: ${entry.label}${where}`));
  } catch (cause) {
    if (result.dryRun || (result.changes.length === 0 && !result.renames)) throw cause;
    throw new DaybookError(knownError(cause).message, {
      remedy: `The notes were written before this error. \`daybook ${opposite}\` takes that back.`,
      cause,
    });
  }
}
