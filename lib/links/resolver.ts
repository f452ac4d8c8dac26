import { syntaxNameOf } from "../dialects/mod.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Anchor, Search, WrittenLink } from "../model/written_link.ts";
import { Anchors, linkerOf, type PlacedAnchor } from "./anchors.ts";
import { Files, idsOf, type IdUse, type LinkSession } from "./files.ts";

/** Where a link leads. A null `line` is the whole file. */
export type Resolution =
  | { readonly status: "external" }
  | { readonly status: "no-file" }
  | {
    readonly status: "resolved" | "no-place";
    readonly file: string;
    readonly line: number | null;
    /** What the link named on that line. */
    readonly anchor?: Anchor;
    /** What each step of its search named, and the note that holds them. */
    readonly found?: { readonly note: ParsedNote; readonly steps: readonly Anchor[] };
  };

export interface FollowedLink {
  readonly link: WrittenLink;
  readonly leads: Resolution;
}

/** Follows links. It reads a note only when a link looks inside it, or names an ID. */
export class Resolver {
  readonly #session: LinkSession;
  readonly #listed: readonly string[];
  readonly #files: Files;
  readonly #ownIds = new WeakMap<ParsedNote, Map<string, IdUse>>();
  #ids: Map<string, IdUse> | undefined;
  readonly #holdersOf?: (id: string) => Promise<readonly string[]>;

  /** `listed` are the notebook's notes. Without `holdersOf`, all are read to find an ID. */
  constructor(
    session: LinkSession,
    listed: readonly string[],
    holdersOf?: (id: string) => Promise<readonly string[]>,
  ) {
    this.#holdersOf = holdersOf;
    this.#session = session;
    this.#listed = listed;
    this.#files = new Files(session, this.#listed);
  }

  /** All of a note's links, or those of `written`. */
  async linksOf(note: ParsedNote, written?: readonly WrittenLink[]): Promise<FollowedLink[]> {
    const links: FollowedLink[] = [];
    const known = new Map<string, Resolution>();
    for (const each of written ?? (await linkerOf(note)).links(note)) {
      const link = await this.readingOf(each, note);
      const key = `${link.kind} ${link.target}`;
      if (!known.has(key)) known.set(key, await this.follow(link, note));
      const leads = known.get(key)!;
      if (!link.inData || leads.status === "resolved") links.push({ link, leads });
    }
    return links;
  }

  /** The link itself, or the wiki link that Obsidian sees in it. */
  async readingOf(link: WrittenLink, note: ParsedNote): Promise<WrittenLink> {
    if (!link.asWiki || !this.#session.settings.vault) return link;
    const isText = link.target === "" || (await this.follow(link, note)).status === "no-file";
    return isText ? link.asWiki : link;
  }

  /** Whether this file is a note that may be read: none outside the notebook is, unasked. */
  mayRead(file: string): boolean {
    return this.#files.isListed(file) ||
      (syntaxNameOf(file) !== null && this.#session.paths.inside(file));
  }

  /** Places in the link's own note are looked for in `from`, whose text may not be the stored one. */
  async follow(
    { destination, kind }: Pick<WrittenLink, "destination" | "kind">,
    from: ParsedNote,
  ): Promise<Resolution> {
    if (destination.by === "url") return { status: "external" };
    if (destination.by === "id") {
      const use = this.#ownIds.getOrInsertComputed(from, () =>
        firstUses([from])).get(destination.id) ?? await this.#firstUse(destination.id);
      if (!use) {
        return { status: "no-file" };
      }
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

  async #firstUse(id: string): Promise<IdUse | undefined> {
    const { notes } = this.#session;
    const holders = notes.context?.index?.withId(id) ?? await this.#holdersOf?.(id);
    if (holders) return firstUses(await notes.notes(holders.slice(0, 1))).get(id);
    return (this.#ids ??= firstUses(await notes.notes(this.#listed))).get(id);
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
    const [note] = file === from.file ? [from] : await this.#session.notes.notes([file]);
    const anchors = await Anchors.of(note);
    const missing = { status: "no-place", file, line: null } as const;
    if (isLine) {
      return search > anchors.lineCount
        ? missing
        : { status: "resolved", file, line: Math.max(1, search) };
    }
    const steps: PlacedAnchor[] = [];
    for (const keys of search) {
      const anchor = anchors.next(keys, steps.at(-1)?.line ?? (start ?? 1) - 1);
      if (!anchor) return missing;
      steps.push(anchor);
    }
    const anchor = steps.at(-1)!;
    return { status: "resolved", file, line: anchor.line, anchor, found: { note, steps } };
  }
}

function firstUses(notes: readonly ParsedNote[]): Map<string, IdUse> {
  return new Map(notes.flatMap(idsOf).reverse().map((use) => [use.id, use]));
}
