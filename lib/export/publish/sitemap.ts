/** The page that lists a project's pages. */
import type { SitemapConfig } from "../../model/config/publish.ts";
import { urlOf } from "../links.ts";

export interface SitemapEntry {
  /** From the output folder. */
  readonly path: string;
  readonly title: string;
  readonly date: string;
}

/** The site map as Markdown. */
export function sitemapText(entries: readonly SitemapEntry[], config: SitemapConfig): string {
  const literal = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/\s+/g, " ");
  const compare = (a: string, b: string) => a < b ? -1 : a > b ? 1 : 0;
  const foldersOf = ({ path }: SitemapEntry) =>
    config.style === "list" ? [] : path.split("/").slice(0, -1);
  const byDate = config.sort === "oldest" ? 1 : config.sort === "newest" ? -1 : 0;
  const sorted = entries.toSorted((a, b) =>
    compare(foldersOf(a).join("\0"), foldersOf(b).join("\0")) || byDate * compare(a.date, b.date) ||
    compare(a.title.toLowerCase(), b.title.toLowerCase())
  );

  let text = `---\ntitle: ${JSON.stringify(literal(config.title ?? "Site map"))}\n---\n\n`;
  let open: string[] = [];
  for (const entry of sorted) {
    const folders = foldersOf(entry);
    const first = folders.findIndex((folder, depth) => folder !== open[depth]);
    for (let depth = first; depth >= 0 && depth < folders.length; depth++) {
      text += `${"  ".repeat(depth)}- ${literal(folders[depth])}\n`;
    }
    text += `${"  ".repeat(folders.length)}- [${literal(entry.title)}](<${urlOf(entry.path)}>)\n`;
    open = folders;
  }
  return text;
}
