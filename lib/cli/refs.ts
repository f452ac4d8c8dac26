/** Reads the REFs of an edit command from its words, from stdin or from `--where`. */
import { UsageError } from "../errors/errors.ts";
import { parseRef } from "../query/refs.ts";
import type { Ref, Refs } from "../query/types.ts";
import type { Call } from "./command.ts";

export const WHERE = {
  where: {
    value: "QUERY",
    help: "Edit what `list QUERY` shows, in place of a REF",
    complete: "query",
  },
} as const;

export type RefCall = Pick<Call<typeof WHERE>, "args" | "flags" | "host">;

/** Whether a word is a whole REF, and not one word of a title. */
export function isWholeRef(word: string): boolean {
  return word === "-" || parseRef(word).type !== "words";
}

/** Takes all these words as REFs. Title words in a row are one, unless each is a quoted phrase. */
export async function readRefs(call: RefCall, words = call.args): Promise<Refs> {
  const { where } = call.flags;
  if (where !== undefined) {
    if (words.length === 0) return { where };
    throw new UsageError(`Both --where and the REF "${words.join(" ")}" are given`, {
      remedy: "Give one of them. Put quotes around a query of several words.",
    });
  }
  if (words.length === 0) {
    throw new UsageError("No item is named", {
      remedy: "Give FILE:LINE, id:ID, words of a title, - for stdin, or --where QUERY.",
    });
  }
  const phrases = words.every((word) => isWholeRef(word) || word.includes(" "));
  const typed: string[] = [];
  for (const [i, word] of words.entries()) {
    if (i === 0 || phrases || isWholeRef(word) || isWholeRef(words[i - 1])) typed.push(word);
    else typed[typed.length - 1] += ` ${word}`;
  }
  const refs: Ref[] = typed.filter((ref) => ref !== "-");
  if (!typed.includes("-")) return refs;
  const { readPipedRefs } = await import("./piped_refs.ts");
  return refs.concat(readPipedRefs(await call.host.readStdin()));
}

/** For `REF VALUE`: the last word is the value, so title words need no quotes. */
export async function readRefsAndValue(call: RefCall, name: string): Promise<[Refs, string]> {
  const fewest = call.flags.where === undefined ? 2 : 1;
  if (call.args.length < fewest) throw missing(name);
  return [await readRefs(call, call.args.slice(0, -1)), call.args.at(-1)!];
}

/** For `REF WORDS…`: the first `count` words are the REF. */
export async function readRefsAndWords(
  call: RefCall,
  name: string,
  count = 1,
): Promise<[Refs, string[]]> {
  const split = call.flags.where === undefined ? count : 0;
  if (call.args.length <= split) throw missing(name);
  return [await readRefs(call, call.args.slice(0, split)), call.args.slice(split)];
}

function missing(name: string): UsageError {
  return new UsageError(`The REF or the ${name} is missing`, {
    remedy: `Name the item, then give the ${name}. --help has examples.`,
  });
}
