/** The extent and the value of what stands beneath `#+NAME` or `#+RESULTS`. Lines go by index. */
import { unescapeCode } from "../../syntax/org/escape.ts";
import { type Enclosure, isAffiliated, keywordOf, OrgScan } from "../../syntax/org/scan.ts";
import { orgRow, orgTables } from "../../syntax/org/tables.ts";
import type { Line } from "../../model/table.ts";
import { linesOf } from "../../syntax/tables.ts";
import { countWhile } from "../../text/lines.ts";
import { chomp, dedent, indentOf, isBlank, widthOf } from "../code_text.ts";
import { readCell, readScalar, tableValue, type Value } from "../value.ts";

export const HEADING = /^\*+(?: |$)/;
export const FIXED_WIDTH = /^[ \t]*:(?: |$)/;
export const TABLE_ROW = /^[ \t]*\|/;
const ITEM = /^(?:[ \t]*(?:[-+]|\d+[.)])|[ \t]+\*)(?:[ \t]+|$)/;
const LINK_LINE = /^[ \t]*\[\[(?:file:)?((?:[^\][\\]|\\.)+)\](?:\[[^\]]*\])?\][ \t]*$/;

/** A block, a drawer or a LaTeX environment, with the index of the line that closes it. */
export interface Enclosed extends Enclosure {
  readonly last: number;
}

export class Elements {
  readonly text: string;
  readonly lines: readonly Line[];
  /** By the index of the line that opens it. */
  readonly enclosures: ReadonlyMap<number, Enclosed>;

  constructor({ text, enclosures }: OrgScan) {
    this.text = text;
    this.lines = linesOf(text);
    this.enclosures = new Map(
      enclosures.filter(({ kind }) => kind !== "dynamic")
        .map((each) => [this.indexAt(each.start), { ...each, last: this.indexAt(each.end - 1) }]),
    );
  }

  /** The line that holds an offset. */
  indexAt(offset: number): number {
    return countWhile(this.lines, ({ end }) => end <= offset);
  }

  /** The offset of a line, or the end of the text. */
  offset(at: number): number {
    return this.lines[at]?.start ?? this.text.length;
  }

  /** The first line from here on that fails the test. */
  skip(from: number, test: (line: string) => boolean): number {
    let at = from;
    while (at < this.lines.length && test(this.lines[at].text)) at++;
    return at;
  }

  /** The line after the result that starts here. A paragraph is none: its end is anyone's guess. */
  resultEnd(first: number): number {
    const at = this.skip(first, (line) => {
      const key = keywordOf(line)?.key ?? "";
      return isAffiliated(key) && !key.startsWith("RES");
    });
    const line = this.lines[at]?.text ?? "";
    if (this.enclosures.has(at)) return this.enclosures.get(at)!.last + 1;
    if (FIXED_WIDTH.test(line)) return this.skip(at, (line) => FIXED_WIDTH.test(line));
    if (TABLE_ROW.test(line)) return this.skip(at, (line) => TABLE_ROW.test(line));
    if (ITEM.test(line)) return this.#listEnd(at, 0);
    return LINK_LINE.test(line) ? at + 1 : first;
  }

  value(at: number): Value {
    const line = this.lines[at]?.text ?? "";
    const enclosure = this.enclosures.get(at);
    if (enclosure) return this.content(at, enclosure.last);
    const textsTo = (end: number) => this.lines.slice(at, end).map(({ text }) => text);
    if (ITEM.test(line)) return listValue(textsTo(this.#listEnd(at, 1)));
    if (TABLE_ROW.test(line)) {
      return tableValue(
        textsTo(this.resultEnd(at)).map(orgRow),
        orgTables.unescape,
      );
    }
    if (FIXED_WIDTH.test(line)) {
      return readScalar(
        textsTo(this.resultEnd(at)).map((text) => text.replace(FIXED_WIDTH, "")).join("\n"),
      );
    }
    const paragraph = textsTo(this.skip(at, (text) => !isBlank(text) && !HEADING.test(text)));
    return LINK_LINE.exec(line)?.[1] ?? dedent(paragraph.join("\n"));
  }

  /** The code between two lines. */
  content(first: number, last: number, keepIndentation = false): string {
    const code = unescapeCode(chomp(this.text.slice(this.offset(first + 1), this.offset(last))));
    return keepIndentation ? code : dedent(code);
  }

  /** `gap` is how many blank lines may stand between items. */
  #listEnd(first: number, gap: number): number {
    const depth = widthOf(indentOf(this.lines[first].text));
    let end = first + 1;
    for (let at = end; at < this.lines.length && at - end <= gap; at++) {
      const line = this.lines[at].text;
      if (isBlank(line)) continue;
      const own = widthOf(indentOf(line));
      if (own < depth || (own === depth && !ITEM.test(line))) break;
      at = this.enclosures.get(at)?.last ?? at;
      end = at + 1;
    }
    return end;
  }
}

/** The items of the top level, without the lists inside them. */
export function listValue(lines: readonly string[], marker = ITEM): Value[] {
  const depth = widthOf(indentOf(lines[0]));
  const items: string[] = [];
  let nested = false;
  for (const line of lines.filter((line) => !isBlank(line))) {
    const isItem = marker.test(line);
    if (isItem) nested = widthOf(indentOf(line)) > depth;
    if (nested) continue;
    if (isItem) items.push(line.replace(marker, "").replace(/^\[[ xX-]\] /, "").trim());
    else items[items.length - 1] += `\n${line.trim()}`;
  }
  return items.map(readCell);
}
