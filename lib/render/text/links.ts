import type { Link } from "../../links/types.ts";
import { plain } from "../../text/plain.ts";
import { displayWidth, padEnd } from "../../text/width.ts";
import type { Screen } from "../screen.ts";
import { hangCells, muted, paintCells, type Row, widest } from "./cells.ts";
import { shownTitle } from "./rows.ts";

/** One long path or target would push every other row's next column away. */
const WIDEST = 40;

/** Each link with where it stands and where it leads. */
export function renderLinks(links: readonly Link[], screen: Screen): string {
  if (screen.width !== null) {
    return byFile(links, screen, (link) => [
      { text: plain(link.target), role: link.status === "external" ? "tag" : "title" },
      { text: `  ${outcome(link)}`.trimEnd(), role: link.status === "broken" ? "late" : "muted" },
    ]);
  }
  const ref = column(links.map((link) => link.ref));
  const target = column(
    links.filter((link) => link.status !== "external").map((link) => link.target),
  );
  return links.map((link) => {
    const place = screen.paint("ref", ref(link.ref));
    if (link.status === "external") return `${place}  ${plain(link.target)}`;
    return `${place}  ${target(link.target)}  ${
      screen.paint(link.status === "broken" ? "late" : "title", outcome(link))
    }`;
  }).join("\n");
}

/** Each link with the item that holds it, since all lead to the same place. */
export function renderBacklinks(links: readonly Link[], screen: Screen): string {
  if (screen.width !== null) {
    return byFile(links, screen, ({ title, target, status }) => [
      { text: title === null ? "" : `${shownTitle(title)}  `, role: "title" },
      muted(`→ ${plain(target)}`),
      { text: status === "broken" ? "  broken" : "", role: "late" },
    ]);
  }
  const ref = column(links.map((link) => link.ref));
  const title = column(links.map((link) => link.title ?? ""));
  return links.map((link) =>
    `${screen.paint("ref", ref(link.ref))}  ${title(link.title ?? "")}  → ${plain(link.target)}` +
    (link.status === "broken" ? `  ${screen.paint("late", "broken")}` : "")
  ).join("\n");
}

/** For a terminal: each path once, and under it its links beside their line numbers. */
function byFile(links: readonly Link[], screen: Screen, cellsOf: (link: Link) => Row): string {
  const digits = widest(links, ({ line }) => String(line).length);
  const files = Map.groupBy(links, ({ ref }) => ref.slice(0, ref.lastIndexOf(":")));
  return Array.from(files, ([path, own]) => {
    const rows = own.flatMap((link) => {
      const lead = [muted(`  ${String(link.line).padStart(digits)}  `)];
      // The terminal's own wrapping keeps an address clickable.
      return hangCells(lead, cellsOf(link), link.status === "external" ? Infinity : screen.width!);
    });
    return [screen.paint("heading", plain(path)), ...rows.map((row) => paintCells(row, screen))]
      .join("\n");
  }).join("\n\n");
}

export function renderLinksQuickfix(links: readonly Link[]): string {
  return links.map((link) =>
    plain(`${link.ref}:${link.column}: ${link.target} ${outcome(link)}`).trimEnd()
  )
    .join("\n");
}

function outcome({ status, to }: Link): string {
  if (status === "broken") return plain(to ? `broken: not in ${to.ref}` : "broken");
  return to ? plain(`→ ${to.ref}${to.title === null ? "" : `  ${to.title}`}`) : "";
}

function column(texts: readonly string[]): (text: string) => string {
  const width = texts.map((text) => displayWidth(plain(text)))
    .reduce((most, next) => next > WIDEST ? most : Math.max(most, next), 0);
  return (text) => padEnd(plain(text), width);
}
