import type { Document } from "../block.ts";
import type { Documents, Located } from "../documents.ts";
import type { HeaderArgs } from "../header_args.ts";
import { languageOf } from "../languages/catalog.ts";

export interface Piece extends Located {
  readonly args: HeaderArgs;
}

/** A note's blocks by the file that they are tangled to. */
export function targetsOf(documents: Documents, document: Document): Map<string, Piece[]> {
  const { session } = documents;
  const stem = document.file.replace(/^.*\//, "").replace(/\.[^.]*$/, "");
  const files = new Map<string, string>();
  const targets = new Map<string, Piece[]>();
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
