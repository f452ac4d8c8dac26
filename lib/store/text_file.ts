import { RefusalError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { cleanText, lineEndsOf, lineOfOffset } from "../text/lines.ts";
import { applySplices, inOrder, type Splice } from "../text/splice.ts";
import { decode, decodeText, encode, type Encoding, sameBytes } from "./encoding.ts";

const SAVE_AS_UTF8 = "Save the file as UTF-8 in your editor, with any coding: line to match.";

/** A file as clean text that can be spliced, and that remembers the form to give back. */
export class TextFile {
  text: string;
  readonly #path: string;
  readonly #encoding: Encoding;
  readonly #mark: string;
  readonly #finalNewline: boolean;
  /** What each `\n` of `text` stands for; one entry when they are all the same. */
  #ends: string[];
  readonly #mixed: boolean;
  readonly #intact: () => boolean;
  /** The present text, once it has been encoded. */
  #bytes: Uint8Array | undefined;

  /** `path` is for messages, and says whether the file can declare its coding. */
  constructor(bytes: Uint8Array, path: string, warn?: (warning: Diagnostic) => void) {
    const decoded = decodeText(bytes, path);
    if (decoded.warning) warn?.(decoded.warning);
    const { raw, encoding } = decoded;
    this.text = cleanText(raw);
    this.#path = path;
    this.#encoding = encoding;
    this.#mark = raw.startsWith("\ufeff") ? "\ufeff" : "";
    const ends: string[] = (raw.includes("\r") && raw.match(lineEndsOf(raw))) || ["\n"];
    this.#finalNewline = this.text === "" || raw.endsWith(ends.at(-1)!);
    this.#mixed = ends.some((end) => end !== ends[0]);
    if (!this.#finalNewline) ends.push(ends.at(-1)!);
    this.#ends = this.#mixed ? ends : [ends[0]];
    this.#intact = () =>
      !encoding.startsWith("UTF-16") || sameBytes(encode(raw, encoding) as Uint8Array, bytes);
  }

  splice(splices: readonly Splice[]): void {
    const text = applySplices(this.text, splices);
    if (this.#mixed) this.#ends = splicedEnds(this.text, this.#ends, inOrder(splices));
    this.text = text;
    this.#bytes = undefined;
  }

  bytes(): Uint8Array {
    return this.#bytes ??= this.#encoded();
  }

  #encoded(): Uint8Array {
    const text = this.#finalNewline ? this.text : this.text.replace(/\n$/, "");
    let index = 0;
    const raw = this.#mixed
      ? text.replaceAll("\n", () => this.#ends[index++])
      : text.replaceAll("\n", this.#ends[0]);
    const bytes = encode(this.#mark + raw, this.#encoding);
    if (typeof bytes === "number") {
      const char = String.fromCodePoint(raw.codePointAt(bytes)!);
      throw new RefusalError(`The file is in ${this.#encoding}, which cannot hold "${char}"`, {
        file: this.#path,
        line: lineOfOffset(raw, bytes),
        remedy: SAVE_AS_UTF8,
      });
    }
    if (!this.#encoding.startsWith("UTF") && decode(bytes, this.#path)?.raw !== raw) {
      throw new RefusalError(
        `In ${this.#encoding}, the new text would be read as other characters`,
        {
          file: this.#path,
          remedy: SAVE_AS_UTF8,
        },
      );
    }
    if (!this.#intact()) {
      throw new RefusalError(
        `The file's ${this.#encoding} is damaged, so a write would lose bytes`,
        {
          file: this.#path,
          remedy: "Open it in your editor and save it again.",
        },
      );
    }
    return bytes;
  }
}

/** In a file of mixed line ends, a line that moves keeps its own and a new one takes its neighbour's. */
function splicedEnds(text: string, ends: readonly string[], splices: readonly Splice[]): string[] {
  const known = { line: 1, start: 0 };
  const lineIndexAt = (offset: number): number => {
    known.line = lineOfOffset(text, offset, known);
    known.start = offset;
    return known.line - 1;
  };
  const ranges = splices.map(({ start, end }) => [lineIndexAt(start), lineIndexAt(end)]);
  const removed = new Map<string, string[]>();
  splices.forEach(({ start, end }, i) => {
    linesOf(text.slice(start, end)).forEach((line, n) => {
      removed.getOrInsert(line, []).push(ends[ranges[i][0] + n]);
    });
  });
  const parts: string[][] = [];
  let kept = 0;
  splices.forEach((splice, i) => {
    const [first, last] = ranges[i];
    const follows = first === last && first > 0 && text[splice.start - 1] === "\n";
    const local = ends[follows ? first - 1 : first] ?? "\n";
    parts.push(ends.slice(kept, first));
    parts.push(linesOf(splice.text).map((line) => removed.get(line)?.shift() ?? local));
    kept = last;
  });
  return [...parts, ends.slice(kept)].flat();
}

/** The pieces of a text that a newline ends. */
function linesOf(text: string): string[] {
  return text.split("\n").slice(0, -1);
}
