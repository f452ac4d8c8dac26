const TAGS_KEY = /^["']?tags?["']?[ \t]*[:=]/im;
/** A line that is neither blank, indented, a list entry nor a comment starts the next key. */
const NEXT_KEY = /\n[^\s\-#\]]/;

/** The `tags` of front matter: a list in either style or one string, with or without `#`. */
export function frontMatterTags(matter: string): string[] {
  const key = TAGS_KEY.exec(matter);
  if (!key) return [];
  const rest = matter.slice(key.index + key[0].length);
  const words = rest.slice(0, NEXT_KEY.exec(rest)?.index)
    .replace(/\n#.*|\s#[ \t].*|<%[^%\n]*%>/g, "")
    .split(/[\s,[\]]+/)
    .filter((word) => !/^(?:-|~|null|[|>][-+]?)$/.test(word))
    .map((word) => word.replace(/^["']?#?|["']$/g, ""));
  return [...new Set(words)].filter(Boolean);
}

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
