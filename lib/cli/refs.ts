/** Reads the REFs of an edit command from its words, from stdin or from `--where`. */
import { UsageError } from "../errors/errors.ts";
import { isNotePath, parseRef, UntypedRef } from "../query/refs.ts";
import type { Ref, Refs } from "../query/types.ts";
import { cleanText } from "../text/lines.ts";
import type { Call } from "./command.ts";
import { checkOneWordRef, isWholeRef } from "./split_ref.ts";

export const WHERE = {
  where: {
    value: "QUERY",
    help: "Edit what `list QUERY` shows, in place of a REF",
    complete: "query",
  },
} as const;

type RefCall = Pick<Call<typeof WHERE>, "args" | "flags" | "host">;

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

  const piped = readPipedRefs(await call.host.readStdin());
  return refs.concat(
    piped.map((ref) => typeof ref === "string" ? new UntypedRef(ref, "stdin") : ref),
  );
}

/** For `REF VALUE`: the last word is the value, so title words need no quotes. */
export async function readRefsAndValue(call: RefCall, name: string): Promise<[Refs, string]> {
  const fewest = call.flags.where === undefined ? 2 : 1;
  if (call.args.length < fewest) throw missing(name);
  return [await readRefs(call, call.args.slice(0, -1)), call.args.at(-1)!];
}

/** For `REF WORDS…`: the first word is the REF. The command needs the `fewest` words after it. */
export async function readRefsAndWords(
  call: RefCall & Pick<Call, "open">,
  name: string,
  fewest = 1,
): Promise<[Refs, string[]]> {
  const split = call.flags.where === undefined ? 1 : 0;
  if (call.args.length <= split) throw missing(name);
  const [ref, next] = call.args;
  const mayBeTitle = split === 1 && !isWholeRef(ref) && !/^#|\s/.test(next) && !/\s/.test(ref);
  if (mayBeTitle && call.args.length > fewest + 1) {
    await checkOneWordRef(await call.open(), call.args, name);
  }
  return [await readRefs(call, call.args.slice(0, split)), call.args.slice(split)];
}

function missing(name: string): UsageError {
  return new UsageError(`The REF or the ${name} is missing`, {
    remedy: `Name the item, then give the ${name}. --help has examples.`,
  });
}

// deno-lint-ignore no-control-regex
const COLORS = /\x1b\[[\d;]*m/g;

/** Reads refs from what another command printed: bare refs, JSON, text rows, or grep's matches. */
function readPipedRefs(input: string): Ref[] {
  const text = cleanText(input).replace(COLORS, "");
  if (/^\s*(\{|\[\s*[{"\]]|".*"\n)/.test(text)) return jsonValues(text).flat().map(refOfRow);
  const lines = text.split("\n").map((line) => line.trim()).filter(Boolean);
  const found = lines.map(refInLine);
  // Between the rows of a report, the other lines are its headings.
  const isReport = found.some((ref, i) => ref !== null && ref !== lines[i] && /@\w+$/.test(ref));
  return lines.flatMap((line, i) => found[i] ?? (isReport ? [] : line));
}

function refInLine(line: string): string | null {
  const columns = line.split(/ {2,}|\t/);
  const hashed = columns.findLast((column) => {
    const ref = parseRef(column);
    return ref.type === "line" && ref.hash !== "";
  });
  if (hashed) return hashed;
  for (const match of line.matchAll(/:\d+(?=:)/g)) {
    if (isNotePath(line.slice(0, match.index))) return line.slice(0, match.index) + match[0];
  }
  return parseRef(line).type === "words" ? null : line;
}

/** One value a line, or values over several lines as `--format json` and jq print them. */
function jsonValues(text: string): unknown[] {
  const values: unknown[] = [];
  let start = 0;
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (quoted && char === "\\") at++;
    else if (char === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (char === "{" || char === "[") depth++;
    else if (char === "}" || char === "]") depth--;
    else if (char === "\n" && depth === 0) {
      if (text.slice(start, at).trim() !== "") values.push(parseJson(text.slice(start, at)));
      start = at + 1;
    }
  }
  if (start < text.length) values.push(parseJson(text.slice(start)));
  return values;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new UsageError("Cannot read a row on stdin as JSON", {
      excerpt: text.trim().split("\n", 1)[0].slice(0, 80),
      remedy: "Pipe in refs, one a line, or the output of --format jsonl.",
      cause,
    });
  }
}

function refOfRow(row: unknown): Ref {
  if (typeof row === "string") return row;
  const { ref, file, line, hash } = (row ?? {}) as Record<string, unknown>;
  if (typeof ref === "string") {
    const typed = parseRef(ref);
    const bare = typed.type === "line" && typed.hash === "";
    return bare && typeof hash === "string" ? `${ref}@${hash}` : ref;
  }
  if (typeof file === "string" && typeof line === "number") {
    return { file, line, hash: typeof hash === "string" ? hash : "" };
  }
  throw new UsageError("A row on stdin names no item", {
    excerpt: JSON.stringify(row).slice(0, 80),
    remedy: "Keep each row's ref and hash.",
  });
}
