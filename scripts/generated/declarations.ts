/** Declaration files, cut from the source. `deno bundle --declaration` fails on text imports. */
import * as daybook from "../../mod.ts";
import { withoutImports } from "./imports.ts";

const REEXPORT = /^export (type )?(\*|\{[^}]*\}) from "(.*)";/gm;
const DOC = String.raw`/\*\*(?:[^*]|\*(?!/))*\*/\n`;
const FUNCTION = new RegExp(
  String.raw`^(${DOC})export (?:async )?(function (\w+)\([^]*?\): [^\n]*?)(?: \{|;)$`,
  "gm",
);
const CLASS = new RegExp(String.raw`^(${DOC})export (class (\w+)[^]*?^\})`, "gm");
const INTERFACE = new RegExp(String.raw`^(?:${DOC})?export interface (\w+)[^]*?^\}`, "gm");

/** What a module passes on from others, at any depth. `names` is `*`, or a list in braces. */
function reexportsOf(url: URL): { isType: boolean; names: string; text: string }[] {
  return [...Deno.readTextFileSync(url).matchAll(REEXPORT)].flatMap(([, type, names, path]) => {
    const target = new URL(path, url);
    const own = { isType: Boolean(type), names, text: Deno.readTextFileSync(target) };
    return names === "*" ? [own, ...reexportsOf(target)] : [own];
  });
}

function interfacesOf({ names, text }: { names: string; text: string }): string[] {
  return [...text.matchAll(INTERFACE)].filter(([, name]) => names.split(/\W+/).includes(name))
    .map(([declaration]) => declaration);
}

/** A module's public functions and classes, without their code. */
function signaturesOf(text: string): string[] {
  return [...text.matchAll(FUNCTION), ...text.matchAll(CLASS)]
    .filter(([, , , name]) => name in daybook)
    .map(([, doc, code]) => {
      const head = code.replace(/\{ [\w ,.]+ \}: /, "details: ")
        .replace(/(\w+): ([^=,\n]+) = \{\}/g, "$1?: $2");
      if (code.startsWith("function")) return `${doc}${head};`;
      return doc + head.replace(/ = .*;$/gm, ";").replace(/\) \{$[^]*?^ {2}\}/m, ");");
    });
}

/** daybook's types as one file. Its values are declared as the `daybook` that recipes are handed. */
export function declarations(): string {
  const modules = reexportsOf(new URL("../../mod.ts", import.meta.url));
  const header = "// daybook's types, generated from its source. `daybook init --typescript` " +
    "writes this file\n// where it is missing, so delete it and run that to get a later release's.";
  const types = modules.flatMap((module) =>
    module.isType && module.names === "*" ? withoutImports(module.text) : interfacesOf(module)
  );
  const values = modules.flatMap(({ isType, text }) => isType ? [] : signaturesOf(text))
    .join("\n\n").replace(/^(?=.)/gm, "  ");
  const parts = [header, ...types, `declare namespace daybook {\n${values}\n}`, "export {};"];
  return `${parts.join("\n\n")}\n`;
}

/** The types of the package's `daybook`, whose values can be imported too. */
export function libraryDeclarations(): string {
  const values = Object.keys(daybook).map((name) => `export import ${name} = daybook.${name};\n`);
  return declarations().replace(/^(?:\/\/.*\n)+\n/, "") + values.join("");
}

/** The types of the package's `daybook/recipes`. */
export function recipeDeclarations(): string {
  const parts = reexportsOf(new URL("../../recipes/mod.ts", import.meta.url)).flatMap((module) => {
    const [, name, options] = /default as (\w+)(?:, type (\w+))?/.exec(module.names)!;
    const [doc] = new RegExp(`^${DOC}(?=export default)`, "m").exec(module.text)!;
    const signature = `${name}(${options ? `options?: ${options}` : ""}): Config`;
    return [...interfacesOf(module), `${doc}export declare function ${signature};`];
  });
  return `${['import type { Config } from "../mod.js";', ...parts].join("\n\n")}\n`;
}
