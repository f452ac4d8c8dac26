/** Hands a note's citations to pandoc's citeproc, with copies of the files that the note names. */
import { RefusalError } from "../errors/errors.ts";
import type { Citing, Conversion } from "./conversion.ts";
import { replaceInProse } from "./org_prose.ts";
import { runPandoc } from "./pandoc.ts";
import {
  becomeText,
  division,
  type Node,
  nodesIn,
  type RawContent,
  replaceWords,
  textOf,
  type Tree,
  words,
} from "./tree.ts";

type CiteContent = [{ citationId: string; citationMode: Node }[], Node[]];

/** `[see @key, p. 3]`, or `@key` alone. */
const MARKDOWN_CITATION =
  /\[(?:[^[\]]*[\s;])?-?@[^[\]]+\]|(?<![\p{L}\p{N}])@[\p{L}\p{N}_]+(?:[-:./][\p{L}\p{N}_]+)*/gu;
/** A style that names another for pandoc to fetch, or could hide that it does. */
const DEPENDENT_STYLE = /independent-parent|<!ENTITY|rel\s*=\s*(?:"[^"]*|'[^']*)&/;

/** Its style, and its references up to the next bracket. */
const ORG_CITATION = /\[cite(?:\/([\w-]*)[\w/-]*)?:(?=[^[\]]*@)([^[\]]*\]?)/g;

/** Org's citations in the forms that pandoc reads. Those in code stay as they are. */
export function withKnownCitations(text: string): string {
  return replaceInProse(text, ORG_CITATION, ([, style = "", references]) => {
    // Pandoc 2 takes a suffix only as part of the last reference.
    return `[cite${nearestStyle(style)}:${references.replace(/; ?([^;@]*\])$/, " $1")}`;
  });
}

/** Pandoc reads three of Org's styles. */
function nearestStyle(style: string): string {
  if (/^(?:t|text|a|author)$/.test(style)) return "/t";
  if (/^(?:na|noauthor|y|year)$/.test(style)) return "/na";
  return /^(?:n|nocite)$/.test(style) ? "/n" : "";
}

export async function cite(conversion: Conversion, tree: Tree, citing: Citing): Promise<void> {
  const { bibliographies, style, syntax } = citing;
  const cites = () => nodesIn(tree).filter(({ t }) => t === "Cite");
  if (!(syntax === "org" ? cites().length > 0 : JSON.stringify(tree).includes("@"))) return;

  const files = new Map<string, string>();
  const args = ["--from=json", "--to=json", "--citeproc"];
  for (const path of bibliographies) {
    const text = await readNamed(conversion, path, "bibliography");
    if (text === null) continue;
    // Pandoc tells the format by the extension.
    const name = `works-${files.size}${/\.\w+$/.exec(path)?.[0].toLowerCase() ?? ".bib"}`;
    files.set(name, text);
    args.push(`--bibliography=${name}`);
  }
  if (files.size === 0) return;
  const csl = style && await readNamed(conversion, style, "citation style");
  if (csl) {
    if (DEPENDENT_STYLE.test(csl)) {
      throw new RefusalError(`The citation style ${style} depends on one that is not fetched`, {
        file: conversion.session.paths.shown(conversion.file),
        remedy: "Save the style that its independent-parent link names, and name that file.",
      });
    }
    files.set("style.csl", csl);
    args.push("--csl=style.csl");
  }

  if (syntax === "markdown") await readMarkdownCitations(conversion, tree);
  else if (!placeList(tree)) tree.meta["suppress-bibliography"] = { t: "MetaBool", c: true };
  const unseen = cites().filter((node) => textOf(node).startsWith("[cite/n:"));
  tree.meta.nocite = { t: "MetaInlines", c: structuredClone(unseen) };
  for (const node of unseen) becomeText(node, []);

  const remedy = `Check ${[...bibliographies, style].filter(Boolean).join(", ")}.`;
  const output = await runPandoc(conversion, args, JSON.stringify(tree), "json", { files, remedy });
  Object.assign(tree, JSON.parse(new TextDecoder().decode(output)));
  delete tree.meta.bibliography;
  delete tree.meta.csl;
  delete tree.meta.nocite;

  for (const node of cites()) {
    const [citations, shown] = node.c as CiteContent;
    const bold = nodesIn(shown).filter(({ t }) => t === "Strong").map(textOf);
    for (const { citationId: key, citationMode } of citations) {
      // This is how citeproc shows a key that it lacks.
      if (!bold.includes(`${key}?`)) continue;
      conversion.warn(`The bibliography has no key "${key}"`, "Correct the key, or add the work.");
      // It may be a person or a place.
      const isBare = syntax === "markdown" && citationMode.t === "AuthorInText";
      if (isBare) (node.c as CiteContent)[1] = words(`@${key}`);
    }
    // Some writers would print the citation's source.
    becomeText(node, (node.c as CiteContent)[1]);
  }
}

async function readNamed(
  conversion: Conversion,
  path: string,
  what: string,
): Promise<string | null> {
  if (/^[a-z]+:\/\//i.test(path)) {
    conversion.warnOfUrl(path);
    return null;
  }
  const { paths, notes } = conversion.session;
  const file = paths.resolve(path, conversion.file);
  await conversion.allow(file);
  conversion.dependencies.add(file);
  const text = notes.text(file);
  if (text === null) {
    conversion.warn(`There is no ${what} ${path}`, "Give its path from the note's folder.");
  }
  return text;
}

/** Whether there is a `#+print_bibliography:`, which only pandoc 3 reads by itself. */
function placeList(tree: Tree): boolean {
  const places = nodesIn(tree.blocks).filter(({ t, c }) =>
    t === "Div"
      ? (c as [string[]])[0][0] === "refs"
      : t === "RawBlock" && /^#\+print_bibliography:/i.test((c as RawContent)[1])
  );
  for (const node of places.filter(({ t }) => t !== "Div")) {
    Object.assign(node, division("refs", [], []));
  }
  return places.length > 0;
}

/** Pandoc's reader of GitHub's Markdown knows no citations, so its other one reads just those. */
async function readMarkdownCitations(conversion: Conversion, tree: Tree): Promise<void> {
  const found: Node[] = [];
  replaceWords(tree.blocks, MARKDOWN_CITATION, (text) => {
    found.push({ t: "Str", c: text });
    return found.at(-1)!;
  });
  const args = ["--sandbox", "--from=markdown_strict+citations", "--to=json"];
  const input = found.map(({ c }) => `# ${(c as string).replaceAll("\n", " ")}\n\n`).join("");
  const output = await runPandoc(conversion, args, input, "json");
  const { blocks }: Tree = JSON.parse(new TextDecoder().decode(output));
  found.forEach((node, at) => {
    const inlines = (blocks[at].c as [unknown, unknown, Node[]])[2];
    if (inlines.some(({ t }) => t === "Cite")) becomeText(node, inlines);
  });
}
