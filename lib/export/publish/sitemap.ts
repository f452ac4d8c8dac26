/** The site map, and the links that lead through the pages in its order. */
import type { SitemapConfig } from "../../model/config/publish.ts";
import { markup } from "../../render/html/markup.ts";
import { urlOf } from "../links.ts";

interface SitemapEntry {
  /** From the site map's folder. */
  readonly path: string;
  readonly title: string;
  readonly date: string;
}

export function sitemapTitle(config: SitemapConfig): string {
  return config.title ?? "Site map";
}

function foldersOf({ path }: SitemapEntry, config: SitemapConfig): string[] {
  return config.style === "list" ? [] : path.split("/").slice(0, -1);
}

export function inSitemapOrder<Entry extends SitemapEntry>(
  entries: readonly Entry[],
  config: SitemapConfig,
): Entry[] {
  const compare = (a: string, b: string) => a < b ? -1 : a > b ? 1 : 0;
  const byDate = config.sort === "oldest" ? 1 : config.sort === "newest" ? -1 : 0;
  return entries.toSorted((a, b) =>
    compare(foldersOf(a, config).join("\0"), foldersOf(b, config).join("\0")) ||
    byDate * compare(a.date, b.date) || compare(a.title.toLowerCase(), b.title.toLowerCase())
  );
}

/** The site map as Markdown. */
export function sitemapText(sorted: readonly SitemapEntry[], config: SitemapConfig): string {
  const literal = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/\s+/g, " ");
  let text = `---\ntitle: ${JSON.stringify(literal(sitemapTitle(config)))}\n---\n\n`;
  let open: string[] = [];
  for (const entry of sorted) {
    const folders = foldersOf(entry, config);
    const first = folders.findIndex((folder, depth) => folder !== open[depth]);
    for (let depth = first; depth >= 0 && depth < folders.length; depth++) {
      text += `${"  ".repeat(depth)}- ${literal(folders[depth])}\n`;
    }
    text += `${"  ".repeat(folders.length)}- [${literal(entry.title)}](<${urlOf(entry.path)}>)\n`;
    open = folders;
  }
  return text;
}

export interface NavigationLink {
  readonly rel: "prev" | "up" | "next";
  readonly path: string;
  readonly title: string;
}

const END = /(?:<nav>\n(?:<a rel=.*\n)*<\/nav>\n)?(?=<\/body>\s*<\/html>\s*$)/;

/** An HTML page with these links at its end, in place of any that it had. */
export function withNavigation(page: Uint8Array, links: readonly NavigationLink[]): Uint8Array {
  const lines = links.map(({ rel, path, title }) =>
    markup`<a rel="${rel}" href="${urlOf(path)}">${title.replace(/\s+/g, " ")}</a>`.text + "\n"
  );
  const nav = links.length > 0 ? `<nav>\n${lines.join("")}</nav>\n` : "";
  return new TextEncoder().encode(new TextDecoder().decode(page).replace(END, () => nav));
}
