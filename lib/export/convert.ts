/**
 * Pandoc runs twice. It first parses in its sandbox; the tree then loses all that could make it
 * read a file or a URL, and is written out. Debian's build cannot write DOCX or ODT in the sandbox.
 */
import { attachCaptions } from "./captions.ts";
import { cite } from "./citations.ts";
import { anchorLines, placeLabels } from "./code_blocks.ts";
import type { Conversion, Source } from "./conversion.ts";
import { flattenNotes } from "./footnotes.ts";
import { baseName, TARGETS, withoutExtension } from "./formats.ts";
import { showHtmlText } from "./html_text.ts";
import { rewriteLinks, type Site } from "./links.ts";
import { readTree } from "./literal_text.ts";
import { runPandoc } from "./pandoc.ts";
import { type NoteSource, rulesOf } from "./source.ts";
import {
  attributesOf,
  becomeLink,
  becomeText,
  type HeaderContent,
  type LinkContent,
  METADATA,
  type Node,
  nodesIn,
  PLAIN_METADATA,
  type RawContent,
  replaceWords,
  textOf,
  type Tree,
  words,
} from "./tree.ts";

const NAVIGATION_STYLE = "<style>body>nav:not([id]){display:flex;justify-content:space-between;" +
  "gap:1em;margin-top:3em;padding-top:1em;border-top:1px solid #8886}" +
  'nav>[rel=prev]::before{content:"← "}nav>[rel=next]::after{content:" →"}</style>';
const STYLE = "<style>.todo{color:#b00020}.done{color:#1b6b2f}" +
  ".tag{font-size:.6em;font-weight:normal;background:#8882;border-radius:.3em;padding:.1em .4em}" +
  "td,th{padding:.2em .6em}</style>";

async function parseSource(conversion: Conversion, source: Source): Promise<Tree> {
  const args = ["--sandbox", "--preserve-tabs", `--from=${source.reader}`, "--to=json"];
  const json = new TextDecoder().decode(await runPandoc(conversion, args, source.text, "json"));
  const tree = readTree(json, !source.keepsEntities);
  tree.meta = Object.fromEntries(
    Object.entries(tree.meta).filter(([key, value]) =>
      METADATA.includes(key) ||
      (PLAIN_METADATA.includes(key) && /^[a-z\d][\w,= -]*$/i.test(textOf(value)))
    ),
  );
  return tree;
}

interface Converted {
  readonly bytes: Uint8Array;
  readonly title: string;
  readonly date: string;
}

/** A source that is no note, as the site map is, keeps its links as they are. */
export async function convert(
  conversion: Conversion,
  source: Source | NoteSource,
  site: Site,
): Promise<Converted> {
  const { file } = conversion;
  const isNote = "note" in source;
  const tree = await parseSource(conversion, source);
  if (isNote) {
    const shownAs = attachCaptions(tree, conversion.writer === "latex");
    const labels = placeLabels(tree, source.codeLabels, conversion.format === "html");
    for (const { id, shown } of labels) shownAs.set(id, shown);
    // Before the links, since a bibliography can hold links and images too.
    if (source.citing && source.document === null) await cite(conversion, tree, source.citing);
    flattenNotes(tree);
    linkRadioTargets(tree, source);
    placeIds(tree, source);
    await rewriteLinks(conversion, tree, source, site, shownAs);
    if (rulesOf(file).htmlIsText && !/^(?:html5|gfm)$/.test(conversion.writer)) showHtmlText(tree);
  }
  const [first] = tree.blocks;
  const heading = isNote && rulesOf(file).headingIsTitle && first?.t === "Header"
    ? textOf(first)
    : "";
  const title = textOf(tree.meta.title) || heading || withoutExtension(baseName(file));
  let bytes: Uint8Array = isNote && source.document !== null
    ? new TextEncoder().encode(source.document)
    : await writeTree(conversion, tree, { ...source, ...site, title });
  if (isNote && conversion.format === "html") {
    bytes = new TextEncoder().encode(
      anchorLines(new TextDecoder().decode(bytes), source.codeLabels),
    );
  }
  return { bytes, title, date: textOf(tree.meta.date) };
}

