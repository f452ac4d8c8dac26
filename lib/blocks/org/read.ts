/** Finds the blocks, calls, results and named data of an Org note in one pass. */
import type { ParsedNote } from "../../model/parsed.ts";
import { fileDrawerOf, headOf, type PropertyDrawer } from "../../syntax/org/drawers.ts";
import { unescapeMacroArgument } from "../../syntax/org/escape.ts";
import { readInline } from "../../syntax/org/inline_code.ts";
import { keywordsOf, nameAndValue } from "../../syntax/org/keywords.ts";
import { isAffiliated, keywordOf, levelAt, orgScanOf } from "../../syntax/org/scan.ts";
import type { Span } from "../../text/splice.ts";
import {
  type Block,
  type BlockSyntax,
  type Contents,
  type Literal,
  type NamedData,
  type Section,
  sectionFinder,
  sectionsOf,
  setProperty,
  type StoredResult,
} from "../block.ts";
import { parseReference } from "../header_syntax.ts";
import { chomp, indentOf, isBlank } from "../code_text.ts";
import { readScalar } from "../value.ts";
import { Elements, type Enclosed, FIXED_WIDTH, HEADING, TABLE_ROW } from "./elements.ts";

const COMMENT = /^[ \t]*#(?: |$)/;

/** What the keyword lines above an element say. */
interface Preamble {
  first: number;
  name: string | null;
  readonly headers: string[];
}

export const readOrg: BlockSyntax["read"] = (...args) => new Reader(...args).read();

class Reader {
  readonly #elements: Elements;
  readonly #shown: string;
  readonly #sectionAt: (offset: number) => Section;
  readonly #blocks: Block[] = [];
  readonly #literals: Literal[] = [];
  readonly #data = new Map<string, NamedData>();
  readonly #namedResults = new Map<string, StoredResult>();
  /** The block that an unnamed result would belong to: only blank lines have come since. */
  #awaiting: Block | null = null;
  /** The line after the latest result. */
  #resultEnd = 0;

  constructor(note: ParsedNote, shown: string) {
    this.#elements = new Elements(orgScanOf(note));
    this.#shown = shown;
    const [root, ...headings] = sectionsOf(note);
    // The drawer at the top of a file is nearer than its `#+PROPERTY` lines.
    const keywords = { ...root, properties: new Map() };
    for (const line of keywordsOf(note).get("PROPERTY") ?? []) {
      setProperty(keywords, ...nameAndValue(line));
    }
    this.#sectionAt = sectionFinder([Object.assign(root, { parent: keywords }), ...headings]);
  }

  read(): Contents {
    const { lines, text } = this.#elements;
    const drawer = fileDrawerOf(text);
    setProperties(this.#sectionAt(-1), drawer);
    for (let at = this.#elements.indexAt(drawer?.end ?? 0); at < lines.length;) {
      at = isBlank(lines[at].text) ? at + 1 : this.#element(at);
    }
    for (const block of this.#blocks) {
      if (block.name === null || block.result) continue;
      block.result = this.#namedResults.get(block.name) ?? null;
      // Blocks that share a name must not write over each other's result.
      this.#namedResults.delete(block.name);
    }
    return { blocks: this.#blocks, literals: this.#literals, data: this.#data };
  }

  /** Reads the element that starts here, and gives the line at which to go on. */
  #element(first: number): number {
    const { lines, enclosures } = this.#elements;
    const preamble: Preamble = { first, name: null, headers: [] };
    let at = first;
    let keyword;
    while ((keyword = keywordOf(lines[at]?.text ?? "")) && isAffiliated(keyword.key)) {
      const { key, value, option = null } = keyword;
      if (key.startsWith("RES")) {
        this.#result(preamble.first, at, value, option);
        // What follows an empty result is no part of it.
        if (this.#resultEnd === at + 1) preamble.first = at + 1;
      } else if (key.startsWith("HEADER")) preamble.headers.push(value);
      else if (/NAME|SOURCE/.test(key)) preamble.name = value || null;
      at++;
    }
    this.#awaiting = null;
    if (at === lines.length) return at;

    const { text, start } = lines[at];
    const enclosure = enclosures.get(at);
    if (enclosure?.kind === "block" && enclosure.name === "src") {
      return this.#source(preamble, at, enclosure);
    }
    if (keyword && /^(?:CALL|LOB)$/.test(keyword.key)) {
      return this.#call(preamble, at, keyword.value);
    }
    if (levelAt(text, 0) > 0) return this.#heading(at);
    if (preamble.name !== null && !this.#data.has(preamble.name)) {
      this.#data.set(preamble.name, { start, read: () => this.#elements.value(at) });
    }
    if (enclosure && enclosure.holds !== "org") {
      if (enclosure.holds === "verse") this.#inline(at + 1, enclosure.last);
      else if (enclosure.kind === "block") this.#literals.push(this.#literal(first, at, enclosure));
      return enclosure.last + 1;
    }
    if (!isProse(text) || enclosure) return at + 1;
    let end = at + 1;
    while (end < lines.length && isProse(lines[end].text) && !enclosures.has(end)) end++;
    this.#inline(at, end);
    return end;
  }

  #heading(at: number): number {
    const { lines, text } = this.#elements;
    const section = this.#sectionAt(lines[at].start);
    this.#inline(at, at + 1);
    const { properties, bodyStart: start } = headOf(text, lines[at].start);
    setProperties(section, properties);
    for (const id of [section.id, section.customId]) {
      if (id) this.#data.set(id, { start, read: () => chomp(text.slice(start, section.end)) });
    }
    return this.#elements.indexAt(start);
  }

  #result(first: number, at: number, name: string, hash: string | null): void {
    if (at < this.#resultEnd) return;
    const elements = this.#elements;
    const end = elements.resultEnd(at + 1);
    const result: StoredResult = {
      top: elements.offset(first),
      start: elements.offset(at),
      end: elements.offset(end),
      content: { start: elements.offset(at + 1), end: elements.offset(end) },
      indent: indentOf(elements.lines[at].text),
      hash: hash && hash.slice(hash.lastIndexOf(" ") + 1),
      read: () => elements.value(at + 1),
    };
    this.#resultEnd = end;
    if (this.#awaiting && (this.#awaiting.name ?? "") === name) this.#awaiting.result = result;
    else if (name !== "" && !this.#namedResults.has(name)) this.#namedResults.set(name, result);
    this.#awaiting = null;
  }

  #literal(first: number, at: number, { name, last }: Enclosed): Literal & { header: string } {
    const elements = this.#elements;
    const { text, start } = elements.lines[at];
    const words = text.trim().slice("#+begin_".length + name.length).trim();
    const language = (name === "src" || name === "export") && /^[^\s:]\S*/.exec(words)?.[0] || null;
    const rest = words.slice(language?.length ?? 0).trim();
    const switches = /^(?:(?:-l\s+"[^"]*"|[-+][a-z](?:\s*\d+)?)(?:\s+|$)){0,9}/.exec(rest)![0];
    return {
      firstLine: first + 1,
      line: at + 1,
      lastLine: last + 1,
      opening: start,
      end: elements.lines[last].end,
      indent: indentOf(text),
      language,
      switches: switches.trim(),
      header: rest.slice(switches.length),
      body: { start: elements.offset(at + 1), end: elements.offset(last) },
      code: elements.content(at, last, /-i\b/.test(switches)),
    };
  }

  #source(preamble: Preamble, at: number, enclosure: Enclosed): number {
    const { header, ...literal } = this.#literal(preamble.first, at, enclosure);
    // Early versions of Org declared variables in the name, as in `double(n=0)`.
    const { name, args } = parseReference(preamble.name ?? "");
    const declares = args?.includes("=");
    this.#awaiting = this.#add(at, {
      ...literal,
      kind: "block",
      start: this.#elements.offset(preamble.first),
      name: declares ? name : preamble.name,
      headers: [declares ? `:var ${args}` : "", header, ...preamble.headers],
    });
    return enclosure.last + 1;
  }

