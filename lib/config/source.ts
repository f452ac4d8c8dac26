/** The text of settings files and code, and places in it. */
import { ConfigError, type Place, UsageError } from "../errors/errors.ts";
import { readBytes } from "../store/disk.ts";
import { pathFrom } from "../store/paths.ts";
import { decode } from "../store/encoding.ts";
import { cleanText, lineEnd, lineOfOffset, lineStart } from "../text/lines.ts";

/** A file of settings or code, in whatever form an editor saved it. */
export interface Source {
  readonly absolute: string;
  /** From the working directory. */
  readonly path: string;
  readonly text: string;
}

export type KeyPath = readonly (string | number)[];

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Null for a missing file. */
export function readSource(absolute: string, cwd: string): Source | null {
  const path = pathFrom(cwd, absolute);
  const bytes = readBytes(absolute, path);
  return bytes && { absolute, path, text: cleanText(decode(bytes)?.raw ?? "\0") };
}

/** A file that the user named, or that was just found. */
export function requireSource(absolute: string, cwd: string): Source {
  const source = readSource(absolute, cwd);
  if (source) return source;
  throw new UsageError("There is no such file", {
    file: pathFrom(cwd, absolute),
    remedy: "Check the path.",
  });
}

export function placeAt({ path, text }: Source, offset: number, length = 1): Place {
  const start = lineStart(text, offset);
  return {
    file: path,
    line: lineOfOffset(text, offset),
    column: offset - start + 1,
    length,
    excerpt: withoutSecrets(text.slice(start, lineEnd(text, offset))),
  };
}

/** A calendar's URL is a secret, but for its host. Stars keep the length, and so the columns. */
export function withoutSecrets(text: string): string {
  const stars = (secret = "") => "*".repeat(secret.length);
  return text.replace(
    /\b((?:https?|webcals?):\/\/)([^\s"'`/]*@)?([^\s"'`/?#]*)([^\s"`]*)/gi,
    (_, scheme, user, host, rest) => scheme + stars(user) + host + stars(rest),
  );
}

/** Where a setting's key is written, by looking for each of its parts in turn; null if nowhere. */
export function placeOfKey(source: Source, keys: KeyPath): Place | null {
  let found: Place | null = null;
  let from = 0;
  for (const key of keys) {
    if (typeof key === "number") continue;
    const pattern = new RegExp(`(?<![\\w$])${RegExp.escape(key)}(?=["']?\\s*[:(,}])`, "g");
    pattern.lastIndex = from;
    const match = pattern.exec(source.text);
    if (!match) return null;
    found = placeAt(source, match.index, key.length);
    from = pattern.lastIndex;
  }
  return found;
}

/** `dashboards.work[0].title` */
export function keyName(keys: KeyPath): string {
  return keys.map((key, i) => typeof key === "number" ? `[${key}]` : i ? `.${key}` : key).join("");
}

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"?`;
const COMMENTS = new RegExp(String.raw`${STRING}|//.*|/\*[^]*?(?:\*/|$)|\u00a0`, "g");
const TRAILING_COMMAS = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, "g");

/** Reads JSON with comments and trailing commas. An empty file is an empty object. */
export function parseJson(source: Source): unknown {
  // Blanking keeps every offset, so that an error can point at its spot.
  const blank = (found: string): string => found[0] === '"' ? found : " ".repeat(found.length);
  const text = source.text.replace(COMMENTS, blank).replace(TRAILING_COMMAS, blank).trimEnd();
  try {
    return JSON.parse(text || "{}");
  } catch (cause) {
    const at = faultIn(text);
    const found = at < text.length ? `an unexpected ${JSON.stringify(text[at])}` : "an early end";
    throw new ConfigError(`The settings are not valid JSON: ${found}`, {
      ...placeAt(source, Math.min(at, text.length - 1)),
      remedy: "Look for a missing comma, quote or bracket here or just before.",
      cause,
    });
  }
}

/** The length of the longest start that could go on as JSON. Not every message gives a position. */
function faultIn(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const length = (good + bad) >> 1;
    if (couldGoOn(text.slice(0, length))) good = length;
    else bad = length;
  }
  return good;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    return position ? Number(position) >= start.length : message.includes("end of JSON");
  }
}
