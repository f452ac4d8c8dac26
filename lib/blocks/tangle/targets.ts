/** Finds the file that each block is tangled to. */
import { DaybookError, RefusalError } from "../../errors/errors.ts";
import type { Block, Document } from "../block.ts";
import type { Documents, Located } from "../documents.ts";
import type { HeaderArgs } from "../header_args.ts";
import { isLisp, stringsIn } from "../header_syntax.ts";
import { languageOf } from "../languages/catalog.ts";

export interface TangledBlock extends Located {
  readonly args: HeaderArgs;
}

export interface Targets {
  /** The blocks of each file, in order. */
  readonly files: Map<string, TangledBlock[]>;
  /** The blocks whose `:tangle` fails, each with the files that it may have meant. */
  readonly failed: {
    readonly block: Block;
    readonly error: DaybookError;
    readonly files: string[];
  }[];
  /** Every block that was looked at, tangled or not. */
  readonly seen: TangledBlock[];
}

export async function targetsOf(documents: Documents, document: Document): Promise<Targets> {
  const { session } = documents;
  const stem = document.file.replace(/^.*\//, "").replace(/\.[^.]*$/, "");
  const resolved = new Map<string, string>();
  function fileOf(written: string, { language }: Block): string[] {
    if (["", "no", "nil"].includes(written)) return [];
    const path = written === "yes"
      ? `./${stem}.${languageOf(session, language).extension}`
      : written;
    if (!resolved.has(path)) resolved.set(path, session.paths.resolve(path, document.file));
    return [resolved.get(path)!];
  }

  const { files, failed, seen }: Targets = { files: new Map(), failed: [], seen: [] };
  for (const block of document.blocks) {
    if (block.kind !== "block" || block.section.shelved || block.language === null) continue;
    // A result would otherwise inherit `:tangle` from the block that gave it.
    if (block.generated && !block.headers.some((header) => header.includes(":tangle"))) continue;
    const tangled = { document, block, args: documents.argsOf({ document, block }) };
    seen.push(tangled);
    await tangled.args.askForLisp(["tangle"]);
    try {
      for (const file of fileOf(pathOf(tangled.args), block)) {
        files.getOrInsert(file, []).push(tangled);
      }
    } catch (error) {
      const written = tangled.args.raw("tangle") ?? "";
      if (!(error instanceof DaybookError) || !isLisp(written)) throw error;
      failed.push({
        block,
        error,
        files: stringsIn(written).flatMap((text) => fileOf(text, block)),
      });
    }
  }
  return { files, failed, seen };
}

function pathOf(args: HeaderArgs): string {
  const path = args.get("tangle") ?? "no";
  if (!isLisp(args.raw("tangle") ?? "") || (path !== "t" && !args.list("tangle"))) return path;
  throw new RefusalError(`The Lisp in :tangle gives "${path}", which is no file`, {
    ...args.place,
    remedy: 'Let it give a path, "yes", "no" or nil.',
  });
}
