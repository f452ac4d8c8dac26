/** What an Org file tells Emacs about itself: `-*- … -*-` on line 1, and a block at its end. */
import { cleanText, lineEnd, lineOfOffset, lineStart } from "../../text/lines.ts";

/** Emacs looks for the block in this many of a file's last characters. */
const BLOCK_REACH = 3000;

const OPENS = /^[ \t]*#+[ \t]*Local Variables:\s*$/i;
const CLOSES = /^[ \t]*#+[ \t]*End:\s*$/i;
const COMMENT_OR_BLANK = /^[ \t]*(?:#(?!\+)|$)/;

/** Where a clean text's `# Local Variables:` block starts, or -1. Only comments may follow it. */
export function localVariablesStart(text: string): number {
  let closed = false;
  for (let end = text.length - 1, start; end > 0; end = start - 1) {
    start = lineStart(text, end);
    const line = text.slice(start, end);
    if (start < text.length - BLOCK_REACH || !COMMENT_OR_BLANK.test(line)) break;
    if (closed && OPENS.test(line)) return start;
    closed ||= CLOSES.test(line);
  }
  return -1;
}

/** Whether a last top-level heading of this title belongs to the block. */
export function isLocalVariablesTitle(title: string): boolean {
  return /^(?:COMMENT )?Local Variables:?$/i.test(title);
}

/** The name after `coding:` on a text's first line, or else in its block. */
export function declaredCoding(raw: string): { name: string; line: number } | null {
  // Twice the reach holds it whatever the line ends are. Most files are ruled out here.
  if (!/coding:/i.test(raw.slice(0, BLOCK_REACH) + raw.slice(-2 * BLOCK_REACH))) return null;
  const text = cleanText(raw);
  const [, variables = ""] = /-\*-(.*?)-\*-/.exec(text.slice(0, lineEnd(text, 0))) ?? [];
  const name = /(?:^|[\s;])coding:\s*([^\s;]+)/i.exec(variables)?.[1];
  if (name) return { name, line: 1 };
  const start = localVariablesStart(text);
  const found = start < 0 ? null : /^[ \t]*#+[ \t]*coding:[ \t]*(\S+)/im.exec(text.slice(start));
  return found && { name: found[1], line: lineOfOffset(text, start + found.index) };
}
