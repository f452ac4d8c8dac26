/** Expands `<<name>>` and `<<name(arguments)>>`. */
import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Span } from "../text/splice.ts";
import { type Block, type Document, labelOf } from "./block.ts";
import { chomp } from "./code_text.ts";
import type { Documents, Located } from "./documents.ts";
import type { HeaderArgs } from "./header_args.ts";
import { textOf, type Value } from "./value.ts";

type Purpose = "eval" | "tangle" | "export";

/** What each value of `:noweb` does for a purpose. It leaves references alone for the others. */
const MODES: Readonly<Record<string, Partial<Record<Purpose, "expand" | "strip">>>> = {
  "no": {},
  "yes": { eval: "expand", tangle: "expand", export: "expand" },
  "tangle": { tangle: "expand" },
  "strip-tangle": { eval: "expand", tangle: "strip", export: "expand" },
  "no-export": { eval: "expand", tangle: "expand" },
  "strip-export": { eval: "expand", tangle: "expand", export: "strip" },
  "eval": { eval: "expand" },
};

export interface NowebOptions {
  /** The result of a call. Undefined leaves the reference as it is. */
  call(reference: string, from: Located): Promise<Value | undefined>;
  /** Encloses an included block under `:comments noweb`, if its reference is alone on a line. */
  frame?(code: string, included: Located): string;
}

interface NowebReference extends Span {
  readonly name: string;
}

function* referencesIn(line: string): Generator<NowebReference> {
  const closer = /(?<=[^ \t])>>/g;
  for (let start = line.indexOf("<<"); start >= 0;) {
    let end = start + 1;
    if (/[^ \t<]/.test(line[start + 2] ?? "")) {
      closer.lastIndex = start + 3;
      if (!closer.test(line)) return;
      end = closer.lastIndex;
      yield { start, end, name: line.slice(start + 2, end - 2) };
    }
    start = line.indexOf("<<", end);
  }
}

export class Noweb {
  readonly #expanded = new Map<Block, string>();
  readonly #collections = new Map<Document, Map<string, Located[]>>();
  /** The blocks that are being expanded, outermost first. */
  readonly #open = new Set<Block>();
  /** Characters that were copied to give them a prefix. Plain inclusion shares its text. */
  #copied = 0;

  constructor(
    readonly documents: Documents,
    readonly purpose: Purpose,
    readonly options: NowebOptions,
  ) {}

  /** `source` may be a part of the block's code. */
  async expand(located: Located, args: HeaderArgs, source = located.block.code): Promise<string> {
    const { block } = located;
    const keepsLabels = this.purpose === "export" ||
      (this.purpose === "tangle" && !/-r\b/.test(block.switches));
    const code = keepsLabels ? source : withoutLabels(source, block.switches);
    if (!code.includes("<<")) return code;
    const action = args.words("noweb").map((word) => MODES[word][this.purpose]).findLast(Boolean);
    if (action === undefined) return code;
    if (this.#open.has(block)) throw cycle([...this.#open], block);
    if (this.#open.size >= LIMITS.nesting) throw tooLarge(block, `${LIMITS.nesting} levels`);
    this.#open.add(block);
    try {
      // Lets the stack unwind, however deep the references go.
      await null;
      let result = "";
      let separator = "";
      const frames = this.options.frame !== undefined && args.choice("comments") === "noweb";
      for (const line of code.split("\n")) {
        result += separator;
        separator = "\n";
        let at = 0;
        for (const { start, end, name } of referencesIn(line)) {
          const prefix = line.slice(at, start);
          const text = action === "strip"
            ? ""
            : await this.#include(name, located, frames && line.trim().length === end - start);
          result += prefix +
            this.#prefixed(text, args.choice("noweb-prefix") === "no" ? "" : prefix, block);
          at = end;
          checkSize(result.length, block);
        }
        result += line.slice(at);
      }
      return result;
    } finally {
      this.#open.delete(block);
    }
  }

  #prefixed(text: string, prefix: string, block: Block): string {
    if (prefix === "") return text;
    const lines = text.split("\n");
    const length = text.length + (lines.length - 1) * prefix.length;
    checkSize(length, block);
    checkSize((this.#copied += length) / 8, block);
    return lines.join(`\n${prefix}`);
  }

  async #include(name: string, from: Located, framed: boolean): Promise<string> {
    if (name.includes("(") && /[)\]]$/.test(name)) {
      const value = await this.options.call(name, from);
      return value === undefined ? `<<${name}>>` : chomp(textOf(value));
    }
    const { document, block } = from;
    const named = document.named.get(name);
    const collected = named && !named.section.shelved
      ? [{ document, block: named }]
      : this.#collection(document).get(name);
    const found = collected ?? await this.documents.find(name, document, block.place);
    if (found !== null && "read" in found) return textOf(found.read());
    const parts = collected ??
      (found && "block" in found && !found.block.section.shelved ? [found] : []);
    if (parts.length === 0) this.#warnOfMissing(name, from);
    const frame = framed ? this.options.frame : undefined;
    let text = "";
    for (const part of parts) {
      const own = this.documents.argsOf(part);
      await own.askForLisp(["noweb", "noweb-sep"]);
      const code = this.#expanded.get(part.block) ?? await this.expand(part, own);
      this.#expanded.set(part.block, code);
      text += (frame ? frame(code, part) : code) +
        (part === parts.at(-1) ? "" : own.get("noweb-sep") ?? "\n");
      checkSize(text.length, block);
    }
    return text;
  }

