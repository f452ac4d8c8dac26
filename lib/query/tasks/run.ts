/** Runs Tasks queries: filters, then sorting, `limit`, grouping and `limit groups`. */
import { DaybookError, UsageError } from "../../errors/errors.ts";
import type { Item } from "../../model/item.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { checkResultSize, sizeOf } from "../../session/result_size.ts";
import type { Session } from "../../session/session.ts";
import { toItem } from "../../session/to_item.ts";
import { cleanText } from "../../text/lines.ts";
import { compileFilter } from "../filter.ts";
import { allOf, type Predicate } from "../predicate.ts";
import { checkLimit } from "../select.ts";
import type { ItemList, ListOptions, TasksBlockError } from "../types.ts";
import type { TasksBlock } from "./blocks.ts";
import { instructionsOf, type QueryLine, type QueryNote } from "./instructions.ts";
import { grouped, orderOf } from "./order.ts";
import { parseQuery, quoted } from "./parse.ts";
import { queryNoteOf } from "./query_note.ts";
import { Tasks } from "./tasks.ts";

/** `list` with a Tasks query. */
export async function listTasks(
  session: Session,
  text: string,
  options: ListOptions,
): Promise<ItemList> {
  for (const name of ["sort", "group"] as const) {
    if (options[name] === undefined) continue;
    throw new UsageError(`--${name} cannot be used with --tasks-query`, {
      remedy: `Add a line such as "${name} by due" to the query.`,
    });
  }
  checkLimit(options.limit);
  const { test } = await compileFilter(session, options);
  const lines = cleanText(text).split("\n").map((text, i) => ({ text, line: i + 1 }));
  return run(session, new Tasks(session), {
    lines,
    line: 1,
    note: null,
    test,
    limit: options.limit,
  });
}

/** What a block found. One that cannot be run has an empty list and an error. */
interface BlockResult {
  readonly list: ItemList;
  readonly error?: TasksBlockError;
}

/** Gives a function that runs blocks on the tasks of the notebook, or of some `files` alone. */
export function blockRunner(
  session: Session,
  files?: readonly string[],
): (block: TasksBlock) => Promise<BlockResult> {
  const tasks = new Tasks(session, files);
  return async ({ note, fence: { line }, lines }) => {
    try {
      return { list: await run(session, tasks, { lines, line, note: await queryNoteOf(note) }) };
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const { message, remedy, place } = error;
      const file = session.paths.shown(note.file);
      return {
        list: { items: [], total: 0, group: null, groups: [], tasksQuery: textOf(lines) },
        error: { file, line: place.line ?? line, message, remedy: remedy ?? "" },
      };
    }
  };
}

interface Request {
  readonly lines: readonly QueryLine[];
  /** Where the block starts. */
  readonly line: number;
  readonly note: QueryNote | null;
  /** Narrows the tasks before the query does. */
  readonly test?: Predicate;
  /** Wins over the query's own. */
  readonly limit?: number;
}

/** About what the fields of a row take that every item has. */
const ROW_LENGTH = 100;

async function run(session: Session, tasks: Tasks, request: Request): Promise<ItemList> {
  const { lines, line, note, test = () => true } = request;
  const instructions = instructionsOf(lines, line, note, session.settings.vault?.tasksQueries);
  const query = parseQuery(instructions, tasks, note ? session.paths.shown(note.file) : undefined);
  for (const { instruction, words } of query.passedOver) {
    session.warn({
      ...note && { file: note.file, line: instruction.line },
      rule: "tasks-query",
      message: `"${words}" has no effect in ${quoted(instruction)}`,
      remedy: 'Each instruction needs a line of its own, and only "reverse" turns an order round.',
    });
  }

  const found = (await tasks.read(textOf(instructions))).filter(allOf([test, ...query.filters]));
  // The sort is stable, so the line decides last.
  const kept = found.sort(orderOf(query.sorts, tasks)).slice(0, request.limit ?? query.limit);
  const levels = query.columns ? [query.columns, ...query.groups] : query.groups;
  checkResultSize(
    kept,
    (item) =>
      levels.reduce((size, level) => size * level.names(item).length, sizeOf(item) + ROW_LENGTH),
  );

  const rows = new Map<ParsedItem, Item>();
  const isGrouped = levels.length > 0;
  const groups = grouped(kept, levels).map(({ names, items }) => ({
    key: isGrouped ? names.join(" > ") : null,
    items: items.slice(0, isGrouped ? query.groupLimit : undefined)
      .map((item) => rows.getOrInsertComputed(item, () => toItem(session, item))),
  })).filter(({ items }) => items.length > 0 || !isGrouped);
  return {
    items: [...rows.values()],
    total: found.length,
    group: isGrouped ? levels.map(({ key }) => `group by ${key}`).join("\n") : null,
    groups,
    tasksQuery: textOf(lines),
  };
}

function textOf(lines: readonly QueryLine[]): string {
  return lines.map(({ text }) => text).join("\n").trim();
}