async function writeTree(
  conversion: Conversion,
  tree: Tree,
  layout: Source & Site & { readonly title: string },
): Promise<Uint8Array> {
  const { format, engine, writer } = conversion;
  if (engine && nodesIn(tree).some((node) => reachesEngine(node, writer))) {
    await conversion.consent(
      `The note holds raw markup, with which ${engine.name} can read any file`,
    );
  }
  const args = ["--from=json", `--to=${writer}`, "--standalone", "--preserve-tabs"];
  if (engine) args.push(`--pdf-engine=${engine.path}`);
  if (format !== "text") args.push("--wrap=preserve");
  if (
    format !== "org" && layout.tocDepth > 0 && nodesIn(tree.blocks).some(({ t }) => t === "Header")
  ) {
    args.push("--toc", `--toc-depth=${layout.tocDepth}`);
  }
  if (layout.numberedDepth > 0 && format !== "md") args.push("--number-sections");
  if (writer === "html5") {
    tree.meta.pagetitle = { t: "MetaString", c: layout.title };
    const own = tree.meta["header-includes"] ?? { t: "MetaList", c: [] };
    const css = STYLE + (layout.hasNavigation ? NAVIGATION_STYLE : "");
    const style = { t: "MetaBlocks", c: [{ t: "RawBlock", c: ["html", css] }] };
    tree.meta["header-includes"] = {
      t: "MetaList",
      c: [style, own.t === "MetaList" ? own.c : own].flat(),
    };
    if (!engine) args.push("--mathml", ...layout.stylesheet ? [`--css=${layout.stylesheet}`] : []);
  } else if (writer !== "latex") delete tree.meta["header-includes"];
  return await runPandoc(conversion, args, JSON.stringify(tree), TARGETS[format].extension);
}

/** Each other use of a radio target's words leads to it. */
function linkRadioTargets(tree: Tree, { ids }: NoteSource): void {
  const keyOf = (text: string) => text.toLowerCase().replace(/\s+/g, " ");
  const targets = new Map<string, string>();
  for (const { t, c } of nodesIn(tree.blocks).reverse()) {
    const [, label, [url]] = t === "Link" ? c as LinkContent : [, , [""]];
    if (ids.get(url)?.kind === "radio") targets.set(keyOf(textOf(label)), ids.get(url)!.id);
  }
  targets.delete("");
  if (targets.size === 0) return;
  const names = [...targets.keys()].sort((a, b) => b.length - a.length)
    .map((name) => name.split(" ").map(RegExp.escape).join("\\s+"));
  const uses = new RegExp(`(?<![\\p{L}\\p{N}])(?:${names.join("|")})(?![\\p{L}\\p{N}])`, "giu");
  replaceWords(tree.blocks, uses, (text) => {
    const [node] = words(text.replaceAll("\n", " "));
    const id = targets.get(keyOf(text));
    if (id) becomeLink(node, [{ ...node }], `#${id}`);
    return node;
  });
}

/** Turns the marks of ids into those ids, which links from other notes can foresee. */
function placeIds(tree: Tree, { ids, numberedDepth }: NoteSource): void {
  const markOf = ({ t, c }: Node) => t === "Link" ? ids.get((c as LinkContent)[2][0]) : undefined;
  for (const node of nodesIn(tree.blocks).filter(({ t }) => t === "Header")) {
    const [level, attributes, text] = node.c as HeaderContent;
    const at = text.findIndex((node) => markOf(node)?.kind === "heading");
    if (at >= 0) {
      attributes[0] = markOf(text[at])!.id;
      // The mark has a space before it.
      text.splice(Math.max(0, at - 1), at > 0 ? 2 : 1);
    }
    if (numberedDepth > 0 && level > numberedDepth) attributes[1].push("unnumbered");
    // Pandoc would publish the property drawer as attributes.
    attributes[2] = [];
  }
  // Targets are left, and the Org headings that the option `H` makes items of a list.
  for (const node of nodesIn(tree).filter(markOf)) {
    const { id, kind } = markOf(node)!;
    becomeText(node, kind === "radio" ? (node.c as LinkContent)[1] : [], id);
  }
}

/** Whether a PDF engine gets this node's text as markup, which can name files and URLs. */
function reachesEngine(node: Node, writer: string): boolean {
  const { t, c } = node;
  const isHtml = writer === "html5";
  if (t === "RawBlock" || t === "RawInline") {
    const [format, text] = c as RawContent;
    const harmless = /^(?:<br ?\/?>|<!--[^<>]*-->)\s*$/.test(text);
    return (isHtml ? /^html/i : /^(?:la)?tex$/i).test(format) && !harmless;
  }
  if (t === "Image" && !/^data:image\/(?:png|jpeg|gif|webp|bmp);/.test((c as LinkContent)[2][0])) {
    return true;
  }
  if (!isHtml && t === "Math") return /\\|\^\^/.test((c as RawContent)[1]);
  if (!isHtml && t === "CodeBlock" && (c as RawContent)[1].includes("\\end")) return true;
  const [, , pairs = []] = attributesOf(node) ?? [];
  return pairs.some(([key, value]) =>
    /^(?:style|rel|src|srcset|background)$/i.test(key) ||
    (!isHtml && t === "Image" && /[\\^]/.test(value))
  );
}
