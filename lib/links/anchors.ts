/** The places in a note that links can name, and the one slug. */
import { slug as githubSlug, Slugger } from "../deps/slugger.ts";
import { loadSyntax, syntaxNameOf } from "../dialects/mod.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Anchor, Linker } from "../model/written_link.ts";
import { countWhile, LineIndex } from "../text/lines.ts";

export interface PlacedAnchor extends Anchor {
  readonly line: number;
}

/** GitHub's anchor for the first heading with this text. */
export function slug(title: string): string {
  return githubSlug(title.normalize().replace(/(?<=\])\([^()]*\)/g, ""));
}

/** Even a repeated `import()` is slow when each of many notes makes one. */
const linkers = new Map<string | null, Linker>();

/** The reader of a note's links. Only an Org archive can have a name that tells no syntax. */
export async function linkerOf({ file }: ParsedNote): Promise<Linker> {
  const name = syntaxNameOf(file);
  if (!linkers.has(name)) {
    linkers.set(name, await (await loadSyntax(name ? file : ".org"))!.linker());
  }
  return linkers.get(name)!;
}

const known = new WeakMap<ParsedNote, Anchors>();

export class Anchors {
  readonly lineCount: number;
  /** In the order of their lines. */
  readonly headings: readonly PlacedAnchor[];
  readonly #byKey = new Map<string, PlacedAnchor[]>();

  static async of(note: ParsedNote): Promise<Anchors> {
    if (!known.has(note)) {
      const slugger = new Slugger();
      const linker = await linkerOf(note);
      const found = linker.anchors(note, (text) => slugger.slug(text.normalize()));
      known.set(note, new Anchors(new LineIndex(note.text), found));
    }
    return known.get(note)!;
  }

  private constructor(lines: LineIndex, found: Anchor[]) {
    const anchors = found.sort((a, b) => a.offset - b.offset)
      .map(({ keys, offset, id, idSpan, titles }) => ({
        keys,
        offset,
        id,
        idSpan,
        titles,
        line: lines.placeOf(offset).line,
      }));
    this.lineCount = lines.count;
    this.headings = anchors.filter((anchor) => anchor.idSpan);
    for (const anchor of anchors) {
      for (const key of anchor.keys) this.#byKey.getOrInsert(key, []).push(anchor);
    }
  }

  /** The first anchor beneath a line that has a key. Each key is tried only if those before fail. */
  next(keys: readonly string[], after: number): PlacedAnchor | undefined {
    return keys.map((key) => this.#byKey.get(key) ?? [])
      .map((anchors) => anchors[countWhile(anchors, ({ line }) => line <= after)])
      .find(Boolean);
  }

  /** How many headings start before an offset. */
  headingsBefore(offset: number): number {
    return countWhile(this.headings, (heading) => heading.offset < offset);
  }

  /** The heading on a line, or else the nearest above it. */
  headingAt(line: number): PlacedAnchor | undefined {
    return this.headings[countWhile(this.headings, (heading) => heading.line <= line) - 1];
  }
}
