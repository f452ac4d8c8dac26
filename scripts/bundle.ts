/**
 * Writes the npm package's bundle, with its types.
 *
 * `deno bundle` makes hundreds of small files, and each one that a command loads slows its start. One
 * large file is slower still. So the files that the same everyday commands load are joined. No module
 * is in two files, and so the command and the library share their error classes.
 */
import { build } from "npm:rolldown@1.4.0";
import { libraryDeclarations, recipeDeclarations } from "./generated/declarations.ts";

const OUTPUT = "dist/bundle";
const ENTRIES = ["cli", "mod", "recipes/mod"];

/** Run in this order on `NOTES`. A command that is repeated fills the cache for its second run. */
const EVERYDAY = [
  "journal --path",
  "date fri",
  "agenda",
  "agenda",
  "list tea",
  "check",
  "done a.org:1 --dry-run",
  "done b.md:1 --dry-run",
  "journal --path --config settings.json",
  "journal --path --config settings.json",
];

const NOTES = {
  "a.org": "* TODO Tea\nSCHEDULED: <2026-03-10 Tue>\n",
  "b.md": "- [ ] Jam 📅 2026-03-10\n",
  "settings.json": '{ "weekStart": "monday" }',
};

/** What Deno prints on stderr. */
function deno(args: string[], options: Deno.CommandOptions = {}): string {
  const result = new Deno.Command(Deno.execPath(), { args, ...options }).outputSync();
  const stderr = new TextDecoder().decode(result.stderr);
  if (result.success) return stderr;
  throw new Error(`deno ${args.join(" ")} failed:\n${stderr}`);
}

/** For each file in `split` that everyday commands load, their indexes as the bits of a number. */
async function usersOfFiles(split: string, scratch: string): Promise<Map<string, number>> {
  const [traced, cwd] = [`${scratch}/traced`, `${scratch}/notes`];
  for (const folder of [traced, cwd]) Deno.mkdirSync(folder);
  for (const [name, text] of Object.entries(NOTES)) Deno.writeTextFileSync(`${cwd}/${name}`, text);
  for (const { name } of Deno.readDirSync(split).filter(({ isFile }) => isFile)) {
    const code = Deno.readTextFileSync(`${split}/${name}`).replace(/^#!.*/, "");
    Deno.writeTextFileSync(`${traced}/${name}`, `console.error("loaded ${name}");${code}`);
  }
  // The cache does not believe notes that were written a moment ago.
  await new Promise((resume) => setTimeout(resume, 2100));
  const env = {
    ...Object.fromEntries(
      ["CACHE", "CONFIG", "STATE"].map((kind) => [`XDG_${kind}_HOME`, scratch]),
    ),
    DAYBOOK_DIR: cwd,
    DAYBOOK_NOW: "2026-03-10T09:30",
  };
  const users = new Map<string, number>();
  EVERYDAY.forEach((command, index) => {
    const args = ["run", "-A", "--no-config", `${traced}/cli.js`, ...command.split(" ")];
    for (const [, name] of deno(args, { cwd, env }).matchAll(/^loaded (.+)$/gm)) {
      users.set(name, (users.get(name) ?? 0) | 1 << index);
    }
  });
  return users;
}

/** `deno bundle` puts `node:module` among its helpers, which would double each command's start. */
function withLazyRequire(code: string): string {
  return code.replace(
    /^import \{ createRequire as (__deno_internal_createRequire) \} from "node:module";$/m,
    "const $1 = () => (name) => process.getBuiltinModule(name);",
  );
}

const scratch = Deno.makeTempDirSync({ prefix: "daybook-bundle-" });
try {
  const split = `${scratch}/split`;
  deno(["bundle", "--code-splitting", "--outdir", split, ...ENTRIES.map((name) => `${name}.ts`)]);
  const users = await usersOfFiles(split, scratch);
  // It runs the program, so the library must not load it.
  users.delete("cli.js");
  const groupOf = (path: string): string | undefined =>
    users.get(path.split(/[\\/]/).at(-1)!)?.toString(2).replace(/^/, "everyday-");
  await build({
    input: Object.fromEntries(ENTRIES.map((name) => [name, `${split}/${name}.js`])),
    platform: "neutral",
    external: /^node:/,
    preserveEntrySignatures: "allow-extension",
    plugins: [{ name: "lazy-require", transform: withLazyRequire }],
    output: {
      dir: OUTPUT,
      cleanDir: true,
      codeSplitting: {
        groups: [{ name: groupOf, debugName: "everyday" }],
        includeDependenciesRecursively: false,
      },
    },
  });
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
Deno.writeTextFileSync(`${OUTPUT}/mod.d.ts`, libraryDeclarations());
Deno.writeTextFileSync(`${OUTPUT}/recipes/mod.d.ts`, recipeDeclarations());
