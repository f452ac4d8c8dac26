/** The `tasks` blocks of a note as a dashboard. */
import { RefusalError } from "../errors/errors.ts";
import { headingFinder, PATH_PARTS, tasksBlocks } from "../query/tasks/blocks.ts";
import { blockRunner } from "../query/tasks/run.ts";
import type { Session } from "../session/session.ts";
import type { Dashboard, ListPanel } from "./types.ts";

export async function noteDashboard(session: Session, file: string): Promise<Dashboard> {
  const note = (await session.notes.note(file))!;
  const blocks = tasksBlocks(note);
  if (blocks.length === 0) {
    throw new RefusalError("This note has no tasks blocks", {
      file: session.paths.shown(file),
      remedy: "Add a code block whose language is tasks, with a query such as: not done",
    });
  }
  const name = PATH_PARTS.filenameWithoutExtension(file);
  const headingAbove = headingFinder(note);
  const run = blockRunner(session);
  const uses = new Map<string, number>();
  const panels: ListPanel[] = [];
  for (const block of blocks) {
    const heading = headingAbove(block.fence.line) || name;
    let title = heading;
    // A heading may itself end in " (2)".
    while (uses.has(title)) {
      uses.set(heading, uses.get(heading)! + 1);
      title = `${heading} (${uses.get(heading)})`;
    }
    uses.set(title, 1);
    panels.push({ kind: "list", title, ...await run(block) });
  }
  return { name, panels, file };
}
