/** Reads the notes of one command, and finds names in them. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { ConflictError, type Place, RefusalError } from "../errors/errors.ts";
import { didYouMean } from "../errors/suggest.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Syntax } from "../model/dialect.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { existingNote } from "../query/note_place.ts";
import type { Session } from "../session/session.ts";
import type { Overlay } from "../store/overlay.ts";
import { setupWarningsOf } from "../syntax/org/keywords.ts";
import { countWhile, LineIndex } from "../text/lines.ts";
import type { Splice } from "../text/splice.ts";
import {
  type Block,
  type BlockSyntax,
  type Document,
  inheritedHeaders,
  isInline,
  type Literal,
  type NamedData,
} from "./block.ts";
import { Consent } from "./consent.ts";
import { HeaderArgs } from "./header_args.ts";
import { isDrawing } from "./languages/catalog.ts";
import { markdown } from "./markdown/syntax.ts";
import { org } from "./org/syntax.ts";
import type { SourceBlock } from "./types.ts";

export interface Located {
  readonly document: Document;
  readonly block: Block;
  /** It comes from `blocks.library`, and so runs in its caller's folder. */
  readonly shared?: boolean;
}

const SYNTAXES: Readonly<Record<Syntax["name"], BlockSyntax>> = { org, markdown };

export function blockSyntaxOf(file: string): BlockSyntax {
  return SYNTAXES[syntaxNameOf(file) ?? "org"];
}

export function documentOf(
  session: Session,
  note: ParsedNote,
  origin?: LineOrigin,
): Document {
  const syntax = blockSyntaxOf(note.file);
  setupWarningsOf(note).forEach((warning) => session.warn(warning));
  const contents = syntax.read(note, session.paths.shown(note.file));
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
  return { ...contents, blocks, file: note.file, text: note.text, note, syntax, named };
}

/**
 * The header arguments of a block before it or any call adds its own. `owner` is the block or call
 * that gets the result. Untrusted languages add none.
 */
export function defaultHeaders({ settings }: Session, block: Block, owner = block): string[] {
  const language = Object.entries(settings.languages ?? {}).find(([name]) =>
    name === block.language
  );
  return [
    isInline(owner) ? ":hlines yes :exports results" : "",
    language?.[1].headerArgs ?? "",
    ...inheritedHeaders(block.section, block.language),
  ];
}

export class Documents {
  readonly consent: Consent;
  readonly #read = new Map<string, Document>();
  readonly #warned = new Set<string>();

  /** With `yes`, consent is given beforehand. */
  constructor(readonly session: Session, yes = false) {
    this.consent = new Consent(session, yes);
  }

  /** `given` stands in for the note that the store has. */
  async open(file: string, given?: ParsedNote, origin?: LineOrigin): Promise<Document> {
    if (!this.#read.has(file)) {
      const note = given ?? await existingNote(this.session.notes, file);
      this.#read.set(file, documentOf(this.session, note, origin));
    }
    return this.#read.get(file)!;
  }

  argsOf({ document, block }: Located): HeaderArgs {
    const headers = [...defaultHeaders(this.session, block), ...block.headers];
    const args = this.emptyArgs({ document, block }).add(headers, document);
    return isDrawing(this.session, block.language) ? args.addDrawingDefaults() : args;
  }

  /** For a call, `language` is that of the block that it leads to. */
  emptyArgs({ document, block }: Located, language = block.language): HeaderArgs {
    const warn = (message: string, remedy: string) =>
      this.warnOnce(document, block, { rule: "unknown-header-argument", message, remedy });
    return new HeaderArgs({ document, block, language, consent: this.consent, warn });
  }

  /** Says a thing once for each note, since many blocks may inherit one header. */
  warnOnce({ file }: Document, { place: { line } }: Block, warning: Diagnostic): void {
    const key = `${file}\n${warning.message}`;
    if (!this.#warned.has(key)) this.session.warn({ ...warning, file, line });
    this.#warned.add(key);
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

/** A block as the public API has it. */
export function describe(documents: Documents, located: Located): SourceBlock {
  const { document: { file }, block } = located;
  const { line, lastLine, kind, language, name, code } = block;
  return {
    ref: `${block.place.file}:${line}`,
    ...{ file, line, lastLine, kind, language, name },
    heading: block.section.title,
    headerArgs: documents.argsOf(located).toJSON(),
    code,
    hasResult: block.result !== null,
  };
}

/**
 * A note as an overlay has it by now, and a way to find its earlier parts there: by their text, and
 * among equals by their order.
 */
export async function readAgain<Part extends Literal & { readonly start?: number }>(
  session: Session,
  overlay: Overlay,
  known: Document,
  partsOf: (document: Document) => readonly Part[],
): Promise<[current: Document, find: (part: Part) => Part]> {
  if (overlay.text(known.file) === known.text) return [known, (part) => part];
  const current = documentOf(session, await existingNote(overlay, known.file));
  const [old, fresh] = [known, current].map((document) =>
    Map.groupBy(
      partsOf(document),
      (part) => document.text.slice(part.start ?? part.opening, part.end),
    )
  );
  const moved = new Map<Part, Part>();
  for (const [text, twins] of old) {
    const found = fresh.get(text);
    if (found?.length === twins.length) twins.forEach((part, at) => moved.set(part, found[at]));
  }
  return [current, (part) => {
    const found = moved.get(part);
    if (found) return found;
    throw new ConflictError("The block has changed meanwhile, so nothing was written", {
      file: session.paths.shown(known.file),
      line: part.line,
      remedy: "Run the command again.",
    });
  }];
}

/** Gives the line that the user sees for a line of a changed text. */
export type LineOrigin = (line: number) => number;

/** Leads from the lines of a spliced text to those of `text`. New lines count as their splice's. */
export function lineOrigin(text: string, splices: readonly Splice[]): LineOrigin {
  const index = new LineIndex(text);
  let shift = 0;
  const changes = splices.toSorted((a, b) => a.start - b.start).map((splice) => {
    const [from, to] = [splice.start, splice.end].map((offset) => index.placeOf(offset).line);
    const first = from + shift;
    const next = first + splice.text.split("\n").length - 1;
    shift = next - to;
    return { from, first, next, shift };
  });
  return (line) => {
    const change = changes[countWhile(changes, ({ first }) => first <= line) - 1];
    return !change ? line : line < change.next ? change.from : line - change.shift;
  };
}
