/** Puts the results of a note's `tasks` blocks in their place. */
import { tasksBlocks } from "../query/tasks/blocks.ts";
import { blockRunner } from "../query/tasks/run.ts";
import type { ItemList } from "../query/types.ts";
import { documentList } from "../render/md.ts";
import { indentOf } from "../syntax/markdown/block.ts";
import { inlineComments, textWithout } from "../syntax/markdown/inline.ts";
import type { Span, Splice } from "../text/splice.ts";
import { formatDay } from "../time/iso.ts";
import type { Conversion } from "./conversion.ts";

export async function tasksResults(
  conversion: Conversion,
  text: string,
  shown: Span,
): Promise<Splice[]> {
  const { session, file, published } = conversion;
  const run = blockRunner(session, published);
  const today = formatDay(session.now().today);
  const splices: Splice[] = [];
  for (const block of tasksBlocks(await session.notes.parse(file, text))) {
    if (block.fence.start < shown.start || block.fence.start >= shown.end) continue;
    const { list, error } = await run(block);
    if (error) {
      session.warn({ ...error, file, rule: "tasks-query" });
      continue;
    }
    // A list with another marker is a list of its own, and joins no neighbour.
    const marker = splices.length % 2 === 0 ? "+" : "*";
    const results = documentList(withoutComments(list), today).replace(/^-/gm, marker);
    const { from, end } = block.fence;
    const lines = `\n${results}\n`.replaceAll("\n", `\n${indentOf(text, block.fence)}`);
    splices.push({ start: from, end, text: `${lines}\n` });
  }
  return splices;
}

/** A document shows no comment, and so none from a task's line or its heading. */
function withoutComments(list: ItemList): ItemList {
  const shown = (text: string) => textWithout(text, inlineComments(text));
  const groups = list.groups.map(({ key, items }) => ({
    key: key && shown(key),
    items: items.map((item) => ({ ...item, title: shown(item.title) })),
  }));
  return { ...list, groups };
}
