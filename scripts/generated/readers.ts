import { DIALECTS } from "../../lib/dialects/mod.ts";

/** Imports the Markdown dialects' readers, which the list of dialects must not load. */
export function readers(): string {
  const dialects = Object.entries(DIALECTS).filter(([, { syntax }]) => syntax === "markdown")
    .map(([name]) => ({ name, folder: name.replaceAll("-", "_") }));
  const imports = dialects
    .map(({ folder }) => `import * as ${folder} from "../${folder}/read.ts";\n`).sort();
  imports.unshift('import type { DialectName } from "../../model/item.ts";\n');
  return `// Written by \`deno task generate\`.
${imports.join("")}import type { ItemReader } from "./reader.ts";

export const READERS: Readonly<Record<Exclude<DialectName, "org" | "ical">, ItemReader>> = {
${dialects.map(({ name, folder }) => `  "${name}": ${folder}.reader,\n`).join("")}};
`;
}
