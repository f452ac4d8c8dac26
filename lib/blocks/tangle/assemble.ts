/** Finds the blocks that belong in each file, expands them, and joins them into its text. */
import { dirname } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { pathFrom } from "../../store/paths.ts";
import type { Document } from "../block.ts";
import { trimLines } from "../code_text.ts";
import type { Documents, Located } from "../documents.ts";
import { fileMode, type HeaderArgs } from "../header_args.ts";
import { languageOf } from "../languages/catalog.ts";
import { type Surround, surrounded, surroundOf } from "../languages/runner.ts";
import { Noweb, type NowebOptions } from "../noweb.ts";
import { Evaluator } from "../run/evaluator.ts";
import { type Anchor, anchorsOf, commented, commentOf, leadOf, linked } from "./links.ts";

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
): Promise<Assembled> {
  const { session } = expander.documents;
  const folder = dirname(session.paths.absolute(file));
  const paths = new Map<string, string>();
  let current = tangled[0];
  const comment = () => commentOf(languageOf(session, current.block.language), current.block);
  function link(code: string, located: Located): string {
    const [note, anchor] = [located.document.file, expander.anchorOf(located)];
    if (!paths.has(note)) paths.set(note, pathFrom(folder, session.paths.absolute(note)));
    return anchor ? linked(code, located.block, anchor, paths.get(note)!, comment()) : code;
  }
  const noweb = expander.noweb(link);

  let text = "";
  let shebang: string | undefined;
  let mode: number | undefined;
  for (current of tangled) {
    const { document, block, args } = current;
    const comments = commentsOf(args);
    shebang ||= args.get("shebang");
    mode ??= fileMode(args, "tangle-mode");
    const code = trimLines(
      surrounded(await noweb.expand(current, args), await expander.surround(current, args)),
    );
    const lead = comments.org ? leadOf(document, block, expander.anchorOf(current)!) : "";
    if (text !== "" && args.get("padline") !== "no") text += "\n";
    if (lead.trim() !== "") text += `${commented(lead, comment())}\n`;
    text += `${comments.link ? link(code, current) : code}\n`;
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
  return shebang ? { text: `${shebang}\n${text}`, mode: mode ?? 0o755 } : { text, mode };
}

export interface TangledBlock extends Located {
  readonly args: HeaderArgs;
}

/** A note's blocks by the file that they are tangled to. */
export function targetsOf(documents: Documents, document: Document): Map<string, TangledBlock[]> {
  const { session } = documents;
  const stem = document.file.replace(/^.*\//, "").replace(/\.[^.]*$/, "");
  const files = new Map<string, string>();
  const targets = new Map<string, TangledBlock[]>();
  for (const block of document.blocks) {
    if (block.kind !== "block" || block.section.shelved || block.language === null) continue;
    // A result would otherwise inherit `:tangle` from the block that gave it.
    if (block.generated && !block.headers.some((header) => header.includes(":tangle"))) continue;
    const args = documents.argsOf({ document, block });
    const written = args.get("tangle") || "no";
    if (written === "no" || written === "nil") continue;
    const path = written === "yes"
      ? `./${stem}.${languageOf(session, block.language).extension}`
      : written;
    if (!files.has(path)) files.set(path, session.paths.resolve(path, document.file));
    const file = files.get(path)!;
    if (!targets.has(file)) targets.set(file, []);
    targets.get(file)!.push({ document, block, args });
  }
  return targets;
}

export function commentsOf(args: HeaderArgs): { readonly link: boolean; readonly org: boolean } {
  const mode = args.choice("comments", ["no", "link", "yes", "org", "both", "noweb"]);
  return { link: mode !== "no" && mode !== "org", org: mode === "org" || mode === "both" };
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
