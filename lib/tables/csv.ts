/** Reads CSV as spreadsheets save it. */
import { parseCsv } from "../deps/csv.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import { looksLikeFormula } from "../text/csv_cells.ts";
import { plainLines } from "../text/plain.ts";

const SEPARATORS = ["\t", ";", ",", "|"];

/** The separator of a single column: a control character, which no cell keeps. */
const NO_SEPARATOR = "\x1f";

/** How to read the bytes of `file` in the encoding that the user named, if they named one. */
export function csvDecoder(
  encoding: string | undefined,
  file: string,
): ((bytes: Uint8Array) => string) | undefined {
  if (encoding === undefined) return undefined;
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    throw new UsageError(`There is no encoding "${encoding}"`, {
      remedy: "Name one such as utf-8, windows-1250, koi8-r or shift_jis.",
      cause,
    });
  }
  return (bytes) => {
    try {
      return decoder.decode(bytes);
    } catch (cause) {
      const lines = new TextDecoder(encoding).decode(bytes).split("\n");
      throw new RefusalError(`This line is not in ${decoder.encoding}`, {
        file,
        line: lines.findIndex((line) => line.includes("\ufffd")) + 1,
        remedy: "Name the encoding that the file was saved in.",
        cause,
      });
    }
  };
}

/** The rows that hold something. `text` is clean, and `file` is what errors name. */
export function readCsv(text: string, file: string, given?: string): string[][] {
  // Excel's own way to name the separator.
  const [declaration = "", declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const named = given ?? declared;
  const separator = named === undefined ? guessSeparator(body) : checkSeparator(named);
  const rows = parse(plainLines(body), separator, file).filter((row) => row.some(isFilled));
  // Some programs end every line with a separator.
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex(isFilled) + 1), 0);
  return rows.map((row) => row.slice(0, width).map(unguarded));
}

const isFilled = (cell: string) => cell.trim() !== "";

/** Without the `'` that keeps a spreadsheet from running the cell. */
function unguarded(cell: string): string {
  return cell[0] === "'" && looksLikeFormula(cell.slice(1)) ? cell.slice(1) : cell;
}

/** One character, for which `tab` and `\t` may stand. */
export function checkSeparator(written: string): string {
  if (written === "tab" || written === "\\t") return "\t";
  if (/^[^"\r\n]$/.test(written)) return written;
  throw new UsageError(`Cannot use "${written}" as a separator`, {
    remedy: 'Give one character, such as ";", or the word tab.',
  });
}

function parse(text: string, separator: string, file: string): string[][] {
  try {
    return parseCsv(withBareQuotesQuoted(text, separator), { separator });
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    throw new RefusalError("A quoted cell does not end where it should", {
      file,
      line: Number(/line (\d+)/.exec(cause.message)?.[1]) || undefined,
      remedy: 'Close the quote, write a quote inside it as "", or name the --separator.',
      cause,
    });
  }
}

/**
 * A quote inside a cell, as in 5" nail, is harmless, and so are blanks around a quoted cell. The
 * parser's lenient mode would also let a quote that never closes swallow the rows after it.
 */
function withBareQuotesQuoted(text: string, separator: string): string {
  const mark = RegExp.escape(separator);
  const blank = separator === " " ? "" : " *";
  const cell = new RegExp(
    `${blank}("[^"]*(?:""[^"]*)*")${blank}(?=${mark}|\\n)|[^${mark}\\n]+`,
    "g",
  );
  return text.replace(
    cell,
    (whole, quoted?: string) =>
      quoted ?? (whole.indexOf('"') > 0 ? `"${whole.replaceAll('"', '""')}"` : whole),
  );
}

const QUOTED_CELL = /(?<=^|[\t;,|]) *"[^"]*(?:""[^"]*)*"/gm;

/** A comma is also written in numbers and titles, so it is believed last. */
function guessSeparator(text: string): string {
  const likely = likelySeparator(text);
  if (likely !== ",") return likely;
  const lines = text.replace(QUOTED_CELL, "_").split("\n").filter(isFilled);
  const byComma = lastLinesAlike(lines, ",");
  if (byComma === lines.length) return ",";
  const others = SEPARATORS.filter((separator) => separator !== ",");
  const alike = others.map((separator) => lastLinesAlike(lines, separator));
  const most = Math.max(...alike);
  if (most >= Math.max(2, byComma)) return others[alike.indexOf(most)];
  const onlyInNumbers = !lines.some((line) => /(?<!\d),|,(?!\d)/.test(line));
  return onlyInNumbers && !lines[0].includes(",") ? NO_SEPARATOR : ",";
}

/** How many of the last lines a separator splits into the same number of cells, two at least. */
function lastLinesAlike(lines: readonly string[], separator: string): number {
  const cellsOf = (line = ""): number => line.split(separator).length;
  const cells = cellsOf(lines.at(-1));
  return cells < 2 ? 0 : lines.length - 1 - lines.findLastIndex((line) => cellsOf(line) !== cells);
}

/** The one that splits the most rows into the same number of cells. */
function likelySeparator(text: string): string {
  const lines = text.slice(0, 65_536).replace(/"[^"]*"/g, "").split("\n", 50).filter(Boolean);
  const agreement = SEPARATORS.map((separator) => {
    const rows = new Map<number, number>();
    for (const { length } of lines.map((line) => line.split(separator))) {
      if (length > 1) rows.set(length, (rows.get(length) ?? 0) + 1);
    }
    return Math.max(0, ...rows.values());
  });
  const best = Math.max(...agreement);
  // A lone column may hold a semicolon here and there.
  return best * 2 > lines.length ? SEPARATORS[agreement.indexOf(best)] : ",";
}
