/** Points a document's links and images at what they mean outside the notebook. */
import { syntaxNameOf } from "../dialects/mod.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { anchorOf, anchorsBySlug, slug } from "../links/anchors.ts";
import { linkPath } from "../links/link_path.ts";
import { filesById, findById, headingNamed, readNote } from "../query/note_outline.ts";
import type { Conversion } from "./conversion.ts";
import { TARGETS } from "./formats.ts";
import {
  attributesOf,
  becomeLink,
  becomeText,
  type LinkContent,
  type Node,
  nodesIn,
  textOf,
  type Tree,
  words,
} from "./tree.ts";

/** Where the document goes, and where the files that it links to will be. */
export interface Site {
  readonly output: string;
  /** Null for a file that will not be there. */
  locate(file: string, isImage: boolean): string | null;
}

const IMAGE_TYPES = new Map(
  Object.entries({
    png: "png",
    jpg: "jpeg",
    jpeg: "jpeg",
    gif: "gif",
    webp: "webp",
    bmp: "bmp",
    svg: "svg+xml",
  }),
);

/** `anchors` gives a heading's identifier by the slug of its text. */
export async function rewriteLinks(
  conversion: Conversion,
  tree: Tree,
  anchors: ReadonlyMap<string, string>,
  site: Site,
): Promise<void> {
  const { session, file: from, format } = conversion;
  const { paths } = session;
  const isOrg = syntaxNameOf(from) === "org";
  const nodes = nodesIn(tree);
  const ids = new Set(nodes.map((node) => attributesOf(node)?.[0]));
  let noteIds: Promise<Map<string, string>> | undefined;
  const linked = new Map<string, ParsedNote | null>();
  const fragments = new Map<string, ReadonlyMap<string, string>>();

  /** None outside the notebook is read, but for the one that is exported. */
  async function noteOf(file: string): Promise<ParsedNote | null> {
    if (file !== from && !paths.inside(file)) return null;
    if (file !== from) conversion.dependencies.add(file);
    if (!linked.has(file)) linked.set(file, await readNote(session, file));
    return linked.get(file)!;
  }

  async function markdownFragment(file: string, written: string): Promise<string> {
    const note = await noteOf(file);
    if (note && !fragments.has(file)) fragments.set(file, anchorsBySlug(note));
    return fragments.get(file)?.get(slug(written)) ?? slug(written);
  }

  const unlink = (node: Node, label: Node[], target: string, cause = "leads nowhere") => {
    conversion.warn(
      `The link to "${target}" ${cause}, and is left as text`,
      "Correct or remove it.",
    );
    becomeText(node, label.length > 0 ? label : words(target));
  };

  /** The file that a link means, and its fragment. */
  async function destination(url: string): Promise<[string, string] | null> {
    if (url.startsWith("id:")) {
      const found = await findById(session, (await noteOf(from))!, url.slice(3));
      const file = found?.note.file ?? (await (noteIds ??= filesById(session))).get(url.slice(3));
      if (file === undefined) return null;
      conversion.dependencies.add(file);
      return [file, found ? anchorOf(found.item) : ""];
    }
    const local = url.replace(/^file:(?:\/\/)?/, "");
    const at = local.indexOf(isOrg ? "::" : "#");
    const decode = (text: string) => isOrg ? text : decoded(text);
    const [path, search] = at < 0
      ? [local, ""]
      : [local.slice(0, at), local.slice(at + (isOrg ? 2 : 1))];
    const file = path === "" ? from : paths.resolve(decode(path), from);
    if (!isOrg) {
      return [
        file,
        search && syntaxNameOf(file) ? await markdownFragment(file, decode(search)) : search,
      ];
    }
    if (/^\d*$/.test(search)) return [file, ""];
    if (search[0] === "#") return [file, search.slice(1)];
    const title = search.replace(/^\*/, "").trim();
    const note = await noteOf(file);
    const item = note && headingNamed(note, search);
    return [file, item ? anchorOf(item) : search[0] === "*" ? slug(title) : title];
  }

  async function embed(node: Node, file: string, url: string): Promise<void> {
    const content = node.c as LinkContent;
    const type = IMAGE_TYPES.get(file.slice(file.lastIndexOf(".") + 1).toLowerCase());
    if (type) await conversion.allow(file);
    const bytes = type ? session.notes.bytes(file) : null;
    conversion.dependencies.add(file);
    if (bytes) content[2][0] = `data:image/${type};base64,${bytes.toBase64()}`;
    else unlink(node, content[1], url, "is no image that can be read");
  }

  for (const node of nodes) {
    const [, classes = [], pairs = []] = attributesOf(node) ?? [];
    if (node.t === "Span" && classes.includes("spurious-link")) {
      // Pandoc's form of an Org link to a heading or a name.
      const target = pairs[0]?.[1] ?? "";
      const [emphasis] = (node.c as [unknown, Node[]])[1];
      const label = textOf(emphasis) === target
        ? words(target.replace(/^\*/, ""))
        : emphasis.c as Node[];
      const id = ids.has(target) ? target : anchors.get(slug(target));
      if (id) becomeLink(node, label, `#${id}`);
      else unlink(node, label, target);
    }
    if ((node.t !== "Link" && node.t !== "Image") || classes.includes("spurious-link")) continue;
    const [, label, target] = node.c as LinkContent;
    const [url] = target;
    const embeds = node.t === "Image" && TARGETS[format].binary;
    if (/^(?:javascript|vbscript|elisp|shell):/i.test(url)) becomeText(node, label);
    else if (/^(?:\/\/|(?!file:|id:)[a-z][a-z\d+.-]+:(?!:))/i.test(url)) {
      // Pandoc would fetch it.
      if (embeds && !url.startsWith("data:image/")) {
        becomeLink(node, label.length > 0 ? label : words(url), url);
      }
    } else if (url[0] === "#" && !embeds) {
      if (ids.has(url.slice(1))) continue;
      const name = isOrg ? slug(decoded(url)) : await markdownFragment(from, decoded(url));
      target[0] = `#${anchors.get(name) ?? url.slice(1)}`;
    } else {
      const [file, fragment = ""] = await destination(url) ?? [];
      if (file === undefined) unlink(node, label, url);
      else if (embeds) await embed(node, file, url);
      else {
        const place = file === from && fragment
          ? site.output
          : site.locate(file, node.t === "Image");
        if (place === null) {
          unlink(node, label, url, session.notes.exists(file) ? "is not published" : undefined);
        } else {
          const path = place === site.output && fragment ? "" : linkPath(paths, site.output, place);
          const isUrl = format === "html" || format === "md";
          target[0] = (isUrl ? urlOf(path) : path) + (fragment && `#${fragment}`);
        }
      }
    }
  }
}

export function urlOf(path: string): string {
  return path.toWellFormed().split("/").map(encodeURIComponent).join("/");
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
