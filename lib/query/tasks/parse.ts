/** Compiles the instructions of a Tasks query. */
import { WRITTEN_DATES } from "../../dialects/checklist_facts.ts";
import { DaybookError, UsageError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { Predicate } from "../predicate.ts";
import type { Comparison } from "../sort.ts";
import { booleanFilter } from "./boolean.ts";
import { FIXED_FILTERS, notAmong, simpleFilter } from "./filters.ts";
import { IGNORE_GLOBAL, type Instruction } from "./instructions.ts";
import { type GroupLevel, groupLevel, sortStep } from "./order.ts";
import type { Tasks } from "./tasks.ts";

interface TasksQuery {
  readonly filters: Predicate[];
  readonly sorts: Comparison[];
  readonly groups: GroupLevel[];
  /** The level of `view columns`, which goes before the others. */
  columns?: GroupLevel;
  limit?: number;
  groupLimit?: number;
  /** The ends of lines that the plugin takes no notice of. */
  readonly passedOver: { readonly instruction: Instruction; readonly words: string }[];
}

// deno-fmt-ignore
const SHOWN = [
  "backlink", "nested backlink", "edit button", "postpone button", "toolbar", "task count",
  "group count", "tree", "urgency", "tags", "priority", "id", "depends on", "recurrence rule",
  "on completion", ...WRITTEN_DATES.map((name) => `${name} date`),
];

const LAYOUT = /^(?:(?:short|full)(?: mode)?|explain)[a-z]*/;
const LIMIT = /^limit (groups )?(?:to )?(\d+)(?: tasks?)?/;
const FUNCTION =
  /(?:^|^(?:NOT\s*)*[([{"](?:.*[([{"])?\s*)((?:filter|sort|group|columns) by function)/i;

/** Throws a `UsageError` for the first bad instruction. `file` is its note, as it is shown. */
export function parseQuery(
  instructions: readonly Instruction[],
  tasks: Tasks,
  file: string | undefined,
): TasksQuery {
  const query: TasksQuery = { filters: [], sorts: [], groups: [], passedOver: [] };
  for (const instruction of instructions) {
    const blamed = <T>(work: () => T): T => {
      try {
        return work();
      } catch (error) {
        throw error instanceof DaybookError ? cannotRun(instruction, file, error) : error;
      }
    };
    blamed(() => {
      refuseFunction(instruction.text);
      if (instruction.fault) throw instruction.fault;
      const rest = setOption(query, instruction.text.toLowerCase().replace(/\s+/g, " "), tasks);
      if (rest === null) {
        // A pattern can still run out of time.
        const test = filterOf(instruction.text, tasks);
        query.filters.push((item) => blamed(() => test(item)));
      } else if (!/^(?:[a-z]*| date)$/.test(rest)) {
        query.passedOver.push({ instruction, words: rest.trim() });
      }
    });
  }
  return query;
}

/** `"limit x" in the preset "few"` */
export function quoted({ text, sources }: Instruction): string {
  const shown = text.length > 300 ? `${text.slice(0, 300)}…` : text;
  return [`"${shown}"`, ...sources.length > 3 ? [sources[0], sources.at(-1)] : sources].join(
    " in ",
  );
}

function cannotRun(at: Instruction, file: string | undefined, error: DaybookError): UsageError {
  const cause = error.message.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase());
  return new UsageError(`Cannot run ${quoted(at)}: ${cause}`, {
    ...file !== undefined && { file, line: at.line },
    remedy: error.remedy ?? undefined,
    cause: error,
  });
}

function refuseFunction(text: string): void {
  const words = FUNCTION.exec(text.replace(/^view /i, ""))?.[1].toLowerCase();
  if (!words) return;
  throw new UsageError(`${words} needs JavaScript, and daybook runs none from a note`, {
    remedy: "Use the built-in instructions in its place, or open this block in Obsidian.",
  });
}

/** Applies a line that is no filter, and gives what it leaves unread; null for any other line. */
function setOption(query: TasksQuery, line: string, tasks: Tasks): string | null {
  if (IGNORE_GLOBAL.test(line)) return "";
  if (LAYOUT.test(line)) return line.replace(LAYOUT, "");
  const limit = LIMIT.exec(line);
  if (limit) {
    query[limit[1] ? "groupLimit" : "limit"] = Number(limit[2]);
    return line.slice(limit[0].length);
  }
  const [, verb, key] = /^(sort by|group by|view columns by|hide|show) (.+)/.exec(line) ?? [];
  if (verb === "sort by") {
    const { compare, rest } = sortStep(key, tasks);
    query.sorts.push(compare);
    return rest;
  }
  if (verb === "hide" || verb === "show") {
    const part = SHOWN.find((name) => key.startsWith(name));
    if (!part) throw notAmong(`"${key}" is nothing to ${verb}`, SHOWN);
    return key.slice(part.length);
  }
  if (verb === "group by") query.groups.push(groupLevel(key, tasks));
  else if (verb === "view columns by") query.columns = groupLevel(key, tasks);
  else if (line === "view list") query.columns = undefined;
  else return null;
  return "";
}

function filterOf(line: string, tasks: Tasks): Predicate {
  const simple = (text: string): Predicate => {
    const test = simpleFilter(text, tasks);
    if (test) return test;
    throw new UsageError(text === line ? "it is no instruction" : `"${text}" is no filter`, {
      remedy: didYouMean(text, FIXED_FILTERS) ?? hintFor(text),
    });
  };
  return booleanFilter(line, simple) ?? simple(line);
}

function hintFor(text: string): string {
  if (/^not\s*[([{"]/i.test(text)) return "Write NOT in capitals.";
  if (/^start /i.test(text)) return 'A filter on the start date is spelt "starts".';
  if (text.includes("\\n")) return "Put each instruction on a line of its own.";
  return 'Write one such as "not done", "due before today", "path includes Work", ' +
    '"(has tags) OR (has id)", "sort by due", "group by folder" or "limit 10".';
}
