import { ConflictError } from "../errors/errors.ts";
import type { Document, Literal } from "./block.ts";

/** Finds blocks in a later version of their note: by their text, and among equals by their order. */
export function finderIn<Part extends Literal>(
  shown: string,
  [before, after]: readonly [Document, Document],
  partsOf: (document: Document) => readonly Part[],
): (part: Part) => Part {
  if (before === after) return (part) => part;
  const [old, fresh] = [before, after].map((document) =>
    Map.groupBy(partsOf(document), (part) => textOf(document, part))
  );
  const moved = new Map<Part, Part>();
  for (const [text, twins] of old) {
    const found = fresh.get(text);
    if (found?.length === twins.length) twins.forEach((part, at) => moved.set(part, found[at]));
  }
  return (part) => {
    const found = moved.get(part);
    if (found) return found;
    throw new ConflictError("The block has changed meanwhile, so nothing was written", {
      file: shown,
      line: part.line,
      remedy: "Run the command again.",
    });
  };
}

function textOf({ text }: Document, part: Literal & { readonly start?: number }): string {
  return text.slice(part.start ?? part.opening, part.end);
}
