/** `--glob`. Unlike in daybook's own patterns, `*` and `?` also match a `/`. */
import { badValue } from "../bad_value.ts";

/** Any number of folders, stars, an escape, a class, or one character. */
const TOKEN = /(?<=^|[/{,])(?:\*\*\/)+|\*+|\\.|\[(?:[!^]|(?![!^])).[^\]]*\]|./gsu;

/** A test of a path from the scanned folder, which its last name alone may also pass. */
export function compileGlob(glob: string): (path: string) => boolean {
  const pattern = glob === "" || glob === "*." ? null : regExpOf(glob);
  if (!pattern) throw badValue("glob", glob, "a pattern such as *.md or notes/**/*.{md,txt}");
  return (path) => pattern.test(path) || pattern.test(path.slice(path.lastIndexOf("/") + 1));
}

/** Null for a broken pattern. */
function regExpOf(glob: string): RegExp | null {
  let source = "";
  let depth = 0;
  for (const [token] of glob.matchAll(TOKEN)) {
    if (token === "[" || token === "\\" || (token === "}" && depth === 0)) return null;
    if (token === "{" || token === "}") depth += token === "{" ? 1 : -1;
    source += token === "," && depth > 0 ? "|" : sourceOf(token);
  }
  try {
    return new RegExp(`^${source}$`, "su");
  } catch {
    // A brace is never closed, or a range runs backwards.
    return null;
  }
}

function sourceOf(token: string): string {
  switch (token[0]) {
    case "*":
      return token.endsWith("/") ? "(?:.*/)?" : ".*";
    case "?":
      return ".";
    case "{":
      return "(?:";
    case "}":
      return ")";
    case "[":
      return `[${token.slice(1, -1).replace(/[\\\]]/g, "\\$&").replace(/^!/, "^")}]`;
    default:
      return RegExp.escape(token[0] === "\\" ? token.slice(1) : token);
  }
}
