import type { Ignore } from "../deps/ignore.ts";
import { spellingsOf } from "../text/names.ts";

/** The rules of one ignore file, on top of those from the folders above it. */
export class IgnoreRules {
  readonly #lines: readonly string[];
  readonly #folder: string;
  readonly #outer: IgnoreRules | null;
  /** For each rule, a piece of text that every path it matches must hold. */
  readonly #hints: readonly string[];
  #matcher: Ignore | undefined;

  /** `folder` is where the rules start: empty, or a path that ends in `/`. */
  constructor(lines: readonly string[], folder: string, outer: IgnoreRules | null) {
    this.#lines = lines.filter((line) => line.trim() !== "" && !line.startsWith("#")).flatMap(
      spellingsOf,
    );
    this.#folder = folder;
    this.#outer = outer;
    this.#hints = this.#lines.map(hintOf);
  }

  /**
   * False when no rule can match. Loading the matcher takes longer than a whole small agenda, and
   * most ignore files name no note.
   */
  mayIgnore(path: string): boolean {
    return this.#hints.some((hint) => path.includes(hint)) || Boolean(this.#outer?.mayIgnore(path));
  }

  /**
   * The rules for a walk that goes into a folder whatever they say. One that names the folder, or
   * a folder above it, must then not hide all that is inside.
   */
  async sparing(entered: string): Promise<IgnoreRules> {
    const outer = await this.#outer?.sparing(entered) ?? null;
    if (entered === this.#folder || !await this.#ownVerdict(entered)) {
      return outer === this.#outer ? this : new IgnoreRules(this.#lines, this.#folder, outer);
    }
    const names = entered.slice(this.#folder.length, -1).replace(/[\\*?[]/g, "\\$&").split("/");
    const exceptions = names.map((_, i) => `!/${names.slice(0, i + 1).join("/")}/`);
    return new IgnoreRules([...this.#lines, ...exceptions], this.#folder, outer);
  }

  /** A folder's path ends in `/`. Undefined when no rule names it, and false for a `!` rule. */
  async ignores(path: string): Promise<boolean | undefined> {
    return await this.#ownVerdict(path) ?? await this.#outer?.ignores(path);
  }

  async #ownVerdict(path: string): Promise<boolean | undefined> {
    const own = path.slice(this.#folder.length);
    if (!this.#hints.some((hint) => own.includes(hint))) return undefined;
    this.#matcher ??= (await import("../deps/ignore.ts"))
      .ignore({ ignorecase: false, allowRelativePaths: true }).add(this.#lines);
    const { ignored, unignored } = this.#matcher.test(own);
    return ignored || unignored ? ignored : undefined;
  }
}

/** The longest run of plain characters before any bracket or escape. */
function hintOf(line: string): string {
  return line.trim().replace(/^!/, "").replace(/[[\\].*/s, "").split(/[*?/]/)
    .reduce((longest, run) => run.length > longest.length ? run : longest);
}
