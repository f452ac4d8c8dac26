/** Workflows: which keywords there are, what they mean, and which follows which. */
import type { Status } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { ReadSettings } from "../model/settings.ts";
import { spellingsOf } from "../text/names.ts";

export interface Keyword {
  readonly name: string;
  readonly status: Exclude<Status, "none">;
  /** The item's `stateRank`. */
  readonly rank: number;
  /** The index of its sequence. */
  readonly sequence: number;
  /** `WAIT(w!)` or `WAIT(w@)`: entering the state is logged. */
  readonly logsEntry: boolean;
  /** `WAIT(w/!)`: leaving it is. */
  readonly logsExit: boolean;
}

export interface Workflow {
  /** A keyword with accents is here in each of their encodings. */
  readonly keywords: ReadonlyMap<string, Keyword>;
  readonly sequences: readonly (readonly Keyword[])[];
}

/** The cancelled keywords stand apart, so that `next` goes from `DONE` to none. */
const DEFAULT_WORKFLOW = parseWorkflow([["TODO", "|", "DONE"], ["|", "CANCELLED", "CANCELED"]]);

const configured = new WeakMap<object, Workflow>();

/** The workflow of the `keywords` setting, or the default one. */
export function workflowOf({ keywords }: Pick<ReadSettings, "keywords">): Workflow {
  if (!keywords?.length) return DEFAULT_WORKFLOW;
  let workflow = configured.get(keywords);
  if (!workflow) configured.set(keywords, workflow = parseWorkflow(keywords));
  return workflow;
}

/** Each sequence is the words of a `#+TODO` line. With no `|`, only the last keyword is closed. */
export function parseWorkflow(lines: readonly (readonly string[])[]): Workflow {
  const keywords = new Map<string, Keyword>();
  const total = lines.reduce((sum, words) => sum + words.length, 0);
  let place = 0;
  const sequences = lines.map((words, sequence) => {
    const bar = words.indexOf("|");
    return words.flatMap((word, i): Keyword[] => {
      const keyword = parseKeyword(word);
      if (word === "|" || keyword.name === "") return [];
      const open = bar < 0 ? i < words.length - 1 : i < bar;
      const closed = /^CANCELL?ED$/.test(keyword.name) ? "cancelled" : "done";
      const status = open ? "open" : closed;
      const rank = open ? place++ - total : ++place;
      const entry: Keyword = { ...keyword, status, rank, sequence };
      for (const name of spellingsOf(entry.name)) {
        if (!keywords.has(name)) keywords.set(name, { ...entry, name });
      }
      return [entry];
    });
  });
  return { keywords, sequences };
}

/** `WAIT(w@/!)`: a name, a key for Emacs's menu, and what to log on entry and on exit. */
export function parseKeyword(word: string): Pick<Keyword, "name" | "logsEntry" | "logsExit"> {
  const bracket = word.endsWith(")") ? word.indexOf("(") : -1;
  if (bracket < 0) return { name: word, logsEntry: false, logsExit: false };
  const [entry, exit = ""] = word.slice(bracket + 1, -1).split("/");
  return {
    name: word.slice(0, bracket),
    logsEntry: /[!@]/.test(entry),
    logsExit: /[!@]/.test(exit),
  };
}

/** The first keyword with a status in the sequence of `current`, or else in any sequence. */
export function firstKeyword(
  workflow: Workflow,
  current: string | null,
  status: Keyword["status"],
): Keyword | null {
  const wanted = (keyword: Keyword) => keyword.status === status;
  return sequenceOf(workflow, current).find(wanted) ?? workflow.sequences.flat().find(wanted) ??
    null;
}

/** The next (1) or previous (-1) keyword of a sequence. No keyword lies between its two ends. */
export function stepKeyword(
  workflow: Workflow,
  current: string | null,
  by: 1 | -1,
): Keyword | null {
  const sequence = sequenceOf(workflow, current);
  const at = sequence.findIndex(({ name }) => spellingsOf(name).includes(current ?? ""));
  return (at < 0 ? sequence.at(by === 1 ? 0 : -1) : sequence[at + by]) ?? null;
}

function sequenceOf(workflow: Workflow, name: string | null): readonly Keyword[] {
  return workflow.sequences[workflow.keywords.get(name ?? "")?.sequence ?? 0] ?? [];
}

const OPEN = new Set(
  `TODO NEXT WAITING WAIT HOLD STARTED STRT DOING INPROGRESS IN-PROGRESS IN_PROGRESS WIP SOMEDAY
  MAYBE LATER BLOCKED DEFERRED PROJ BACKLOG`.split(/\s+/),
);

const CLOSED = new Set(
  "DONE CANCELLED CANCELED KILL DROPPED WONTFIX DELEGATED OBSOLETE ABANDONED".split(" "),
);

const FIRST_WORD = /^(\p{Lu}[\p{Lu}_-]{1,19}):? /u;

/**
 * The words in capitals that headings start with as if they were keywords, with those headings: a
 * usual one, or one that several share and that mostly comes with a date. `API` and `FAQ` do not.
 */
export function undeclaredKeywords(items: readonly ParsedItem[]): Map<string, ParsedItem[]> {
  const plain = items.filter((item) => item.keyword === null && item.level > 0);
  const found = new Map<string, ParsedItem[]>();
  for (const [word, group] of Map.groupBy(plain, (item) => FIRST_WORD.exec(item.title)?.[1])) {
    if (word === undefined || word === "COMMENT") continue;
    const planned = group.filter((item) =>
      item.closed ?? item.stamps.find((s) => s.kind !== "event")
    );
    const isPlanned = group.length > 1 && planned.length * 2 > group.length;
    if (OPEN.has(word) || CLOSED.has(word) || isPlanned) found.set(word, group);
  }
  return found;
}

export function isKnownClosed(word: string): boolean {
  return CLOSED.has(word);
}
