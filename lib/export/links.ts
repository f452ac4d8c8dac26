/** Points a document's links and images at where the resolver says that they lead. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { Anchors, slug } from "../links/anchors.ts";
import { linkPath } from "../links/files.ts";
import { Resolver } from "../links/resolver.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import type { Conversion } from "./conversion.ts";
import { TARGETS } from "./formats.ts";
import { isLeftOut, type NoteSource, type PageLink } from "./source.ts";
import {
  attributesOf,
  becomeLink,
  becomeText,
  type LinkContent,
  type Node,
  nodesIn,
  type RawContent,
  textOf,
  type Tree,
  words,
} from "./tree.ts";

/** Where the document goes, and where the files that it links to will be. */
export interface Site {
  readonly output: string;
  /** A URL. */
  readonly stylesheet?: string;
  readonly hasNavigation?: boolean;
  follow(link: PageLink, from: ParsedNote): Promise<Lead | null>;
  /** Null for a file that will not be there. */
  locate(file: string, isImage: boolean): string | null;
}

/** The file that a link leads to. */
interface Lead {
  readonly file: string;
  /** The ids that can stand for its place there, best first; null if there is no such place. */
  readonly ids: readonly string[] | null;
}

/** Makes a `Site`'s `follow`. `pages` count as notes, though the notebook may exclude their folder. */
export function linkFollower(session: Session, pages: Iterable<string> = []): Site["follow"] {
  const { notes } = session;
  let resolver: Resolver | undefined;
  return async (link, from) => {
    // The notes that the walk leaves out are no news to one who exports another.
    resolver ??= new Resolver(session, [...await notes.files({ warn() {} }), ...pages]);
    const leads = await resolver.follow(link, from);
    if (!("file" in leads)) return null;
    const { status, file, line, anchor } = leads;
    if (status === "no-place") return { file, ids: null };
    if (file !== from.file && !resolver.mayRead(file)) return { file, ids: writtenIds(link, file) };
    if (line === null) return { file, ids: [] };
    const [note] = file === from.file ? [from] : await notes.notes([file]);
    if (note !== from && isLeftOut(note, line)) return { file, ids: null };
    const heading = (await Anchors.of(note)).headingAt(line);
    return { file, ids: [anchor?.id, heading?.id].filter((id) => id !== undefined) };
  };
}

