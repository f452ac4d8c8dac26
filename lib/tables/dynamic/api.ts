import { loadSyntax } from "../../dialects/mod.ts";
import { DaybookError, RefusalError } from "../../errors/errors.ts";
import type { Row } from "../../model/table.ts";
import type { WriteOptions } from "../../model/write.ts";
import { notePlace, partsAt } from "../../query/note_place.ts";
import type { Session } from "../../session/session.ts";
import { formulaInputsOf, recalculate } from "../formulas/recalculate.ts";
import { refresh, type Rewrite, tableSyntaxOf } from "../refresh.ts";
import type { RefreshResult } from "../types.ts";
import { clockTable } from "./clock_table.ts";
import { columnView } from "./column_view.ts";
import { Parameters } from "./parameters.ts";
import { queryBlock } from "./query_block.ts";
import type { Refill, Writer } from "./refill.ts";

const WRITERS = new Map<string, Writer>([
  ["clocktable", clockTable],
  ["columnview", columnView],
  ["daybook", queryBlock],
]);

export async function update(
  session: Session,
  where: string,
  options: WriteOptions = {},
): Promise<RefreshResult> {
  const place = await notePlace(session, where);
  const now = session.now();
  const syntax = await (await loadSyntax(place.file))!.dynamicBlocks();
  return await refresh(session, "update", place, options, async (note) => {
    const rewrites: Rewrite[] = [];
    for (const block of partsAt(syntax.find(note, place.shown), place, "dynamic block")) {
      const content = await blockContent({ session, now, place, syntax, note, block });
      if (content === null) continue;
      rewrites.push({ start: block.start, end: block.end, line: block.line, text: content });
    }
    return rewrites;
  });
}

/** Null, with a warning, for a kind of block that only Emacs can fill. */
async function blockContent(refill: Refill): Promise<string | null> {
  const { session, place, syntax, note, block } = refill;
  const writer = WRITERS.get(block.name.toLowerCase());
  if (!writer) {
    session.warn({
      rule: "unknown-dynamic-block",
      file: place.file,
      line: block.line,
      message: `The dynamic block "${block.name}" is left as it is`,
      remedy: `daybook fills these: ${[...WRITERS.keys()].join(", ")}.`,
    });
    return null;
  }
  const here = { file: place.shown, line: block.line, excerpt: block.header };
  try {
    const parameters = new Parameters(block.parameters, writer.parameters, here);
    return await syntax.content(
      note.text.slice(block.start, block.end),
      block.indent,
      await writer.write(refill, parameters),
      (rows, formulaLine) => computed(refill, rows, formulaLine),
    );
  } catch (error) {
    if (!(error instanceof DaybookError) || error.place.file !== undefined) throw error;
    // A bad query here is a fault of the note, not of the call.
    throw new RefusalError(error.message, {
      ...here,
      remedy: error.remedy ?? undefined,
      cause: error,
    });
  }
}

/** A fault in the formulas is shown at the block's first line. */
async function computed(
  { session, note, block }: Refill,
  rows: Row[],
  text: string,
): Promise<Row[]> {
  const table = { ...block, rows, sides: [], name: null, formulaLines: [{ ...block, text }] };
  const others = (await tableSyntaxOf(note.file)).find(note);
  return recalculate([table], await formulaInputsOf(session, note, [...others, table]))[0];
}
