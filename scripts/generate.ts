/** Writes the files that follow from the source. With `--check`, fails if one is out of date. */
import { commandNames } from "./generated/command_names.ts";
import { features } from "./generated/features.ts";
import { declarations } from "./generated/declarations.ts";
import { methodReference } from "./generated/methods.ts";
import { readerVersion } from "./generated/reader_version.ts";
import { readers } from "./generated/readers.ts";
import { commandReference } from "./generated/reference.ts";
import { jsonSchema } from "./generated/schema.ts";

const GENERATED: Record<string, () => string | Promise<string>> = {
  "lib/notebook/features.ts": features,
  "lib/cli/command_names.ts": commandNames,
  "lib/dialects/markdown/readers.ts": readers,
  "daybook.schema.json": jsonSchema,
  "docs/reference/commands.md": commandReference,
  "docs/reference/methods.md": methodReference,
  "lib/store/reader_version.ts": readerVersion,
  "templates/daybook.d.ts": declarations,
};

for (const [path, make] of Object.entries(GENERATED)) {
  const text = await make();
  if (text === await Deno.readTextFile(path).catch(() => null)) continue;
  if (Deno.args.includes("--check")) {
    console.error(`${path} is out of date. Run: deno task generate`);
    Deno.exitCode = 1;
  } else await Deno.writeTextFile(path, text);
}
