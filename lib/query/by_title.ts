/** The REFs that need the whole notebook: title words and ids. */
import { RefError, UsageError } from "../errors/errors.ts";
import { hashOf, isClosed } from "../model/item_facts.ts";
import { folded, spellingsOf } from "../text/names.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { refuseUndeclared } from "../session/undeclared.ts";
import { minuteOf } from "../time/civil.ts";

/** What a command can use, which decides among the items that some words match. */
export type Wanted = "open" | "closed" | "task" | "item" | "parent";

type Tier = (item: ParsedItem, words: string) => boolean;
const open: Tier = (item) => item.status === "open" && !item.shelved;
const task: Tier = (item) => item.status !== "none";
const any: Tier = () => true;

/** The first tier with a match decides, so finished copies never hide the open task. */
const TIERS: Record<Wanted, readonly Tier[]> = {
  open: [open, task],
  closed: [isClosed, task],
  task: [task, any],
  item: [open, task, any],
  parent: [
    (item, words) => item.status === "none" && folded(item.title) === words,
    open,
    task,
    any,
  ],
};

const MOST_LISTED = 20;

export async function itemByWords(
  session: Session,
  typed: string,
  wanted: Wanted,
): Promise<ParsedItem> {
  const found = await bestMatches(session, typed, wanted);
  if (found.length > 0) return await choose(session, found, `match "${typed}"`);
  const headings = await bestMatches(session, typed, "item");
  if (headings.length === 1) refuseUndeclared(session, headings[0]);
  throw new RefError(`No task has "${typed}" in its title`, {
    remedy: "Give whole words or their beginnings, or find its FILE:LINE with `daybook list`.",
  });
}

/** The items that some title words name equally well. */
export async function bestMatches(
  session: Session,
  typed: string,
  wanted: Wanted,
): Promise<ParsedItem[]> {
  const phrase = folded(typed).trim().replace(/\s+/g, " ");
  if (phrase === "") {
    throw new UsageError("The REF is empty", { remedy: "Give FILE:LINE, id:ID or title words." });
  }
  const words = wordsOf(phrase);
  function title(written: string): boolean {
    const title = folded(written);
    return words.length === 0 ? title === phrase : words.every((word) => title.includes(word));
  }
  const fits: ((title: string) => boolean)[] = [
    (title) => folded(title) === phrase,
    (title) => wordsOf(title).join(" ") === words.join(" "),
    (title) => words.every((word) => wordIndexes(title, word).length > 0),
    (title) => words.every((word) => wordIndexes(title, word, "beginning").length > 0),
  ];
  let all: ParsedItem[] | undefined;
  for (const tier of TIERS[wanted]) {
    // The cache holds every open task, so the notes with finished copies need not be read for one.
    const matches = all ?? await session.notes.items({ title, open: tier === open });
    if (tier !== open) all = matches;
    const group = matches.filter((item) => tier(item, phrase));
    for (const fit of fits) {
      const found = group.filter(({ title }) => fit(title));
      if (found.length > 0) {
        return tier === isClosed && isOneSeries(found) ? [latest(found)] : found;
      }
    }
  }
  return [];
}

/** The scripts that put no spaces between words. */
const UNSPACED = String
  .raw`\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}`;
const LETTER = String.raw`\p{L}\p{M}\p{N}`;
/** A symbol, such as an emoji or the `+` of `C++`, is a word by itself. */
const WORD = String.raw`[[${LETTER}]&&[${UNSPACED}]]+|[[${LETTER}]--[${UNSPACED}\ufe0f]]+|\p{S}`;

/** Slow to build, and an edit by FILE:LINE needs neither. */
let wordPattern: RegExp | undefined;
let unspacedPattern: RegExp | undefined;

const isUnspaced = (word: string) =>
  (unspacedPattern ??= new RegExp(`^[${UNSPACED}]`, "v")).test(word);

function wordsOf(text: string): string[] {
  return folded(text).match(wordPattern ??= new RegExp(WORD, "gv")) ?? [];
}

/** Which words of a title, counted from 0, are this word or begin with it. */
export function wordIndexes(title: string, typed: string, part?: "beginning"): number[] {
  const [words, wanted] = [wordsOf(title), wordsOf(typed)];
  const fits = (word = "", start: string) =>
    !part ? word === start : isUnspaced(start) ? word.includes(start) : word.startsWith(start);
  return words.flatMap((_, at) =>
    wanted.length > 0 && wanted.every((start, i) => fits(words[at + i], start)) ? at : []
  );
}

export async function itemById(session: Session, id: string): Promise<ParsedItem> {
  const spellings = new Set<string | null>(spellingsOf(id));
  const found = await session.notes.items({ id: (id) => spellings.has(id) });
  if (found.length > 0) return await choose(session, found, `have the id "${id}"`);
  throw new RefError(`No item has the id "${id}"`, {
    remedy: "Check its spelling and letter case, or give FILE:LINE.",
  });
}

/** Whether these are the finished copies that one repeating task has left behind. */
function isOneSeries(items: readonly ParsedItem[]): boolean {
  const [{ file, title, repeat }] = items;
  return repeat !== null &&
    items.every((item) => item.file === file && item.title === title && item.repeat === repeat);
}

function latest(items: readonly ParsedItem[]): ParsedItem {
  const closed = (item: ParsedItem) => item.closed ? minuteOf(item.closed) : 0;
  const dated = (item: ParsedItem) => item.stamps[0]?.day ?? 0;
  return items.toSorted((a, b) => closed(b) - closed(a) || dated(b) - dated(a))[0];
}

async function choose(
  session: Session,
  items: readonly ParsedItem[],
  predicate: string,
): Promise<ParsedItem> {
  if (items.length === 1) return items[0];
  const kind = items.every((item) => item.status !== "none") ? "tasks" : "items";
  const problem = `${items.length} ${kind} ${predicate}`;
  const describe = (item: ParsedItem) =>
    `${session.paths.shown(item.file)}:${item.line}@${hashOf(item).slice(0, 4)}  ` +
    (item.keyword ? `${item.keyword} ${item.title}` : item.title);
  if (session.prompter) {
    return items[await session.prompter.select(`${problem}. Which one?`, items.map(describe))];
  }
  const lines = items.slice(0, MOST_LISTED).map((item) => `\n  ${describe(item)}`).join("");
  const more = items.length > MOST_LISTED ? `\n  and ${items.length - MOST_LISTED} more` : "";
  throw new RefError(problem, { remedy: `Name one of them by its ref:${lines}${more}` });
}
