import { moduleTexts, withoutImports } from "./imports.ts";

/** The types that a recipe can meet, as one file. They all stand in files of types alone. */
export function declarations(): string {
  const texts = moduleTexts([new URL("../../lib/model/config/config.ts", import.meta.url)]);
  const header = "// daybook's types, generated from its source. `daybook init --typescript` " +
    "writes this file\n// where it is missing, so delete it and run that to get a later release's.";
  return `${[header, ...[...texts.values()].map(withoutImports)].join("\n\n")}\n`;
}
