/** Turns edited, tangled code back into blocks' code: what tangling added is taken out again. */
import { RefusalError } from "../../errors/errors.ts";
import { lineOfOffset } from "../../text/lines.ts";
import { type Block, type Document, labelOf } from "../block.ts";
import { trimLines } from "../code_text.ts";
import { MissingConsent } from "../consent.ts";
import type { Located } from "../documents.ts";
import type { HeaderArgs } from "../header_args.ts";
import { type Surround, surrounded } from "../languages/runner.ts";
import type { Noweb } from "../noweb.ts";
import { commentsOf, type Expander } from "./assemble.ts";
import { labelKey, type Region } from "./links.ts";
import { targetsOf } from "./targets.ts";

interface Recovered extends Located {
  readonly code: string;
}

/** Stands in a text for an included block's region. No code holds a NUL. */
const tokenOf = (label: string) => `\0${labelKey(label)}`;

export class Recovery {
  /** The blocks whose code has changed. */
  readonly changed = new Map<Block, Recovered>();
  readonly #noweb: Noweb;
  /** Null where two blocks have one token. */
  readonly #included = new Map<string, Located | null>();

  constructor(readonly expander: Expander, readonly shown: string) {
    this.#noweb = expander.noweb((code, included) => {
      const anchor = expander.anchorOf(included);
      if (!anchor) return code;
      const token = tokenOf(anchor.label);
      const isTaken = this.#included.has(token) &&
        this.#included.get(token)?.block !== included.block;
      this.#included.set(token, isTaken ? null : included);
      return token;
    });
  }

  /** An included block has no prologue, assignments or epilogue around it. */
  async take(region: Region, located: Located, isIncluded = false): Promise<void> {
    const { block } = located;
    const args = this.expander.documents.argsOf(located);
    await args.askForLisp();
    const surround = isIncluded
      ? { before: [], after: [] }
      : await this.expander.surround(located, args);
    const edited = trimLines(
      region.parts.map((part) =>
        typeof part === "string" ? part : part.indent + tokenOf(part.label)
      ).join("\n"),
    );
    const expected = trimLines(surrounded(await this.#noweb.expand(located, args), surround));
    if (bare(edited) !== bare(expected)) {
      const core = await this.#withReferences(
        this.#unsurrounded(edited, surround, region),
        located,
        args,
        region,
      );
      const trimmed = trimLines(block.code);
      const at = block.code.indexOf(trimmed);
      const code = block.code.slice(0, at) + core +
        block.code.slice(at + trimmed.length).replace(/^[ \t]+/, "");
      if ((this.changed.get(block)?.code ?? code) !== code) {
        throw this.#refusal(
          region,
          `The copies of ${labelOf(block)} were edited in different ways`,
        );
      }
      this.changed.set(block, { ...located, code });
    }
    for (const part of region.parts) {
      if (typeof part === "string") continue;
      const included = this.#included.get(tokenOf(part.label));
      if (!included) throw this.#refusal(part, `Cannot tell which block "${part.label}" is`);
      await this.take(part, included, true);
    }
  }

  #unsurrounded(text: string, { before, after }: Surround, region: Region): string {
    const [head, tail] = [before, after].map((lines) => trimLines(lines.join("\n")));
    if (
      (head && !`${text}\n`.startsWith(`${head}\n`)) || (tail && !`\n${text}`.endsWith(`\n${tail}`))
    ) {
      throw this.#refusal(region, "Lines that come from :var, :prologue or :epilogue have changed");
    }
    return trimLines(text.slice(head.length, text.length - tail.length));
  }

  /** Puts each line that has a reference back in place of what it expanded to. */
  async #withReferences(
    text: string,
    located: Located,
    args: HeaderArgs,
    region: Region,
  ): Promise<string> {
    const lines = text.split("\n");
    const haystack = `\n${bare(text)}\n`;
    const kept: string[][] = [];
    let from = { line: 0, start: 0 };
    for (const source of located.block.code.split("\n")) {
      const expansion = await this.#noweb.expand(located, args, source);
      if (expansion === source) continue;
      const needle = `\n${bare(trimLines(expansion))}\n`;
      const at = needle === "\n\n" ? -1 : haystack.indexOf(needle, from.start);
      if (at < 0) {
        throw this.#refusal(region, `Cannot find the code that ${source.trim()} expands to`);
      }
      kept.push(lines.slice(from.line, lineOfOffset(haystack, at, from)), [source]);
      const start = at + needle.length - 1;
      from = { line: lineOfOffset(haystack, start, from), start };
    }
    const code = [...kept, lines.slice(from.line)].flat().join("\n");
    if (code.includes("\0")) {
      throw this.#refusal(region, "It holds a block that the note does not include there");
    }
    return code;
  }

  #refusal({ line }: Region, message: string): RefusalError {
    return new RefusalError(message, {
      file: this.shown,
      line,
      remedy:
        "Make that change in the note. With :comments noweb, included code can be edited here too.",
    });
  }
}

/** Editors drop trailing blanks, and a noweb prefix adds them. */
function bare(text: string): string {
  return text.split("\n").map((line) => line.trimEnd()).join("\n");
}

/** The blocks that regions came from. `regions` are those of `file` that link to this note. */
export async function ownersOf(
  expander: Expander,
  document: Document,
  file: string,
  regions: readonly Region[],
): Promise<Map<Region, Located>> {
  const { documents } = expander;
  const { files, failed } = await targetsOf(documents, document);
  for (const { error, files } of failed) {
    if (files.includes(file) || error instanceof MissingConsent) throw error;
  }
  const tangled = files.get(file)?.filter((each) => commentsOf(documents, each).link) ?? [];
  // A copy of a tangled file is no block's target.
  const candidates = tangled.length > 0
    ? tangled
    : document.blocks.map((block) => ({ document, block }));
  const byLabel = Map.groupBy<string, Located>(
    candidates,
    (located) => labelKey(expander.anchorOf(located)?.label ?? ""),
  );
  const remedy =
    "The note has changed since it was tangled. Copy your edits into it, and tangle again.";
  const owners = new Map<Region, Located>();
  for (const [label, twins] of Map.groupBy(regions, ({ label }) => labelKey(label))) {
    const blocks = byLabel.get(label) ?? [];
    if (blocks.length !== twins.length) {
      const { paths } = documents.session;
      throw new RefusalError(
        `Cannot tell which block of ${paths.shown(document.file)} "${twins[0].label}" is`,
        {
          file: paths.shown(file),
          line: twins[0].line,
          remedy,
        },
      );
    }
    twins.forEach((region, at) => owners.set(region, blocks[at]));
  }

  // A new block renumbers those after it, which would then get one another's code.
  const found = new Set([...owners.values()].map(({ block }) => block));
  const numbered = new Set(
    [...found].filter(({ name }) => name === null).map(({ section }) => section),
  );
  const stray = tangled.find(({ block }) => !found.has(block) && numbered.has(block.section));
  if (!stray) return owners;
  throw new RefusalError(`This block is not in ${documents.session.paths.shown(file)}`, {
    ...stray.block.place,
    remedy,
  });
}
