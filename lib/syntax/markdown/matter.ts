/** Front matter: where it is, and what its keys hold. */
import type * as YamlPackage from "../../deps/yaml.ts";
import { LIMITS } from "../../errors/limits.ts";
import { lineEnd } from "../../text/lines.ts";

/** The package takes long to load, so it is handed in, for the notes that `needsYaml` picks. */
export type Yaml = typeof YamlPackage;

const FRONT_MATTER_ENDS = {
  "---": /\n(?:---|\.\.\.)[ \t\u00a0]*\n/g,
  "+++": /\n\+\+\+[ \t\u00a0]*\n/g,
};
const FIRST_DATA_LINE = /^[ \t]*([^\s#].*)/m;

const KEY = /^(?:<%|(?![-*+>] )[^:`<[]+:)/;
const NOTE_TEXT = /^(?:[-*+] \[.\] |#{2,6} TODO\b)/m;

/** The inside of front matter, which has keys: a note may also just start with a rule. */
export function frontMatterOf(text: string): { start: number; end: number } | null {
  const marker = text.slice(0, 3);
  const start = text.indexOf("\n") + 1;
  if ((marker !== "---" && marker !== "+++") || text.slice(3, start).trim() !== "") return null;
  const ends = FRONT_MATTER_ENDS[marker];
  ends.lastIndex = start - 1;
  const end = (ends.exec(text)?.index ?? -1) + 1;
  const inside = text.slice(start, end).trimStart();
  const first = FIRST_DATA_LINE.exec(inside)?.[1];
  const keyed = first === undefined || marker === "+++" || KEY.test(first);
  // Where the closing line was forgotten, a rule further down must not hide the tasks between.
  const blank = inside.indexOf("\n\n");
  const runsOn = blank >= 0 && NOTE_TEXT.test(inside.slice(blank));
  return end > 0 && keyed && !runsOn ? { start, end } : null;
}

export function hasKey(matter: string, key: string): boolean {
  return matter.includes(key) && new RegExp(`^["']?${key}["']?[ \\t]*:`, "m").test(matter);
}

/** The heading of a drawing's data, with the `%%` and the empty heading that may hide it. */
const DRAWING = /^(?:#\n+)?(?:%%[ \t]*\n+)?#{1,6} +(?:Excalidraw Data|Text Elements)[ \t]*$/gm;

/** Where the data of an Excalidraw drawing starts; for any other note, its end. */
export function drawingStart(text: string): number {
  const matter = frontMatterOf(text);
  if (!matter || !hasKey(text.slice(matter.start, matter.end), "excalidraw-plugin")) {
    return text.length;
  }
  DRAWING.lastIndex = matter.end;
  return DRAWING.exec(text)?.index ?? text.length;
}

/** The `key: value` lines at the left margin, with each value out of its quotes. */
export function matterEntries(matter: string): [key: string, value: string][] {
  return Array.from(matter.matchAll(/^(\S+):[ \t](.*)/gm), ([, key, written]) => {
    const value = written.trim();
    if (/^'.*'$/.test(value)) return [key, value.slice(1, -1).replaceAll("''", "'")];
    if (!/^"[^"\\]*(?:\\.[^"\\]*)*"$/.test(value)) return [key, value];
    return [key, value.slice(1, -1).replace(/\\(.)/g, (_, char) => ESCAPES[char] ?? char)];
  });
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", e: "\x1b" };

const TAGS_KEY = /^["']?tags?["']?[ \t]*[:=]/im;
/** A line that is neither blank, indented, a list entry nor a comment starts the next key. */
const NEXT_KEY = /\n[^\s\-#\]]/;
const TEMPLATE = /<%[^%\n]*%>/g;

const WORD = String.raw`(?!null\b)[\w\u00c0-\u1fff\u3001-\ufdff][\w\u00c0-\u1fff\u3001-\ufe0f/.-]*`;
const QUOTED = `"#?${WORD}(?:[ ,]+#?${WORD})*"|'#?${WORD}(?:[ ,]+#?${WORD})*'`;
const VALUE = `(?:${WORD}(?:[ ,]+${WORD})*|#${WORD}(?:[ ,]+#?${WORD})*|${QUOTED})`;
const ENTRY = `(?:${WORD}(?: +${WORD})*|${QUOTED})`;
/** Words, or a list of them in either style, in which YAML would find nothing else. */
const PLAIN = new RegExp(
  String.raw`^(?: +${VALUE}| +\[\s*(?:${ENTRY}(?:,\s*${ENTRY})*\s*)?\]|` +
    String.raw` *\n( *)-(?: +${VALUE})?(?: *\n\1-(?: +${VALUE})?)*|)\s*$`,
  "i",
);

/** Whether a note has tags that only a YAML parser can be trusted with. */
export function needsYaml(text: string): boolean {
  const span = text.startsWith("---") ? frontMatterOf(text) : null;
  if (!span || span.end - span.start > LIMITS.yamlLength) return false;
  const matter = text.slice(span.start, span.end);
  const written = tagsAsWritten(matter);
  // The keys of a mapping that is indented, or in braces, do not start their lines.
  return written === null ? /^\n*[ {][^]*tag/i.test(matter) : !PLAIN.test(written);
}

/** The `tags` of front matter. Without `yaml`, or where it is no valid YAML, they are its words. */
export function matterTags(matter: string, yaml: Yaml | null): string[] {
  const tags = (yaml && yamlStrings(matter, yaml))
    ?.flatMap((text) => text.replace(TEMPLATE, "").split(/[\s,]+/))
    .map((word) => word.replace(/^#|^-$/, ""));
  return [...new Set(tags ?? wordsOf(tagsAsWritten(matter) ?? ""))].filter(Boolean);
}

function tagsAsWritten(matter: string): string | null {
  const key = TAGS_KEY.exec(matter);
  if (!key) return null;
  const rest = matter.slice(key.index + key[0].length);
  return rest.slice(0, NEXT_KEY.exec(rest)?.index);
}

function wordsOf(written: string): string[] {
  return written.replace(/\n#.*|\s#[ \t].*/g, "").replace(TEMPLATE, "")
    .split(/[\s,[\]]+/)
    .filter((word) => !/^(?:-|~|null|[|>][-+]?)$/.test(word))
    .map((word) => word.replace(/^["']?#?|["']$/g, ""));
}

/** The strings under `tags`; null for what is not valid. No alias is expanded, or followed twice. */
function yamlStrings(matter: string, yaml: Yaml): string[] | null {
  const anchors = new Map<string, unknown>();
  const targets = new Map<unknown, unknown>();
  let root: unknown;
  try {
    const document = yaml.parse(matter);
    if (document.errors.length > 0) return null;
    root = document.contents;
    yaml.visit(document, {
      Alias: (_, node) => void targets.set(node, anchors.get(node.source)),
      Value: (_, node) => void (node.anchor && anchors.set(node.anchor, node)),
    });
  } catch (error) {
    // Lists that are thousands deep overflow the stack.
    if (error instanceof RangeError) return null;
    throw error;
  }
  if (!yaml.isMap(root) || targets.values().some((target) => !target)) return null;

  const strings: string[] = [];
  const seen = new Set<unknown>();
  const pending = [root.items.find(({ key }) => /^tags?$/i.test(String(key)))?.value];
  while (pending.length > 0) {
    const node = pending.pop();
    if (seen.has(node)) continue;
    seen.add(node);
    if (yaml.isAlias(node)) pending.push(targets.get(node));
    else if (yaml.isSeq(node)) pending.push(...node.items.toReversed());
    else if (yaml.isScalar(node) && node.value !== null) strings.push(node.source!);
    else if (yaml.isScalar(node) && matter[node.range![0]] === "#") {
      // To YAML, `- #home` is an empty entry and a comment.
      const comment = matter.slice(node.range![0], lineEnd(matter, node.range![0]));
      strings.push(comment.replace(/(?:^|\s)#\s.*/, ""));
    }
  }
  return strings;
}
