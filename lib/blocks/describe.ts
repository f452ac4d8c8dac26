import type { SourceBlock } from "./types.ts";
import type { Documents, Located } from "./documents.ts";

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
