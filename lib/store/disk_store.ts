import { isNoteName, loadSyntax } from "../dialects/mod.ts";
import { TrustError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { cleanText } from "../text/lines.ts";
import { readBytes, statOf } from "./disk.ts";
import { decodeText } from "./encoding.ts";
import { eachBatch, parseNote, readContextOf, readListed, withEntryDay } from "./parse_note.ts";
import { leavesRoot } from "./paths.ts";
import type { Scanner } from "./scan.ts";
import type { Fact, NoteStore, ScanFilter, StoreContext, WalkOptions } from "./types.ts";

/** A parsed text, and the texts of the set-up files that it was read with. */
interface Reading {
  readonly note: ParsedNote;
  readonly beside: ReadonlyMap<string, string | null>;
}

/** The latest reading of each file in a call, which its overlays share. */
const READINGS = new WeakMap<StoreContext, Map<string, Reading>>();

/** Walking and the cache load when they are first needed. */
const scanning = () => import("./scan.ts");

/** The notes as they are on disk. An `Overlay` replaces `bytes`, `text` and `overlaid`. */
export class DiskStore implements NoteStore {
  readonly #readings: Map<string, Reading>;
  readonly #named = new Map<string, ParsedNote | null>();
  readonly #listed = new Map<string, ParsedNote>();
  #scanner: Promise<Scanner> | undefined;

  constructor(readonly context: StoreContext) {
    this.#readings = READINGS.getOrInsertComputed(context, () => new Map());
  }

  async files(options?: WalkOptions): Promise<string[]> {
    return options ? (await scanning()).listFiles(this, options) : (await this.#scan()).files();
  }

  async includes(file: string): Promise<boolean> {
    return (await scanning()).wouldList(this.context, file);
  }

  async items(
    filter: ScanFilter = {},
    keep: (item: ParsedItem) => boolean = () => true,
  ): Promise<ParsedItem[]> {
    return (await this.#scan()).items(filter, keep);
  }

  async facts<T>(fact: Fact<T>, warn = this.context.warn): Promise<Map<string, T>> {
    return (await this.#scan()).facts(fact, warn);
  }

  #scan(): Promise<Scanner> {
    return this.#scanner ??= scanning().then(({ Scanner }) => new Scanner(this));
  }

  exists(file: string): boolean {
    return this.overlaid().get(file) ?? statOf(this.context.paths.absolute(file)) !== null;
  }

  bytes(file: string, most?: number): Uint8Array | null {
    const { paths, templates } = this.context;
    try {
      paths.guard(file, "read");
    } catch (error) {
      // A scan follows a note's symlink wherever it leads, so that note can be shown too.
      const isNote = !leavesRoot(file) && isNoteName(file) && !templates.has(file);
      if (!(error instanceof TrustError && isNote)) throw error;
    }
    return readBytes(paths.absolute(file), paths.shown(file), most);
  }

  text(file: string): string | null {
    const bytes = this.bytes(file, LIMITS.fileBytes);
    if (!bytes) return null;
    const decoded = decodeText(bytes, this.context.paths.shown(file));
    if (decoded.warning) this.context.warn({ ...decoded.warning, file });
    return cleanText(decoded.raw);
  }

  async note(file: string): Promise<ParsedNote | null> {
    if (!this.#named.has(file)) {
      const text = this.text(file);
      this.#named.set(file, text === null ? null : await this.parse(file, cleanText(text)));
    }
    return this.#named.get(file)!;
  }

  async notes(files?: readonly string[]): Promise<ParsedNote[]> {
    const wanted = files ?? await this.files();
    const unread = wanted.filter((file) => !this.#listed.has(file));
    const read = async (batch: readonly string[]) => {
      for (const file of batch) {
        this.#listed.set(file, await readListed(this, file));
      }
    };
    // A single note, such as a link's target, is no progress of the call.
    await (unread.length > 1 ? eachBatch(this.context, unread, read) : read(unread));
    return wanted.map((file) => this.#listed.get(file)!);
  }

  async parse(file: string, text: string, like = file): Promise<ParsedNote> {
    const key = `${like}\0${file}`;
    const known = this.#readings.get(key);
    const holds = known?.note.text === text &&
      known.beside.entries().every(([other, was]) => was !== null && this.text(other) === was);
    if (holds) return known.note;
    const beside = new Map<string, string | null>();
    const context = await withEntryDay(this, readContextOf(this, file, beside));
    const syntax = await loadSyntax(like, text, context.settings);
    const note = parseNote(syntax, text, context, this.context.paths.shown(file));
    this.#readings.set(key, { note, beside });
    return note;
  }

  overlaid(): ReadonlyMap<string, boolean> {
    return NOTHING;
  }

  forget(): void {
    this.#named.clear();
    this.#listed.clear();
    this.#scanner = undefined;
  }
}

const NOTHING: ReadonlyMap<string, boolean> = new Map();
