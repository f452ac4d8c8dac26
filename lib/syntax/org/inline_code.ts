/** `src_LANGUAGE[…]{…}` and `call_NAME[…](…)[…]` in a paragraph. Offsets are within it. */
import type { Span } from "../../text/splice.ts";

interface Inline extends Span {
  /** Null for a call. */
  readonly language: string | null;
  readonly header: string;
  /** The code, or the call without its last brackets. */
  readonly body: Span;
  /** The `{{{results(…)}}}` after it, with the blanks before. */
  readonly result: (Span & { readonly content: Span }) | null;
}

const CANDIDATE =
  /(?<![\p{L}\p{N}])(?:src_([^\s[{]{1,200})(?=[[{])|call_[^\s[(]{1,500}(?=[[(]))|(?<![^\s\-({'"])[=~](?=\S)|\[\[/gu;
const OPENER: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

export function readInline(text: string): Inline[] {
  const partners = pairBrackets(text);
  const verbatimEnd = {
    "=": finder(text, /(?<=\S)=(?![^\s\-.,;:!?'")}[\\])/g),
    "~": finder(text, /(?<=\S)~(?![^\s\-.,;:!?'")}[\\])/g),
  };
  const macroEnd = finder(text, /\)\}\}\}/g);
  const macro = /\s*\{\{\{results\(/y;
  const after = (at: number, bracket: string) =>
    text[at] === bracket ? partners.get(at) : undefined;
  const found: Inline[] = [];
  const candidates = new RegExp(CANDIDATE);
  for (let match; (match = candidates.exec(text));) {
    const [start, nameEnd] = [match.index, candidates.lastIndex];
    const [word, language = null] = match;
    if (word === "[[") candidates.lastIndex = partners.get(start) ?? nameEnd;
    else if (word === "=" || word === "~") {
      candidates.lastIndex = verbatimEnd[word](start + 2) + 1 || nameEnd;
    } else {
      const open = after(nameEnd, "[") ?? nameEnd;
      const close = after(open, language ? "{" : "(");
      if (close === undefined) continue;
      const end = macro.lastIndex = language ? close : after(close, "[") ?? close;
      const stop = macro.test(text) ? macroEnd(macro.lastIndex) : -1;
      const header = (language ? text.slice(nameEnd, open) : text.slice(close, end)).slice(1, -1);
      const body = language
        ? { start: open + 1, end: close - 1 }
        : { start: start + 5, end: close };
      const content = { start: macro.lastIndex, end: stop };
      const result = stop < 0 ? null : { start: end, end: stop + 4, content };
      found.push({ start, end, language, header, body, result });
      candidates.lastIndex = result?.end ?? end;
    }
  }
  return found;
}

/** Each kind of bracket is paired on its own, as Org does. */
function pairBrackets(text: string): Map<number, number> {
  const partners = new Map<number, number>();
  const open: Record<string, number[]> = { "(": [], "[": [], "{": [] };
  for (const { 0: char, index } of text.matchAll(/[()[\]{}]/g)) {
    const start = char in open ? void open[char].push(index) : open[OPENER[char]].pop();
    if (start !== undefined) partners.set(start, index + 1);
  }
  return partners;
}

/** The next match from rising offsets, or -1. No stretch of the text is searched twice. */
function finder(text: string, pattern: RegExp): (from: number) => number {
  let next: number | null = null;
  return (from) => {
    if (next !== null && (next < 0 || next >= from)) return next;
    pattern.lastIndex = from;
    return next = pattern.exec(text)?.index ?? -1;
  };
}