  /** A note's blocks by their `:noweb-ref`. */
  #collection(document: Document): Map<string, Located[]> {
    let collection = this.#collections.get(document);
    if (collection) return collection;
    this.#collections.set(document, collection = new Map());
    for (const block of document.blocks) {
      if (block.kind !== "block" || block.section.shelved) continue;
      const name = this.documents.argsOf({ document, block }).get("noweb-ref");
      if (name) collection.getOrInsert(name, []).push({ document, block });
    }
    return collection;
  }

  #warnOfMissing(name: string, { document, block }: Located): void {
    const known = document.named.size < 500 ? document.named.keys() : [];
    this.documents.session.warn({
      file: document.file,
      line: block.place.line,
      rule: "unknown-noweb-reference",
      message: `<<${name}>> names no block, and expands to nothing`,
      remedy: didYouMean(name, known) ?? "Give a block that name, or that :noweb-ref.",
    });
  }
}

/** Drops the labels that links point to, such as `(ref:loop)`, from the ends of lines. */
function withoutLabels(code: string, switches: string): string {
  const [before, after = ""] = (/-l\s+"([^"]+%s[^"]*)"/.exec(switches)?.[1] ?? "(ref:%s)").split(
    "%s",
  );
  if (!code.includes(before)) return code;
  return code.split("\n").map((line) => {
    const at = line.lastIndexOf(before);
    const rest = line.slice(at + before.length).trimEnd();
    const isLabel = at >= 0 && rest.endsWith(after) &&
      /^[\w-][\w -]*$/.test(rest.slice(0, rest.length - after.length));
    return isLabel ? line.slice(0, at).trimEnd() : line;
  }).join("\n");
}

/** Names the blocks of a loop that `again` closes. */
export function cycle(
  open: readonly Block[],
  again: Block,
  through = "Noweb references",
): RefusalError {
  const names = [...open.slice(open.indexOf(again)), again].map(labelOf);
  return new RefusalError(`${through} form a cycle: ${names.join(" → ")}`, {
    ...again.place,
    remedy: "Remove one of these references.",
  });
}

function checkSize(length: number, block: Block): void {
  if (length > LIMITS.expansion) throw tooLarge(block, `${LIMITS.expansion} characters`);
}

function tooLarge(block: Block, limit: string): RefusalError {
  return new RefusalError(`Noweb references expand past the limit of ${limit}`, {
    ...block.place,
    remedy: "Look for blocks that include one another many times over.",
  });
}
