import { DIALECTS } from "../../lib/dialects/mod.ts";

/** Imports the Markdown dialects' readers, which the list of dialects must not load. */
export function readers(): string {
  const dialects = Object.entries(DIALECTS).filter(([, { syntax }]) => syntax === "markdown")
    .map(([name]) => ({ name, folder: name.replaceAll("-", "_") }));
  const imports = dialects
    .map(({ folder }) => `import * as ${folder} from "../${folder}/read.ts";\n`).sort();
  return `// Written by \`deno task generate\`.
${imports.join("")}import type { MarkdownDialect } from "../mod.ts";
import type { ItemReader } from "./source.ts";

export const READERS: Readonly<Record<MarkdownDialect, ItemReader>> = {
${dialects.map(({ name, folder }) => `  "${name}": ${folder}.reader,\n`).join("")}};
`;
}
