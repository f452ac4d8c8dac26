import type { WriteOptions } from "../model/write.ts";
import type { NotePlace } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import type { Overlay } from "../store/overlay.ts";
import type { Splice } from "../text/splice.ts";
import type { RefreshResult } from "./types.ts";

/** The new text of a table or a block, and the line that names it. */
export interface Rewrite extends Splice {
  readonly line: number;
}

/** Writes the rewrites that a plan gives in order, leaving out those that change nothing. */
export async function refresh(
  session: Session,
  label: string,
  { file, shown }: NotePlace,
  options: WriteOptions,
  plan: (text: string, overlay: Overlay) => Rewrite[] | Promise<Rewrite[]>,
): Promise<RefreshResult> {
  const { value, changes, dryRun } = await session.transact(
    `${label} ${shown}`,
    options,
    async (overlay) => {
      const text = overlay.text(file) ?? "";
      const splices: Splice[] = [];
      let shift = 0;
      const parts = (await plan(text, overlay)).map((rewrite) => {
        const old = text.slice(rewrite.start, rewrite.end);
        const part = { ref: `${shown}:${rewrite.line + shift}`, changed: old !== rewrite.text };
        shift += rewrite.text.split("\n").length - old.split("\n").length;
        if (part.changed) splices.push(rewrite);
        return part;
      });
      overlay.splice(file, splices);
      return parts;
    },
  );
  return { parts: value, changes, dryRun };
}
