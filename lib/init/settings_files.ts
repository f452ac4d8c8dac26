import schema from "../../daybook.schema.json" with { type: "text" };
import declarations from "../../templates/daybook.d.ts" with { type: "text" };
import type { Config } from "../model/config/config.ts";

/** JSON with a short list on one line, as people write it. */
function written(config: Config): string {
  return JSON.stringify(config, null, 2)
    .replace(/\[\n\s+("[^[\]{}]*)\n\s+\]/g, (_, inside) => `[${inside.replace(/\n\s+/g, " ")}]`);
}

/** The files that `init` writes, the settings first. */
export function settingsFiles(config: Config, typescript: boolean): Map<string, string> {
  if (!typescript) {
    return new Map([
      ["daybook.config.json", `${written({ $schema: "./daybook.schema.json", ...config })}\n`],
      ["daybook.schema.json", schema],
    ]);
  }
  const code = written({ ...config, recipes: [] }).replace(/^(\s+)"(\w+)":/gm, "$1$2:");
  return new Map([
    [
      "daybook.config.ts",
      `import type { Config } from "daybook";\n\nexport default ${code} satisfies Config;\n`,
    ],
    ["daybook.d.ts", declarations],
    ["deno.json", `${JSON.stringify({ imports: { daybook: "./daybook.d.ts" } }, null, 2)}\n`],
  ]);
}
