/** Expands the blocks of a file, and joins them into its text. */
import { dirname } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { pathFrom } from "../../store/paths.ts";
import type { Document } from "../block.ts";
import { trimLines } from "../code_text.ts";
import type { Documents, Located } from "../documents.ts";
import { fileMode, type HeaderArgs } from "../header_args.ts";
import { type Comment, languageOf } from "../languages/catalog.ts";
import { type Surround, surrounded, surroundOf } from "../languages/runner.ts";
import { Noweb, type NowebOptions } from "../noweb.ts";
import { Evaluator } from "../run/evaluator.ts";
import type { Faults } from "./faults.ts";
import { type Anchor, anchorsOf, commented, leadOf, linked } from "./links.ts";
import type { TangledBlock } from "./targets.ts";

export interface Assembled {
  readonly text: string;
  readonly mode: number | undefined;
}

/** `room` is how many characters the command may still write. */
export async function assemble(
  expander: Expander,
  file: string,
  tangled: readonly TangledBlock[],
  room: number,
  faults: Faults,
): Promise<Assembled> {
  const { documents } = expander;
  const { session } = documents;
  const folder = dirname(session.paths.absolute(file));
  const paths = new Map<string, string>();
  let current = tangled[0];
  function link(code: string, located: Located): string {
    const [note, anchor] = [located.document.file, expander.anchorOf(located)];
    if (!paths.has(note)) paths.set(note, pathFrom(folder, session.paths.absolute(note)));
    const marks = commentsOf(documents, current).link;
    return anchor && marks ? linked(code, located.block, anchor, paths.get(note)!, marks) : code;
  }
  const noweb = expander.noweb(link);

  let text = "";
  let shebang: string | undefined;
  let mode: number | undefined;
  async function append(): Promise<void> {
    const { document, block, args } = current;
    await args.askForLisp();
    const comments = commentsOf(documents, current);
    shebang ||= args.get("shebang");
    mode ??= fileMode(args, "tangle-mode");
    const code = trimLines(
      surrounded(await noweb.expand(current, args), await expander.surround(current, args)),
    );
    const lead = comments.org ? leadOf(document, block, expander.anchorOf(current)!) : "";
    if (text !== "" && args.choice("padline") !== "no") text += "\n";
    if (comments.org && lead.trim() !== "") text += `${commented(lead, comments.org)}\n`;
    text += `${link(code, current)}\n`;
    if (text.length > room) {
      throw new RefusalError(
        `The tangled files would be larger than the limit of ${LIMITS.fileBytes} characters`,
        {
          ...block.place,
          remedy: "Look for blocks that include one another many times over.",
        },
      );
    }
  }
  for (current of tangled) {
    if (text.length <= room) await faults.attempt(file, append);
  }
  return shebang ? { text: `${shebang}\n${text}`, mode: mode ?? 0o755 } : { text, mode };
}

/** The marks for each kind of comment, or null for a kind that the block does not get. */
export function commentsOf(
  documents: Documents,
  { document, block, args }: TangledBlock,
): { readonly link: Comment | null; readonly org: Comment | null } {
  const mode = args.choice("comments");
  const marks = mode === "no" ? null : languageOf(documents.session, block.language).comment;
  if (mode !== "no" && !marks) {
    documents.warnOnce(document, block, {
      rule: "unknown-comment-marks",
      message: `No comment marks are known for ${block.language}, so its code gets no comments`,
      remedy: "Give the language a `comment` in the `languages` setting, or use :comments no.",
    });
  }
  return { link: mode === "org" ? null : marks, org: /org|both/.test(mode) ? marks : null };
}

/** What tangling makes of one block's code. Runs a block only where a reference asks for it. */
export class Expander implements AsyncDisposable {
  readonly #anchors = new Map<Document, ReturnType<typeof anchorsOf>>();
  #evaluator: Evaluator | undefined;

  constructor(readonly documents: Documents, readonly timeout: number | undefined) {}

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#evaluator?.[Symbol.asyncDispose]();
  }

  noweb(frame?: NowebOptions["frame"]): Noweb {
    return new Noweb(this.documents, "tangle", {
      frame,
      call: (reference, from) => this.#started().call(reference, from),
    });
  }

  async surround({ document, block }: Located, args: HeaderArgs): Promise<Surround> {
    if (args.isOn("no-expand")) return { before: [], after: [] };
    const { declare } = languageOf(this.documents.session, block.language);
    const hasVariables = args.variables.size > 0;
    if (hasVariables && !declare) {
      this.documents.warnOnce(document, block, {
        rule: "unwritten-variable",
        message: `:var is left out of tangled ${block.language} code`,
        remedy: "Give the language an `assign` in the `languages` setting, or use :no-expand.",
      });
    }
    const variables = declare && hasVariables ? await this.#started().variables(args) : new Map();
    return surroundOf(args, declare?.(variables, args));
  }

  /** Undefined for a call. */
  anchorOf({ document, block }: Located): Anchor | undefined {
    if (!this.#anchors.has(document)) this.#anchors.set(document, anchorsOf(document));
    return this.#anchors.get(document)!.get(block);
  }

  #started(): Evaluator {
    const question = "The code needs the results of other blocks. Run them?";
    return this.#evaluator ??= new Evaluator(this.documents, { question, timeout: this.timeout });
  }
}
