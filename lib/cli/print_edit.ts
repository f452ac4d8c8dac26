import type { EditResult } from "../edit/types.ts";
import { renderEdits, type Verb } from "../render/text/edits.ts";
import type { Call } from "./command.ts";
import { printWrite } from "./print.ts";

/** Prints what an edit did, and the editors' notices. `--quiet` leaves out both. */
export async function printEdit(
  call: Pick<Call, "format" | "print" | "screen" | "say" | "quiet">,
  result: EditResult,
  verb: Verb,
): Promise<void> {
  const idle = result.edits.length === 0 && result.changes.length === 0;
  const silent = call.format === "text" && !result.dryRun && (call.quiet || idle);
  if (!silent) {
    const text = async () => renderEdits(result, verb, await call.screen());
    await printWrite(call, result, result.items, text);
  }
  if (idle && !result.dryRun) call.say("Nothing to change.");
  for (const { before, after, notices } of result.edits) {
    const item = after ?? before;
    for (const notice of notices) call.say(item ? `${item.ref}: ${notice}` : notice);
  }
}
