import type { Notebook } from "../notebook/types.ts";
import type { FileChange } from "../model/write.ts";
import { plainLines } from "../text/plain.ts";
import type { Call } from "./command.ts";

/** Runs the user's own code. A dry run ends with the diff of each edit that it would have made. */
export async function runRecipe(
  call: Pick<Call, "open" | "print" | "screen" | "dryRun">,
  run: (notebook: Notebook, print: (text: string) => void) => Promise<void>,
): Promise<void> {
  const changes: FileChange[] = [];
  const notebook = await call.open(
    call.dryRun ? { onWrite: (write) => write.changes.forEach((c) => changes.push(c)) } : undefined,
  );
  // A recipe prints titles from notes, so its lines are as plain as ours.
  await run(notebook, (text) => call.print(`${plainLines(String(text))}\n`));
  if (changes.length === 0) return;
  call.print((await import("../render/diff.ts")).renderDiff(changes, await call.screen()));
}
