/** The new text of a dynamic block. */
import { DaybookError, RefusalError } from "../../errors/errors.ts";
import { renderOrgTable, renderTable } from "../align.ts";
import { recalculate } from "../formulas/recalculate.ts";
import { readTables, type Row } from "../read.ts";
import { formulaInputsOf } from "../formulas/inputs.ts";
import { clockTable } from "./clock_table.ts";
import { columnView } from "./column_view.ts";
import type { Piece, Refill, Writer } from "./refill.ts";
import { Parameters } from "./parameters.ts";
import { queryBlock } from "./query_block.ts";

const WRITERS = new Map<string, Writer>([
  ["clocktable", clockTable],
  ["columnview", columnView],
  ["daybook", queryBlock],
]);

/** Null, with a warning, for a kind of block that only Emacs can fill. */
export async function blockContent(refill: Refill): Promise<string | null> {
  const { session, place, block } = refill;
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
    const pieces = await writer.write(
      refill,
      new Parameters(block.parameters, writer.parameters, here),
    );
    return place.syntax === "org"
      ? await orgContent(refill, pieces)
      : await markdownContent(refill, pieces);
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

/** Keywords above the old table, such as its name, and the formulas beneath it survive. */
async function orgContent(refill: Refill, pieces: Piece[]): Promise<string> {
  const { note, block } = refill;
  const old = note.text.slice(block.start, block.end).split("\n").map((line) => line.trim());
  const formulas = old.filter((line) => /^#\+tblfm:/i.test(line));
  const captioned = pieces.some((piece) => typeof piece === "string");
  const kept = old.slice(0, old.findIndex((line) => !line.startsWith("#+")))
    .filter((line) => !formulas.includes(line) && !(captioned && /^#\+caption:/i.test(line)));
  const indented = (line: string) => line === "" ? "\n" : `${block.indent}${line}\n`;
  let content = kept.map(indented).join("");
  for (const piece of pieces) {
    if (typeof piece === "string") content += indented(piece);
    else {
      const lines = piece.formulas ? [`#+TBLFM: ${piece.formulas}`] : formulas;
      content += renderOrgTable(await computed(refill, piece.rows, lines[0]), block.indent) +
        lines.map(indented).join("");
      if (pieces.length > 2) formulas.length = 0;
    }
  }
  return content;
}

/** Markdown has one rule a table, and needs blank lines around it. */
async function markdownContent(refill: Refill, pieces: Piece[]): Promise<string> {
  const { indent } = refill.block;
  let content = "\n";
  for (const piece of pieces.filter(Boolean)) {
    if (typeof piece === "string") content += `${indent}${piece.replace("#+CAPTION: ", "")}\n\n`;
    else {
      const all = await computed(
        refill,
        piece.rows,
        piece.formulas ? `#+TBLFM: ${piece.formulas}` : undefined,
      );
      const [header, ...body] = all.filter((row) => row !== "hline");
      content += `${
        renderTable({ syntax: "markdown", indent, sides: [], rows: [header, "hline", ...body] })
      }\n`;
    }
  }
  return content;
}

async function computed(
  { session, note, block, place }: Refill,
  rows: Row[],
  text?: string,
): Promise<Row[]> {
  if (text === undefined) return rows;
  const [blank] = readTables(`||\n${text}\n`, "org");
  const formulaLines = [{ ...blank.formulaLines[0], number: block.line }];
  const table = { ...blank, rows, line: block.line, formulaLines };
  const others = readTables(note.text, place.syntax);
  return recalculate([table], await formulaInputsOf(session, note, [...others, table]))[0];
}
