import { loadSyntax, syntaxNameOf } from "../dialects/mod.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Search, WrittenLink } from "../model/written_link.ts";
import type { Session } from "../session/session.ts";
import { countWhile, LineIndex } from "../text/lines.ts";
import { Files } from "./files.ts";
import { idsOf, type IdUse } from "./ids.ts";

/** Where a link leads. A null `line` is the whole file. */
export type Resolution =
  | { readonly status: "external" }
  | { readonly status: "no-file" }
  | {
    readonly status: "resolved" | "no-place";
    readonly file: string;
    readonly line: number | null;
  };

export interface FollowedLink {
  readonly link: WrittenLink;
  readonly leads: Resolution;
}

interface Places {
  readonly lines: number;
  /** The lines of each anchor's key, in order. */
  readonly anchors: ReadonlyMap<string, readonly number[]>;
}

/** Follows links. It reads a note only when a link looks inside it, or names an ID. */
export class Resolver {
  readonly #session: Session;
  readonly #listed: ReadonlySet<string>;
  readonly #files: Files;
  readonly #places = new Map<string, Places>();
  #ids: Map<string, IdUse> | undefined;

  /** `listed` are the notebook's notes. */
  constructor(session: Session, listed: readonly string[]) {
    this.#session = session;
    this.#listed = new Set(listed);
    this.#files = new Files(session, this.#listed);
  }

  async linksOf(note: ParsedNote): Promise<FollowedLink[]> {
    const links: FollowedLink[] = [];
    const known = new Map<string, Resolution>();
    for (const link of (await (await loadSyntax(note.file))?.linker())?.links(note) ?? []) {
      const key = `${link.kind} ${link.target}`;
      if (!known.has(key)) known.set(key, await this.#follow(link, note));
      links.push({ link, leads: known.get(key)! });
    }
    return links;
  }

  /** Whether this file is a note that may be read: none outside the notebook is, unasked. */
  mayRead(file: string): boolean {
    return this.#listed.has(file) ||
      (syntaxNameOf(file) !== null && this.#session.paths.inside(file));
  }

  async #follow({ destination, kind }: WrittenLink, from: ParsedNote): Promise<Resolution> {
    if (destination.by === "url") return { status: "external" };
    if (destination.by === "id") {
      this.#ids ??= new Map(
        [from, ...await this.#session.notes.notes([...this.#listed])].flatMap(idsOf).toReversed()
          .map((use) => [use.id, use]),
      );
      const use = this.#ids.get(destination.id);
      if (!use) return { status: "no-file" };
      return await this.#search(use.note.file, destination.search, use.item?.line ?? null, from);
    }
    let file: string | undefined;
    if (destination.by === "name") file = await this.#files.byName(destination.name, from.file);
    for (const path of destination.by === "path" ? destination.paths : []) {
      file ??= await this.#files.byPath(path, from.file, kind === "markdown");
    }
    if (file === undefined) return { status: "no-file" };
    return await this.#search(file, destination.search, null, from);
  }

  async #search(
    file: string,
    search: Search,
    start: number | null,
    from: ParsedNote,
  ): Promise<Resolution> {
    const isLine = typeof search === "number";
    if ((!isLine && search.length === 0) || (file !== from.file && !this.mayRead(file))) {
      return { status: "resolved", file, line: isLine ? search : start };
    }
    const { lines, anchors } = await this.#placesIn(file);
    let line: number | undefined = isLine ? (search <= lines ? Math.max(1, search) : undefined) : 0;
    for (const keys of isLine ? [] : search) {
      const after: number = line || (start ?? 1) - 1;
      line = keys.map((key) => anchors.get(key) ?? [])
        .map((known) => known[countWhile(known, (at) => at <= after)])
        .find(Boolean);
      if (!line) break;
    }
    return line ? { status: "resolved", file, line } : { status: "no-place", file, line: null };
  }

  async #placesIn(file: string): Promise<Places> {
    let places = this.#places.get(file);
    if (!places) {
      const [note] = await this.#session.notes.notes([file]);
      const index = new LineIndex(note.text);
      const found = (await (await loadSyntax(file))!.linker()).anchors(note).sort((a, b) =>
        a.offset - b.offset
      );
      const anchors = new Map<string, number[]>();
      for (const { key, offset } of found) {
        if (!anchors.has(key)) anchors.set(key, []);
        anchors.get(key)!.push(index.placeOf(offset).line);
      }
      this.#places.set(file, places = { lines: index.count, anchors });
    }
    return places;
  }
}
