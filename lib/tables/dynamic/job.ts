import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { Session } from "../../session/session.ts";
import { compileFilter } from "../../query/filter.ts";
import type { Row } from "../read.ts";
import type { Now } from "../../time/now.ts";
import type { NotePlace } from "../../query/refs.ts";
import type { DynamicBlock } from "./find.ts";
import type { Parameters } from "./parameters.ts";

/** One dynamic block to fill. */
export interface Job {
  readonly session: Session;
  readonly now: Now;
  readonly place: NotePlace;
  readonly note: ParsedNote;
  readonly block: DynamicBlock;
}

/** A line of text, or a table of escaped cells with the formulas to apply to it. */
export type Piece = string | { readonly rows: Row[]; readonly formulas?: string | null };

/** A kind of dynamic block. */
export interface Writer {
  readonly parameters: readonly string[];
  write(job: Job, parameters: Parameters): Promise<Piece[]>;
}

/** The test that a block's `:match` stands for. */
export async function matcher(
  { session }: Job,
  parameters: Parameters,
): Promise<(item: ParsedItem) => boolean> {
  const match = parameters.text("match");
  return match ? (await compileFilter(session, { match })).test : () => true;
}

/** What Org puts before a title to show its level. */
export function levelIndent({ place }: Job, level: number): string {
  if (level < 2) return "";
  return place.syntax === "org" ? `\\_${"  ".repeat(level - 1)}` : "&emsp;".repeat(level - 1);
}
