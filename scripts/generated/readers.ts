import { DIALECTS } from "../../lib/dialects/mod.ts";

/** Imports the readers of every notebook's Markdown dialects, which the list of dialects must not load. */
export function readers(): string {
  const dialects = Object.entries(DIALECTS).filter(([, { syntax, variant }]) =>
    syntax === "markdown" && !variant
  )
    .map(([name]) => ({ name, folder: name.replaceAll("-", "_") }));
  const imports = dialects
    .map(({ folder }) => `import * as ${folder} from "../${folder}/read.ts";\n`).sort();
  return `// Written by \`deno task generate\`.
${imports.join("")}import type { Readers } from "./reader.ts";

export const READERS: Readers = {
${dialects.map(({ name, folder }) => `  "${name}": ${folder}.reader,\n`).join("")}};
`;
}
