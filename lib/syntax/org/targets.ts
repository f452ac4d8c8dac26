/** The places in Org text that name themselves: `<<targets>>`, and labels on lines of code. */
import type { Span } from "../../text/splice.ts";
import type { Enclosure } from "./scan.ts";

export interface Target extends Span {
  readonly name: string;
  /** Its id in an exported page. */
  readonly id: string;
}

const TARGET = /(<(?=<<[^<>\0\n]+>>>))?<<([^\s<>\0][^<>\0\n]{0,255})>>/g;

/** `prose` is a text as `proseOf` gives it. A `<<<radio target>>>` links each use of its words. */
export function targetsIn(prose: string): (Target & { readonly isRadio: boolean })[] {
  return Array.from(prose.matchAll(TARGET), ({ 0: whole, 1: radio = "", 2: name, index }) => ({
    start: index,
    end: index + whole.length + radio.length,
    name,
    id: name.trim().replace(/[^\p{L}\p{N}\p{M}_.:-]+/gu, "-"),
    isRadio: radio !== "",
  }));
}

/** Each `(ref:name)` of a block, or what its switch `-l` gives as their form. */
export function codeLabelsIn(text: string, { start, content }: Enclosure): Target[] {
  const [, before = "(ref:", after = ")"] =
    /\s-l +"([^"]*)%s([^"]*)"/.exec(text.slice(start, content.start)) ?? [];
  const code = text.slice(content.start, content.end);
  if (!code.includes(before)) return [];
  const label = new RegExp(`${RegExp.escape(before)}([\\w -]{1,64})${RegExp.escape(after)}`, "g");
  return Array.from(code.matchAll(label), ({ 0: whole, 1: name, index }) => ({
    start: content.start + index,
    end: content.start + index + whole.length,
    name,
    id: `coderef-${name.replaceAll(" ", "-")}`,
  }));
}
