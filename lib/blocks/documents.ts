/** Reads the notes of one command, and finds names in them. */
import { syntaxNameOf } from "../dialects/extensions.ts";
import { FileError, type Place, RefusalError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { existingNote } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import type { Overlay } from "../store/overlay.ts";
import { type Block, type BlockSyntax, type Document, isInline, type NamedData } from "./block.ts";
import type { Consent } from "./consent.ts";
import { HeaderArgs } from "./header_args.ts";
import type { LineOrigin } from "./line_origin.ts";
import { inheritedHeaders } from "./sections.ts";

export interface Located {
  readonly document: Document;
  readonly block: Block;
  /** It comes from `blocks.library`, and so runs in its caller's folder. */
  readonly shared?: boolean;
}

export async function syntaxOf(file: string): Promise<BlockSyntax> {
  return syntaxNameOf(file) === "markdown"
    ? (await import("./markdown/syntax.ts")).markdown
    : (await import("./org/syntax.ts")).org;
}

export async function documentOf(
  session: Session,
  note: ParsedNote,
  origin?: LineOrigin,
): Promise<Document> {
  const syntax = await syntaxOf(note.file);
  const { notes, paths } = session;
  const contents = syntax.read(note, paths.shown(note.file), (path) => {
    const file = paths.resolve(path, note.file);
    return paths.inside(file) ? notes.text(file) : null;
  });
  const blocks = origin
    ? contents.blocks.map((block) => ({
      ...block,
      place: { ...block.place, line: origin(block.line) },
    }))
    : contents.blocks;
  const named = new Map<string, Block>();
  // A block that is commented out gives way to a live one of its name.
  for (const block of blocks) {
    const taken = block.name === null ? undefined : named.get(block.name);
    if (block.name !== null && (!taken || (taken.section.shelved && !block.section.shelved))) {
      named.set(block.name, block);
    }
  }
  return { ...contents, blocks, file: note.file, text: note.text, syntax, named };
}

/** The header arguments of a block before any call adds its own. Untrusted languages add none. */
export function defaultHeaders(session: Session, block: Block): string[] {
  const language = Object.entries(session.settings.languages ?? {}).find(([name]) =>
    name === block.language
  );
  return [language?.[1].headerArgs ?? "", ...inheritedHeaders(block.section, block.language)];
}

export class Documents {
  readonly session: Session;
  readonly consent: Consent;
  readonly #read = new Map<string, Document>();

  constructor(session: Session, consent: Consent) {
    this.session = session;
    this.consent = consent;
  }

  /** `given` stands in for what is on disk. */
  async open(file: string, given?: string, origin?: LineOrigin): Promise<Document> {
    const { notes, paths } = this.session;
    if (!this.#read.has(file)) {
      const text = given ?? notes.text(file);
      if (text === null) {
        throw new FileError("There is no such file", {
          file: paths.shown(file),
          remedy: "Check the path.",
        });
      }
      this.#read.set(file, await documentOf(this.session, await notes.parse(file, text), origin));
    }
    return this.#read.get(file)!;
  }

  argsOf({ document, block }: Located): HeaderArgs {
    const inline = isInline(block) ? [":hlines yes :exports results"] : [];
    return new HeaderArgs(block.place).add([
      ...inline,
      ...defaultHeaders(this.session, block),
      ...block.headers,
    ], document);
  }

  /** What `NAME` or `FILE:NAME` means in a note: its own first, then the library's. */
  async find(name: string, scope: Document, place: Place): Promise<Located | NamedData | null> {
    const own = lookUp(scope, name);
    if (own) return own;
    const { notes, paths, settings } = this.session;
    const colon = name.lastIndexOf(":");
    if (colon > 0 && syntaxNameOf(name.slice(0, colon)) !== null) {
      const file = paths.resolve(name.slice(0, colon), scope.file);
      if (!notes.exists(file)) return null;
      return lookUp(
        await this.open(await this.consent.toReach(file, "read", place)),
        name.slice(colon + 1),
      );
    }
    for (const path of settings.blocks?.library ?? []) {
      const found = lookUp(await this.open(paths.resolve(path)), name);
      if (found) return "block" in found ? { ...found, shared: true } : found;
    }
    return null;
  }
}

function lookUp(document: Document, name: string): Located | NamedData | null {
  const block = document.named.get(name);
  return block ? { document, block } : document.data.get(name) ?? null;
}

export function unknownName(
  what: string,
  name: string,
  scope: Document,
  place: Place,
): RefusalError {
  return new RefusalError(`There is no ${what} named "${name}"`, {
    ...place,
    remedy: didYouMean(name, [...scope.named.keys(), ...scope.data.keys()]) ??
      (what === "block"
        ? "`daybook block list FILE` shows the names."
        : `If it is text, write it in double quotes: "${name}".`),
  });
}

/** The note as an overlay has it. It is read again only if it has changed. */
export async function currentDocument(
  session: Session,
  overlay: Overlay,
  known: Document,
): Promise<Document> {
  return overlay.text(known.file) === known.text
    ? known
    : documentOf(session, await existingNote(overlay, known.file));
}