/** The fragment of a link into a file that is not read, such as `#page=3` of a PDF. */
function writtenIds({ kind, target }: PageLink, file: string): string[] {
  const written = target.split(kind === "org" ? /::[#*]?(?!\d+$)/ : "#").slice(1).at(-1);
  return written ? [syntaxNameOf(file) && !target.includes("::#") ? slug(written) : written] : [];
}

/** `shownAs` has, by id, the number or label that a link without a description shows. */
export async function rewriteLinks(
  conversion: Conversion,
  tree: Tree,
  source: NoteSource,
  site: Site,
  shownAs: ReadonlyMap<string, string>,
): Promise<void> {
  const { session, file: from, format } = conversion;
  const { paths, notes } = session;
  const nodes = nodesIn(tree);
  const ownIds = new Set([...nodes.flatMap(idsIn), ...shownAs.keys()]);

  async function rewrite(node: Node, link: PageLink, description: Node[] | null): Promise<void> {
    const { target, destination } = link;
    const label = description ?? words(target.replace(/^\*/, ""));
    const isImage = node.t === "Image";
    const embeds = isImage && TARGETS[format].binary;
    const shown = label.length > 0 ? label : words(target);
    const leadTo = (url: string, number?: string) => {
      if (number && !description) return becomeLink(node, words(number), url);
      if (node.t === "Span") return becomeLink(node, shown, url);
      const [attributes, , [, title]] = node.c as LinkContent;
      node.c = [attributes, label, [url, title]];
    };
    const warn = (problem: string) =>
      conversion.warn(`The link to "${target}" ${problem}`, "Correct or remove it.");
    const unlink = (cause: string) => {
      warn(`${cause}, and is left as text`);
      becomeText(node, shown);
    };

    if (/^(?:javascript|vbscript|elisp|shell):/i.test(target)) return becomeText(node, label);
    if (destination.by === "url") {
      // Pandoc would fetch it.
      const isRemote = embeds && !target.startsWith("data:image/");
      return isRemote ? becomeLink(node, shown, target) : leadTo(target);
    }
    // An image may be made later, or be put beside the document.
    const lead = await site.follow(link, source.note) ??
      (isImage && destination.by === "path"
        ? { file: paths.resolve(destination.paths[0], from), ids: [] }
        : null);
    if (!lead) return unlink("leads nowhere");
    const { file, ids } = lead;
    if (embeds) {
      const url = await dataUrl(conversion, file);
      return url ? leadTo(url) : unlink("is no image that can be read");
    }
    if (file === from && (ids?.length !== 0 || target[0] === "#")) {
      // Pandoc gives ids to some things that have no anchor, such as footnotes.
      const named = target.replace(/^#/, "");
      const id = [ids?.[0], named, ids?.[1]].find((id) => id && ownIds.has(id));
      if (id || ids?.length === 0 || /^#fn(?:ref)?\d+$/.test(target)) {
        return leadTo(`#${id ?? (named === "top" || !ids ? named : "")}`, id && shownAs.get(id));
      }
      return unlink(ids ? "is not exported" : "leads nowhere");
    }
    const place = site.locate(file, isImage);
    if (place === null) return unlink(notes.exists(file) ? "is not published" : "leads nowhere");
    if (!ids) warn("names nothing on its page, and leads to the top");
    const path = linkPath(paths, site.output, place);
    leadTo(
      (format === "html" || format === "md" ? urlOf(path) : path) + (ids?.[0] ? `#${ids[0]}` : ""),
    );
  }

  for (const node of nodes) {
    const [, classes = [], pairs = []] = attributesOf(node) ?? [];
    if (node.t === "Span" && classes.includes("spurious-link")) {
      // Pandoc's form of an Org link to a heading or a name, here in a caption or a title.
      const target = pairs[0]?.[1] ?? "";
      const [emphasis] = (node.c as [unknown, Node[]])[1];
      const label = textOf(emphasis) === target ? null : emphasis.c as Node[];
      await rewrite(node, source.linkTo(target, true), label);
    } else if (node.t === "Link" || node.t === "Image") {
      const [, label, [url]] = node.c as LinkContent;
      const link = source.linkTo(url, false);
      // Pandoc shows the URL of a link without a label, which is a mark here.
      const isBare = url !== link.target && textOf(label) === url;
      await rewrite(node, link, isBare ? null : label);
    } else if (/^(?:Math|Code|Raw)/.test(node.t)) {
      const content = node.c as [unknown, string];
      content[1] = source.unmarked(content[1]);
    }
  }
}

function idsIn(node: Node): string[] {
  if (!node.t.startsWith("Raw")) return attributesOf(node)?.slice(0, 1) as string[] ?? [];
  const html = (node.c as RawContent)[1];
  return [...html.matchAll(/\s(?:id|name)=["']([^"']+)/g)].map(([, id]) => id);
}

async function dataUrl(conversion: Conversion, file: string): Promise<string | null> {
  const extension = /\.(png|jpe?g|gif|webp|bmp|svg)$/.exec(file.toLowerCase())?.[1];
  const type = extension?.replace("jpg", "jpeg").replace("svg", "svg+xml");
  if (type) await conversion.allow(file);
  conversion.dependencies.add(file);
  const bytes = type && conversion.session.notes.bytes(file);
  return bytes ? `data:image/${type};base64,${bytes.toBase64()}` : null;
}

export function urlOf(path: string): string {
  return path.toWellFormed().split("/").map(encodeURIComponent).join("/");
}
