/** Finds the blocks, calls, results and named data of an Org note in one pass. */
import type { ParsedNote } from "../../model/parsed.ts";
import type { Span } from "../../text/splice.ts";
import { type Enclosure, OPAQUE } from "../../tables/org_enclosures.ts";
import type { Block, BlockSyntax, Contents, Literal, NamedData, StoredResult } from "../block.ts";
import { chomp, indentOf, isBlank, splitLines } from "../code_text.ts";
import { parseReference } from "../brackets.ts";
import { type Section, sectionFinder, sectionsOf, setProperty } from "../sections.ts";
import { readScalar } from "../value.ts";
import { Elements, FIXED_WIDTH, HEADING, KEYWORD, TABLE_ROW } from "./elements.ts";
import { unescapeMacroArgument } from "./escape.ts";
import { readInline } from "./inline.ts";

/** The keywords that belong to the element beneath them. */
const AFFILIATED = /^(?:(?:src|tbl)?name|source|headers?|caption|plot|results|resname|attr_.*)$/;
const PLANNING = /^[ \t]*(?:SCHEDULED|DEADLINE|CLOSED):/;
const COMMENT = /^[ \t]*#(?: |$)/;

/** What the keyword lines above an element say. */
interface Preamble {
  readonly first: number;
  name: string | null;
  readonly headers: string[];
}

export const readOrg: BlockSyntax["read"] = (...args) => new Reader(...args).read();

class Reader {
  readonly #elements: Elements;
  readonly #shown: string;
  readonly #setup: (path: string) => string | null;
  readonly #sections: readonly Section[];
  readonly #sectionAt: (offset: number) => Section;
  readonly #blocks: Block[] = [];
  readonly #literals: Literal[] = [];
  readonly #data = new Map<string, NamedData>();
  readonly #namedResults = new Map<string, StoredResult>();
  /** The block that an unnamed result would belong to: only blank lines have come since. */
  #awaiting: Block | null = null;
  /** The line after the latest result. */
  #resultEnd = 0;

  constructor(note: ParsedNote, shown: string, setup: (path: string) => string | null) {
    this.#setup = setup;
    this.#elements = new Elements(note.text);
    this.#shown = shown;
    const [root, ...headings] = sectionsOf(note);
    // The drawer at the top of a file is nearer than its `#+PROPERTY` lines.
    const keywords = { ...root, properties: new Map() };
    this.#sections = [Object.assign(root, { parent: keywords }), ...headings];
    this.#sectionAt = sectionFinder(this.#sections);
  }

  read(): Contents {
    const { lines } = this.#elements;
    const top = this.#elements.skip(0, (line) => isBlank(line) || COMMENT.test(line));
    for (let at = this.#properties(top, this.#sections[0]); at < lines.length;) {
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
    let keyword: RegExpExecArray | null;
    while (
      (keyword = KEYWORD.exec(lines[at]?.text ?? "")) && AFFILIATED.test(keyword[1].toLowerCase())
    ) {
      const [key, value] = [keyword[1].toLowerCase(), keyword[3].trim()];
      if (key.startsWith("res")) this.#result(first, at, value, keyword[2] ?? null);
      else if (key.startsWith("header")) preamble.headers.push(value);
      else if (/name|source/.test(key)) preamble.name = value || null;
      at++;
    }
    this.#awaiting = null;
    if (at === lines.length) return at;

    const { text, start } = lines[at];
    const enclosure = enclosures.get(at);
    const key = keyword?.[1].toLowerCase();
    if (enclosure?.type === "src") return this.#source(preamble, at, enclosure);
    if (key === "call" || key === "lob") return this.#call(preamble, at, keyword![3].trim());
    if (HEADING.test(text)) return this.#heading(at);
    if (preamble.name !== null && !this.#data.has(preamble.name)) {
      this.#data.set(preamble.name, { start, read: () => this.#elements.value(at) });
    }
    if (key === "property") this.#fileProperty(text);
    if (key === "setupfile") {
      const setup = this.#setup(keyword![3].trim().replace(/^"(.*)"$/, "$1"));
      for (const line of splitLines(setup ?? "")) this.#fileProperty(line);
    }
    if (enclosure && OPAQUE.test(enclosure.type)) {
      if (enclosure.type[0] !== "{") this.#literals.push(this.#literal(first, at, enclosure));
      return enclosure.last + 1;
    }
    if (!isProse(text) || enclosure) return at + 1;
    let end = at + 1;
    while (end < lines.length && isProse(lines[end].text) && !enclosures.has(end)) end++;
    this.#inline(at, end);
    return end;
  }

  #fileProperty(line: string): void {
    const [, name, value] = /^[ \t]*#\+property:\s*(\S+)(.*)/i.exec(line) ?? [];
    if (name) setProperty(this.#sections[0].parent!, name, value.trim());
  }

  #heading(at: number): number {
    const { lines, text } = this.#elements;
    const section = this.#sectionAt(lines[at].start);
    this.#inline(at, at + 1);
    const next = this.#properties(at + (PLANNING.test(lines[at + 1]?.text ?? "") ? 2 : 1), section);
    const start = this.#elements.offset(next);
    for (const id of [section.id, section.customId]) {
      if (id) this.#data.set(id, { start, read: () => chomp(text.slice(start, section.end)) });
    }
    return next;
  }

  #properties(at: number, section: Section): number {
    const { lines, enclosures } = this.#elements;
    const drawer = enclosures.get(at);
    if (!drawer || lines[at].text.trim().toUpperCase() !== ":PROPERTIES:") return at;
    for (const { text } of lines.slice(at + 1, drawer.last)) {
      const [word] = text.trim().split(/\s/, 1);
      setProperty(section, word.slice(1, -1), text.trim().slice(word.length).trim());
    }
    return drawer.last + 1;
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

  #literal(first: number, at: number, { type, last }: Enclosure): Literal & { header: string } {
    const elements = this.#elements;
    const { text, start } = elements.lines[at];
    const words = text.trim().slice("#+begin_".length + type.length).trim();
    const language = (type === "src" || type === "export") && /^[^\s:]\S*/.exec(words)?.[0] || null;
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

  #source(preamble: Preamble, at: number, enclosure: Enclosure): number {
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
    let at = first;
    for (const inline of readInline(paragraph)) {
      const { language, header, body, result } = inline;
      while (lines[at].end <= base + inline.start) at++;
      let last = at;
      while (lines[last].end < base + inline.end) last++;
      this.#add(at, {
        ...shift(inline),
        kind: language ? "inline" : "inline-call",
        lastLine: last + 1,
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
    const { text, start, number: line } = this.#elements.lines[at];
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

/** Whether a line is a part of a paragraph. Org finds no inline block in a table or a keyword. */
function isProse(line: string): boolean {
  return !isBlank(line) &&
    ![HEADING, KEYWORD, COMMENT, FIXED_WIDTH, TABLE_ROW].some((kind) => kind.test(line));
}
