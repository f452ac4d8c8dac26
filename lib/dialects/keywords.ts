/** Workflows: which keywords there are, what they mean, and which follows which. */
import type { Status } from "../model/item.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { ReadSettings } from "../model/settings.ts";
import { spellingsOf } from "../text/names.ts";

export interface Keyword {
  readonly name: string;
  readonly status: Exclude<Status, "none">;
  /** Its own sequence has it among the closed ones. Another's may have closed it instead. */
  readonly closes: boolean;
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

/** Declared as closed, these mean that a task was given up. */
const CANCEL_WORDS = new Set("CANCELLED CANCELED CANCEL CNCL KILL KILLED ABORTED ABRT".split(" "));
const DONE_WORDS = ["DONE", "FIXED", "FINISHED", "COMPLETED", "RESOLVED"];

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

/**
 * Each sequence is the words of a `#+TODO` line. With no `|`, only the last keyword is closed. One
 * that any sequence closes is closed in all.
 */
export function parseWorkflow(lines: readonly (readonly string[])[]): Workflow {
  const declared = lines.map((words) => {
    const firstClosed = words.includes("|") ? words.indexOf("|") : words.length - 1;
    return words.map((word, i) => ({ ...parseKeyword(word), closes: i >= firstClosed }))
      .filter(({ name }) => name !== "|" && name !== "");
  });
  const all = declared.flat();
  const closed = new Set(all.filter(({ closes }) => closes).map(({ name }) => name));
  const keywords = new Map<string, Keyword>();
  let place = 0;
  const sequences = declared.map((words, sequence) =>
    words.map((word) => {
      const status = !closed.has(word.name)
        ? "open"
        : isCancelWord(word.name)
        ? "cancelled"
        : "done";
      const rank = status === "open" ? place++ - all.length : ++place;
      const keyword: Keyword = { ...word, status, rank, sequence };
      for (const name of spellingsOf(word.name)) {
        if (!keywords.has(name)) keywords.set(name, { ...keyword, name });
      }
      return keyword;
    })
  );
  return { keywords, sequences };
}

/** Each once, in the order declared. */
export function keywordNames({ sequences }: Workflow): string[] {
  return [...new Set(sequences.flat().map(({ name }) => name))];
}

export function isCancelWord(word: string): boolean {
  return CANCEL_WORDS.has(word);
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

/** The keyword that gives a status to an item, from the sequence of `current` if that has one. */
export function firstKeyword(
  workflow: Workflow,
  current: string | null,
  status: Keyword["status"],
): Keyword | null {
  const own = sequenceOf(workflow, current);
  const all = [...own, ...workflow.sequences.flat()].filter((word) => word.status === status);
  if (status !== "done") return all[0] ?? null;
  const first = own.find(({ closes }) => closes);
  if (first?.status === "done") return first;
  // What follows a cancel word is often no outcome at all, as in `| CANCELLED PHONE`.
  const usual = DONE_WORDS.flatMap((name) => all.filter((word) => word.name === name));
  return usual.find((word) => own.includes(word)) ?? usual.find(({ name }) => name === "DONE") ??
    all.find(({ closes }) => closes) ?? null;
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

const CLOSED = new Set([
  ..."DONE DROPPED WONTFIX DELEGATED OBSOLETE ABANDONED".split(" "),
  ...CANCEL_WORDS,
]);

/** The words that most who start a heading with them mean as a keyword. */
export const USUAL_KEYWORDS: ReadonlySet<string> = OPEN.union(CLOSED);

const FIRST_WORD = /^(\p{Lu}[\p{Lu}_-]{1,19}):? /u;

/**
 * The words in capitals that headings start with as if they were keywords, with those headings: a
 * usual one, a logged state, or one that several share and that mostly comes with a date. `API` and
 * `FAQ` do not.
 */
export function undeclaredKeywords(items: readonly ParsedItem[]): Map<string, ParsedItem[]> {
  const plain = items.filter((item) => item.keyword === null && item.level > 0);
  const found = new Map<string, ParsedItem[]>();
  const wordOf = (item: ParsedItem) => item.undeclared ?? FIRST_WORD.exec(item.title)?.[1];
  for (const [word, group] of Map.groupBy(plain, wordOf)) {
    if (word === undefined || word === "COMMENT") continue;
    const planned = group.filter((item) =>
      item.closed ?? item.stamps.find((s) => s.kind !== "event")
    );
    const isPlanned = group.length > 1 && planned.length * 2 > group.length;
    const isLogged = group.some((item) => item.undeclared !== null);
    if (USUAL_KEYWORDS.has(word) || isLogged || isPlanned) found.set(word, group);
  }
  return found;
}

export function isKnownClosed(word: string): boolean {
  return CLOSED.has(word);
}

export function setKeyword(item: ParsedItem, { name, status, rank }: Keyword): void {
  item.keyword = name;
  item.status = status;
  item.stateRank = rank;
}
