/**
 * Pandoc runs twice. It first parses in its sandbox; the tree then loses all that could make it
 * read a file or a URL, and is written out. Debian's build cannot write DOCX or ODT in the sandbox.
 */
import { slug } from "../links/anchors.ts";
import type { Conversion } from "./conversion.ts";
import { baseName, TARGETS, withoutExtension } from "./formats.ts";
import { rewriteLinks, type Site } from "./links.ts";
import { findEngine, runPandoc } from "./pandoc.ts";
import type { Source } from "./source.ts";
import {
  attributesOf,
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

export async function parseSource(
  conversion: Conversion,
  source: Pick<Source, "reader" | "text">,
): Promise<Tree> {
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

export function titleOf({ meta, blocks }: Tree, file: string): string {
  const heading = blocks[0]?.t === "Header" && !file.endsWith(".org") ? textOf(blocks[0]) : "";
  return textOf(meta.title) || heading || withoutExtension(baseName(file));
}

/** `stylesheet` is a URL. */
export async function writeTree(
  conversion: Conversion,
  tree: Tree,
  layout: Source & { readonly stylesheet?: string },
  site: Site | null,
): Promise<Uint8Array> {
  const { session, format, file } = conversion;
  const anchors = nameHeadings(tree, layout.numberedDepth);
  if (site) await rewriteLinks(conversion, tree, anchors, site);
  // A trip through pandoc would cost an Org note its tags, dates and properties.
  if (format === "org" && layout.reader.startsWith("org")) {
    return new TextEncoder().encode(layout.text);
  }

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
  if (format !== "org" && anchors.size > 0 && layout.tocDepth > 0) {
    args.push("--toc", `--toc-depth=${layout.tocDepth}`);
  }
  if (layout.numberedDepth > 0 && format !== "md") args.push("--number-sections");
  if (writer === "html5") {
    tree.meta.pagetitle = { t: "MetaString", c: titleOf(tree, file) };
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

/** Gives each heading an identifier that links from other notes can foresee, by slug. */
function nameHeadings(tree: Tree, numberedDepth: number): Map<string, string> {
  const anchors = new Map<string, string>();
  const uses = new Map<string, number>();
  for (const node of nodesIn(tree.blocks).filter(({ t }) => t === "Header")) {
    const [level, attributes, text] = node.c as HeaderContent;
    const name = slug(textOf(text));
    const earlier = uses.get(name) ?? 0;
    uses.set(name, earlier + 1);
    attributes[0] ||= earlier === 0 ? name : `${name}-${earlier}`;
    if (earlier === 0) anchors.set(name, attributes[0]);
    if (numberedDepth > 0 && level > numberedDepth) attributes[1].push("unnumbered");
    // Pandoc would publish the property drawer as attributes.
    attributes[2] = [];
  }
  return anchors;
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
