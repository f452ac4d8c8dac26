import type { Link } from "../../links/types.ts";
import { plain } from "../../text/plain.ts";
import { displayWidth, padEnd } from "../../text/width.ts";
import type { Screen } from "../screen.ts";

/** One long path or target would push every other row's next column away. */
const WIDEST = 40;

/** Each link with where it stands and where it leads. */
export function renderLinks(links: readonly Link[], screen: Screen): string {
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
  const ref = column(links.map((link) => link.ref));
  const title = column(links.map((link) => link.title ?? ""));
  return links.map((link) =>
    `${screen.paint("ref", ref(link.ref))}  ${title(link.title ?? "")}  → ${plain(link.target)}` +
    (link.status === "broken" ? `  ${screen.paint("late", "broken")}` : "")
  ).join("\n");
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
