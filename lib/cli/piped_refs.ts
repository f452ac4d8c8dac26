/** Reads refs from what another command printed: bare refs, JSON, text rows, or grep's matches. */
import { UsageError } from "../errors/errors.ts";
import { isNotePath, parseRef } from "../query/refs.ts";
import type { Ref } from "../query/types.ts";
import { cleanText } from "../text/lines.ts";

// deno-lint-ignore no-control-regex
const COLORS = /\x1b\[[\d;]*m/g;

export function readPipedRefs(input: string): Ref[] {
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
