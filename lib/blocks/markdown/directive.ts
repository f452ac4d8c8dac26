/** Markdown says in comments what Org says in keyword lines: `<!-- name: stock -->`. */

export interface Directive {
  /** In lower case: `name`, `header`, `header-args…`, `call`, `results` or `end results`. */
  readonly key: string;
  readonly hash: string | null;
  readonly value: string;
}

const KEY =
  /^(name|header|header-args\S*?|call|results|end results)(?:\[(\w+)\])?(?::(?:\s+|$)|$)/i;

/** Reads a line without its indentation. MDX has its own kind of comment. */
export function directiveOf(line: string): Directive | null {
  const text = line.trim();
  const marks = [["<!--", "-->"], ["{/*", "*/}"]]
    .find(([open, close]) => text.startsWith(open) && text.endsWith(close));
  const inner = marks ? text.slice(marks[0].length, -marks[1].length).trim() : "";
  const match = KEY.exec(inner);
  return match &&
    { key: match[1].toLowerCase(), hash: match[2] ?? null, value: inner.slice(match[0].length) };
}

export function comment(file: string, text: string): string {
  return /\.mdx$/i.test(file) ? `{/* ${text} */}` : `<!-- ${text} -->`;
}

/** A fence that none of the lines can close. */
export function fenceFor(lines: readonly string[], least = "```"): string {
  let length = least.length;
  for (const line of lines) {
    const run = /^(?:`+|~+)/.exec(line.trim())?.[0];
    if (run?.[0] === least[0]) length = Math.max(length, run.length + 1);
  }
  return least[0].repeat(length);
}

export function fenced(lines: readonly string[], info: string): string[] {
  const fence = fenceFor(lines, info.includes("`") ? "~~~" : "```");
  return [fence + info, ...lines, fence];
}
