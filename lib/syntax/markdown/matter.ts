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
