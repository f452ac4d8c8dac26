/**
 * Pandoc runs twice. It first parses in its sandbox; the tree then loses all that could make it
 * read a file or a URL, and is written out. Debian's build cannot write DOCX or ODT in the sandbox.
 */
import type { Conversion, Source } from "./conversion.ts";
import { baseName, TARGETS, withoutExtension } from "./formats.ts";
import { rewriteLinks, type Site } from "./links.ts";
import { findEngine, runPandoc } from "./pandoc.ts";
import { type NoteSource, rulesOf } from "./source.ts";
import {
  attributesOf,
  becomeText,
  type HeaderContent,
  type LinkContent,
  type Node,
  nodesIn,
  type RawContent,
  textOf,
  type Tree,
} from "./tree.ts";

/** Other keys, such as `cover-image` or `bibliography`, name files for pandoc to read. */
const METADATA = [
  "title",
  "subtitle",
  "author",
  "date",
  "abstract",
  "description",
  "keywords",
  "header-includes",
];
const PLAIN_METADATA = ["lang", "documentclass", "classoption"];

const STYLE = "<style>.todo{color:#b00020}.done{color:#1b6b2f}" +
  ".tag{font-size:.6em;font-weight:normal;background:#8882;border-radius:.3em;padding:.1em .4em}" +
  "td,th{padding:.2em .6em}</style>";

async function parseSource(conversion: Conversion, source: Source): Promise<Tree> {
  const args = ["--sandbox", "--preserve-tabs", `--from=${source.reader}`, "--to=json"];
  const tree: Tree = JSON.parse(
    new TextDecoder().decode(await runPandoc(conversion, args, source.text, "json")),
  );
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
    nameHeadings(tree, source);
    await rewriteLinks(conversion, tree, source, site);
  }
  const [first] = tree.blocks;
  const heading = isNote && rulesOf(file).headingIsTitle && first?.t === "Header"
    ? textOf(first)
    : "";
  const title = textOf(tree.meta.title) || heading || withoutExtension(baseName(file));
  const bytes = isNote && source.document !== null
    ? new TextEncoder().encode(source.document)
    : await writeTree(conversion, tree, { ...source, title, stylesheet: site.stylesheet });
  return { bytes, title, date: textOf(tree.meta.date) };
}

async function writeTree(
  conversion: Conversion,
  tree: Tree,
  layout: Source & { readonly title: string; readonly stylesheet?: string },
): Promise<Uint8Array> {
  const { session, format } = conversion;
  const engine = format === "pdf" ? findEngine(session, conversion.options.engine) : null;
  const writer = engine?.name === "weasyprint" ? "html5" : TARGETS[format].writer;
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
    const style = { t: "MetaBlocks", c: [{ t: "RawBlock", c: ["html", STYLE] }] };
    tree.meta["header-includes"] = {
      t: "MetaList",
      c: [style, own.t === "MetaList" ? own.c : own].flat(),
    };
    if (!engine) args.push("--mathml", ...layout.stylesheet ? [`--css=${layout.stylesheet}`] : []);
  } else if (writer !== "latex") delete tree.meta["header-includes"];
  return await runPandoc(conversion, args, JSON.stringify(tree), TARGETS[format].extension);
}

/** Turns the marks of ids into those ids, which links from other notes can foresee. */
function nameHeadings(tree: Tree, { ids, numberedDepth }: NoteSource): void {
  const idOf = ({ t, c }: Node) => t === "Link" ? ids.get((c as LinkContent)[2][0]) : undefined;
  for (const node of nodesIn(tree.blocks).filter(({ t }) => t === "Header")) {
    const [level, attributes, text] = node.c as HeaderContent;
    const at = text.findIndex(idOf);
    if (at >= 0) {
      attributes[0] = idOf(text[at])!;
      // The mark has a space before it.
      text.splice(Math.max(0, at - 1), at > 0 ? 2 : 1);
    }
    if (numberedDepth > 0 && level > numberedDepth) attributes[1].push("unnumbered");
    // Pandoc would publish the property drawer as attributes.
    attributes[2] = [];
  }
  // Below the level of the option `H`, an Org heading is an item of a list.
  for (const node of nodesIn(tree).filter(idOf)) becomeText(node, [], idOf(node));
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
