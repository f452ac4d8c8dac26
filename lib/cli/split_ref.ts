/** Finds where title words end and a command's other arguments begin, when no quotes say so. */
import { RefError, UsageError } from "../errors/errors.ts";
import { datesAmong, itemsNamed } from "../notebook/typed_words.ts";
import type { Notebook } from "../notebook/types.ts";
import { wordIndexes } from "../query/by_title.ts";
import { parseRef } from "../query/refs.ts";

/** Whether a word is a whole REF, and not one word of a title. */
export function isWholeRef(word: string): boolean {
  return word === "-" || parseRef(word).type !== "words";
}

/**
 * How many of the arguments of `schedule` or `deadline` are the REF. `--by` rules a date out, and
 * `--repeat` makes it optional.
 */
export async function lengthOfRef(
  notebook: Notebook,
  args: readonly string[],
  date: "needed" | "optional" | "unwanted",
): Promise<number> {
  if (args.length === 0) return 0;
  if (isWholeRef(args[0])) {
    const others = args.findIndex((word) => !isWholeRef(word));
    return others < 0 ? args.length : others;
  }
  if (args[0].includes(" ")) return 1;
  if (args.length > 1 && args.at(-1)?.toLowerCase() === "none") return args.length - 1;

  const { attempt } = await datesAmong(notebook, args);
  const splits = args.flatMap((_, at) => {
    const when = at > 0 && attempt(args.slice(at).join(" "));
    return when ? [{ at, when: when as object | null }] : [];
  });
  if (date !== "needed") splits.push({ at: args.length, when: null });
  if (splits.length <= 1) return splits[0]?.at ?? Math.max(1, args.length - 1);

  const working = new Map<string, number>();
  for (const { at, when } of splits) {
    if (when instanceof UsageError || (when && date === "unwanted")) continue;
    const dateLike = args.slice(splits[0].at, at);
    const items = (await itemsNamed(notebook, args.slice(0, at).join(" ")))
      .filter(({ title }) => dateLike.every((word) => wordIndexes(title, word).length > 0));
    const meaning = JSON.stringify([when, items.map(({ file, line }) => [file, line])]);
    if (items.length > 0 && !working.has(meaning)) working.set(meaning, at);
  }
  const [first = splits[0].at, ...others] = working.values();
  if (others.length === 0) return first;
  const readings = [first, ...others].map((at) =>
    [args.slice(0, at), args.slice(at)].filter((words) => words.length > 0).map(quoted).join(" ")
  );
  const isOneWord = first === 1 && others.at(-1) === args.length;
  throw new UsageError(`"${args[first]}" may belong to the title or to the date`, {
    remedy: `Write ${readings.join(" or ")}${isOneWord ? ", or name the item by FILE:LINE" : ""}.`,
  });
}

/** Names the word to leave out of `schedule dentist for friday`, unless a title has it. */
export async function checkWordBeforeDate(
  notebook: Notebook,
  args: readonly string[],
  split: number,
): Promise<void> {
  const [ref, word, date] = [args.slice(0, split - 1), args[split - 1], args.slice(split)];
  if (split < 2 || !/^(?:for|to|until|till|at|in|due|from)$/i.test(word)) return;
  const matches = async (words: string[]) =>
    (await itemsNamed(notebook, words.join(" "))).length > 0;
  if (date.length === 0 || await matches([...ref, word]) || !await matches(ref)) return;
  throw new RefError(`"${word}" is neither in the title nor part of the date`, {
    remedy: `Write ${[...ref, ...date].join(" ")}.`,
  });
}

const quoted = (words: readonly string[]) => `'${words.join(" ").replaceAll("'", "'\\''")}'`;

/** Refuses `tag buy milk urgent`, where the word after the REF looks like more of the title. */
export async function checkOneWordRef(
  notebook: Notebook,
  [ref, next, ...rest]: readonly string[],
  name: string,
): Promise<void> {
  const items = await itemsNamed(notebook, ref);
  const item = items.find(({ title }) => {
    const [at = 0] = [...wordIndexes(title, ref), ...wordIndexes(title, ref, "beginning")];
    return wordIndexes(title, next).some((index) => index > at);
  });
  if (!item) return;
  throw new UsageError(`"${next}" may be the ${name}, or more of the title "${item.title}"`, {
    remedy: `Put the REF in quotes: ${quoted([ref, next])} ${rest.join(" ")}. ` +
      `If "${next}" is the ${name}, name the item by FILE:LINE.`,
  });
}
