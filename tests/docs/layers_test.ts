/** Holds the rules of docs/dev/architecture.md, and takes the layers from its table. */
import { VERSION } from "../../lib/model/version.ts";
import { assertEquals } from "../support/deps.ts";

const ROOT = new URL("../..", import.meta.url);
const read = (path: string) => Deno.readTextFileSync(new URL(path, ROOT));

function filesUnder(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, ROOT))].flatMap(({ name, isDirectory }) =>
    isDirectory
      ? filesUnder(`${folder}/${name}`)
      : name.endsWith(".ts")
      ? [`${folder}/${name}`]
      : []
  );
}

const codeOf = (file: string) => read(file).replace(/^\s*(\/\/|\/?\*).*/gm, "");

const ANY_IMPORT = /(?:^(?:import|export|\}) [^\n(=]*?from |import\()"([^"]+)"/gm;
const LAZY_IMPORT = /import\("([^"]+)"/g;

function importsOf(file: string, kind = ANY_IMPORT): string[] {
  return [...codeOf(file).matchAll(kind)]
    .map(([, path]) =>
      path.startsWith(".") ? new URL(path, ROOT + file).href.slice(ROOT.href.length) : path
    );
}

const SOURCES = filesUnder("lib");
const LAYERS = [...read("docs/dev/architecture.md").matchAll(/^\| `(\w+)\/` /gm)].map(([, name]) =>
  name
);
const layerOf = (file: string) => LAYERS.indexOf(file.split("/")[1]);

/** The one exception: settings and sessions hand recipes the type `Notebook`. */
const namesNotebook = (file: string, target: string) =>
  target === "lib/notebook/types.ts" &&
  ["lib/model/config/context.ts", "lib/session/session.ts"].includes(file);

function offenders(files: string[], allows: (file: string, target: string) => boolean) {
  return files.flatMap((file) =>
    importsOf(file).filter((target) => !allows(file, target)).map((target) => `${file} → ${target}`)
  );
}

Deno.test("a folder of lib imports only from those above it in the table", () => {
  assertEquals(new Set(SOURCES.map((file) => file.split("/")[1])), new Set(LAYERS));
  const allows = (file: string, target: string) =>
    !target.startsWith("lib/") || layerOf(target) <= layerOf(file) || namesNotebook(file, target);
  assertEquals(offenders(SOURCES, allows), []);
});

Deno.test("no file imports itself through others, not even for a type", () => {
  const circles: string[] = [];
  const cleared = new Set<string>();
  function visit(file: string, path: string[]) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    if (path.includes(file) || cleared.has(file)) return;
    for (const target of importsOf(file).filter((target) => SOURCES.includes(target))) {
      if (!namesNotebook(file, target)) visit(target, [...path, file]);
    }
    cleared.add(file);
  }
  for (const file of SOURCES) visit(file, []);
  assertEquals(circles, []);
});

Deno.test("import() loads only what tests/docs/lazy_imports.txt lists", () => {
  const listed = read("tests/docs/lazy_imports.txt").split("\n").filter((line) => /^lib/.test(line))
    .map((glob) => new RegExp(`^${glob.replaceAll("**", ".+").replaceAll("*", "[^/]+")}$`));
  const loaded = SOURCES.flatMap((file) => importsOf(file, LAZY_IMPORT))
    .filter((target) => target.startsWith("lib/"));
  assertEquals(loaded.filter((target) => !listed.some((glob) => glob.test(target))), []);
  assertEquals(listed.filter((glob) => !loaded.some((target) => glob.test(target))), []);
});

Deno.test("packages are imported in lib/deps alone, and pinned", () => {
  const allows = (file: string, target: string) =>
    (target === "mod.ts" && /^lib\/model\/(date_context|config\/context)\.ts$/.test(file)) ||
    /^(lib|templates|recipes)\/|^node:|^daybook\.schema/.test(target) ||
    (file.startsWith("lib/deps/") && /^npm:.+@\d+\.\d+\.\d+/.test(target));
  assertEquals(offenders(SOURCES, allows), []);
});

Deno.test("commands and the UI reach notes through the API alone", () => {
  const fronts = SOURCES.filter((file) => /^lib\/(cli|tui|render)\//.test(file));
  const allows = (_: string, target: string) =>
    !/^lib\/(store\/(?!encoding)|syntax|dialects\/(?!mod)|session|model\/parsed)/.test(
      target,
    );
  assertEquals(offenders(fronts, allows), []);
});

Deno.test("bundled recipes import only types, and only from mod.ts", () => {
  const recipes = filesUnder("recipes").filter((file) => file !== "recipes/mod.ts");
  assertEquals(offenders(recipes, (_, target) => target === "mod.ts"), []);
  assertEquals(recipes.filter((file) => /^import (?!type)/m.test(read(file))), []);
});

Deno.test("only lib/dialects asks which dialect an item has", () => {
  const others = SOURCES.filter((file) => !file.startsWith("lib/dialects/"));
  assertEquals(others.filter((file) => /dialect [!=]== "/.test(codeOf(file))), []);
});

Deno.test("the package has the program's version", () => {
  assertEquals(JSON.parse(read("package.json")).version, VERSION);
});