  #call({ first, name, headers }: Preamble, at: number, text: string): number {
    const { start, end } = this.#elements.lines[at];
    const { rest } = parseReference(text);
    this.#awaiting = this.#add(at, {
      kind: "call",
      start: this.#elements.offset(first),
      end,
      firstLine: first + 1,
      name,
      headers: [rest, ...headers],
      body: { start, end },
      code: text.slice(0, text.length - rest.length).trim(),
    });
    return at + 1;
  }

  #inline(first: number, end: number): void {
    const { lines, text } = this.#elements;
    const base = lines[first].start;
    const paragraph = text.slice(base, this.#elements.offset(end));
    if (!paragraph.includes("src_") && !paragraph.includes("call_")) return;
    const shift = ({ start, end }: Span) => ({ start: base + start, end: base + end });
    for (const inline of readInline(paragraph)) {
      const { language, header, body, result } = inline;
      this.#add(this.#elements.indexAt(base + inline.start), {
        ...shift(inline),
        kind: language ? "inline" : "inline-call",
        lastLine: this.#elements.indexAt(base + inline.end - 1) + 1,
        language,
        headers: [header],
        body: shift(body),
        code: paragraph.slice(body.start, body.end).trim(),
        result: result && {
          ...shift(result),
          top: base + result.start,
          content: shift(result.content),
          indent: "",
          hash: null,
          read: () =>
            readScalar(
              unescapeMacroArgument(paragraph.slice(result.content.start, result.content.end))
                .replace(/^=(.*)=$/, "$1"),
            ),
        },
      });
    }
  }

  #add(
    at: number,
    own: Partial<Block> & Pick<Block, "kind" | "headers" | "body" | "code" | keyof Span>,
  ): Block {
    const { text, start, line } = this.#elements.lines[at];
    const block: Block = {
      place: { file: this.#shown, line, excerpt: text },
      firstLine: line,
      line,
      lastLine: line,
      opening: start,
      indent: indentOf(text),
      language: null,
      name: null,
      switches: "",
      section: this.#sectionAt(start),
      generated: at < this.#resultEnd,
      result: null,
      ...own,
    };
    this.#blocks.push(block);
    return block;
  }
}

function setProperties(section: Section, drawer: PropertyDrawer | null): void {
  for (const { key, value } of drawer?.properties ?? []) setProperty(section, key, value);
}

/** Whether a line is a part of a paragraph. Org finds no inline block in a table or a keyword. */
function isProse(line: string): boolean {
  return !isBlank(line) && !keywordOf(line) &&
    ![HEADING, COMMENT, FIXED_WIDTH, TABLE_ROW].some((kind) => kind.test(line));
}
