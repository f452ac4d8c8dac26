import { checkOrder } from "../agenda/window.ts";
import { loadSyntax } from "../dialects/mod.ts";
import { DaybookError, RecipeError } from "../errors/errors.ts";
import { entriesAmong, oldestFirst } from "../journal/find.ts";
import { Journal } from "../journal/journal.ts";
import { ancestorsOf, ownerOfLine } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { compileFilter } from "../query/filter.ts";
import { boundedSearch } from "../query/regexp.ts";
import { checkLimit } from "../query/select.ts";
import { readWhen } from "../session/read_when.ts";
import { checkResultSize } from "../session/result_size.ts";
import type { Session } from "../session/session.ts";
import { skipped } from "../store/disk.ts";
import { eachBatch, listedText } from "../store/parse_note.ts";
import type { DayRange } from "../time/civil.ts";
import { formatDay } from "../time/iso.ts";
import { patternsOf } from "./patterns.ts";
import type { SearchOptions, SearchRow } from "./types.ts";

/** A note's text, and its lines that match. */
interface Found {
  readonly text: string;
  readonly lines: readonly { readonly line: number; readonly text: string }[];
}

export async function search(
  session: Session,
  words: string | readonly string[],
  options: SearchOptions = {},
): Promise<SearchRow[]> {
  const { regex, where, limit = Infinity } = options;
  checkLimit(limit);
  const patterns = patternsOf(words, regex);
  const days = await daysOf(session, options);
  const picks = where ? (await compileFilter(session, { where })).test : null;

  const found = await findLines(session, patterns, regex);
  const entries = await entriesAmong(new Journal(session), [...found.keys()]);
  const files = [...entries.values()].sort((a, b) => oldestFirst(b, a))
    .filter(({ start }) => !days || (start.day >= days.from && start.day <= days.to))
    .map(({ file }) => file)
    .concat(days ? [] : [...found.keys()].filter((file) => !entries.has(file)));

  const rows: SearchRow[] = [];
  for (const file of files) {
    if (rows.length >= limit) break;
    const { text, lines } = found.get(file)!;
    const note = await orSkipped(session, file, () => session.notes.parse(file, text));
    if (!note) continue;
    const entry = entries.get(file);
    const date = entry ? formatDay(entry.start.day) : null;
    const shown = session.paths.shown(file);
    for (const { line, text } of lines) {
      const owner = ownerOfLine(note, line);
      if (rows.length >= limit || (picks && !(owner && picks(owner)))) continue;
      const path = headingsAbove(note, line);
      rows.push({ ref: `${shown}:${line}`, file, line, text: text.trim(), path, date });
    }
  }
  checkResultSize(
    rows,
    ({ text, path }) => path.reduce((n, title) => n + title.length, text.length),
  );
  return rows;
}

/** The notes that hold a match, in path order. None is parsed. */
async function findLines(
  session: Session,
  patterns: readonly RegExp[],
  regex = false,
): Promise<Map<string, Found>> {
  const { notes } = session;
  const tests = patterns.map((pattern) =>
    regex ? boundedSearch(pattern) : (text: string) => pattern.test(text)
  );
  function matches(text: string): boolean {
    const composed = text.normalize();
    return tests.every((test) => test(composed));
  }
  const found = new Map<string, Found>();
  await eachBatch(notes.context, await notes.files(), async (batch) => {
    for (const file of batch) {
      const text = await orSkipped(session, file, () => listedText(notes, file).text);
      // A regular expression may match a line and yet not the whole text, as `(?<!\s)a` does.
      if (!text || !(regex || matches(text))) continue;
      const own = text.slice(0, (await loadSyntax(file))?.noteEnd?.(text));
      const lines = own.split("\n").slice(0, -1)
        .flatMap((text, i) => matches(text) ? { line: i + 1, text } : []);
      if (lines.length > 0) found.set(file, { text, lines });
    }
  });
  return found;
}

/** Null, with a warning, for a note that cannot be read. */
async function orSkipped<T>(
  session: Session,
  file: string,
  read: () => T | Promise<T>,
): Promise<T | null> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof DaybookError) || error instanceof RecipeError) throw error;
    session.warn(skipped(file, error));
    return null;
  }
}

function headingsAbove(note: ParsedNote, line: number): string[] {
  const owner = ownerOfLine(note, line);
  return (owner ? [owner, ...ancestorsOf(note, [owner])] : [])
    .filter((item) => item.level > 0 && item.line < line)
    .map(({ title }) => title).reverse();
}

/** Null when neither end is given. */
async function daysOf(session: Session, options: SearchOptions): Promise<DayRange | null> {
  if (options.from === undefined && options.to === undefined) return null;
  const from = options.from === undefined
    ? -Infinity
    : (await readWhen(session, options.from)).from;
  const to = options.to === undefined ? Infinity : (await readWhen(session, options.to)).to;
  checkOrder(from, to);
  return { from, to };
}
