/** Markdown as pandoc should read it: Obsidian's links become plain ones, and its comments go. */
import { Names } from "../links/names.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { applySplices, replaceSpan } from "../text/splice.ts";
import { proseLines } from "../tables/prose_lines.ts";
import { slug } from "../links/anchors.ts";
import { linkPath } from "../links/link_path.ts";
import type { Conversion } from "./conversion.ts";
import type { Source } from "./source.ts";

const CODE_OR_MARK = /`[^`]*`|%%|(!?)\[\[([^\][]+)\]\]/g;

export async function markdownSource(
  conversion: Conversion,
  note: ParsedNote,
  root: ParsedItem | null,
): Promise<Source> {
  const { start, end } = root ?? { start: 0, end: note.text.length };
  const levels = new Map(note.items.map((item) => [item.start - start, item.level]));
  const text = note.text.slice(start, end);
  const link = await wikiLinks(conversion);
  const splices = [];
  let comment: number | null = null;
  for (const line of proseLines(text, "markdown")) {
    if (
      root && comment === null && line.start > 0 && levels.get(line.start) && line.text[0] === "#"
    ) {
      splices.push({ start: line.start, end: line.start + root.level, text: "" });
    }
    if (root && line.start === 0) continue;
    for (const found of line.text.matchAll(CODE_OR_MARK)) {
      const span = {
        start: line.start + found.index,
        end: line.start + found.index + found[0].length,
      };
      if (found[0] === "%%" && comment !== null) {
        splices.push({ start: comment, end: span.end, text: "" });
      }
      if (found[0] === "%%") comment = comment === null ? span.start : null;
      else if (found[2] && comment === null) {
        splices.push(replaceSpan(span, link(found[2], found[1] === "!")));
      }
    }
  }
  if (root) {
    splices.push({
      start: 0,
      end: text.indexOf("\n"),
      text: `---\ntitle: ${JSON.stringify(root.title)}\n---`,
    });
  }
  const footnotes =
    (note.text.slice(0, start) + note.text.slice(end)).match(/^\[\^?[^\][\n]+\]: .*/gm) ?? [];
  return {
    reader: "gfm-gfm_auto_identifiers+tex_math_dollars",
    text: [applySplices(text, splices), ...footnotes].join("\n"),
    tocDepth: 0,
    numberedDepth: 0,
    fileName: null,
  };
}

/** `[[Note#Heading|label]]` names a file by the end of its path, wherever it is. */
async function wikiLinks({ session: { notes, paths }, file: from }: Conversion) {
  const names = new Names(await notes.files({ all: true }));

  function find(path: string): string | undefined {
    const beside = paths.resolve(path, from);
    if (paths.inside(beside) && /\.\w+$/.test(path) && notes.exists(beside)) return beside;
    return names.find(path.replace(/^\//, ""), from);
  }

  return (inner: string, embeds: boolean): string => {
    const [target, alias] = inner.split(/\\?\|/);
    const [name, ...headings] = target.trim().split("#");
    const file = name === ""
      ? from
      : find(`${name}.md`) ?? find(name) ?? paths.resolve(`${name}.md`, from);
    const heading = headings.at(-1);
    const url = (name === "" ? "" : encodeURI(linkPath(paths, from, file)).replaceAll("#", "%23")) +
      (heading && heading[0] !== "^" ? `#${slug(heading)}` : "");
    const image = embeds && /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i.test(file);
    return image ? `![](<${url}>)` : `[${alias ?? target.replace(/^#/, "")}](<${url}>)`;
  };
}
