/** What tangling makes of one block's code. Runs a block only where a reference asks for it. */
import type { Document } from "../block.ts";
import type { Documents, Located } from "../documents.ts";
import type { HeaderArgs } from "../header_args.ts";
import { languageOf } from "../languages/catalog.ts";
import { type Surround, surroundOf } from "../languages/runner.ts";
import { Noweb, type NowebOptions } from "../noweb.ts";
import { Evaluator } from "../run/evaluator.ts";
import { type Anchor, anchorsOf } from "./links.ts";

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
      call: (reference, { document, block }) =>
        this.#started().resolve(reference, document, block.place),
    });
  }

  async surround({ block }: Located, args: HeaderArgs): Promise<Surround> {
    if (args.isOn("no-expand")) return { before: [], after: [] };
    const { runner } = languageOf(this.documents.session, block.language);
    const assigns = runner?.assign && args.variables.size > 0;
    return surroundOf(args, assigns ? await this.#started().variables(args) : new Map(), runner);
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
