/** `org-agenda-custom-commands` as the `dashboards` setting. */
import { asInteger } from "../../lisp/arguments.ts";
import { excerptOf } from "../../lisp/print.ts";
import {
  Dotted,
  headOf,
  isList,
  isNil,
  type Lisp,
  type List,
  nameOf,
  NIL,
} from "../../lisp/values.ts";
import type { DashboardSection } from "../../model/config/dashboards.ts";
import { parseMatch } from "../../query/match/parse.ts";
import { check, type Converter, known, listOf, skip, textOf } from "./converter.ts";

const SPANS: ReadonlyMap<string | null, number> = new Map(
  Object.entries({ day: 1, week: 7, fortnight: 14, month: 30, year: 365 }),
);

/** The days in an `org-agenda-span`. */
export function daysOf(span: Lisp): number {
  return SPANS.get(nameOf(span)) ?? Number(asInteger(span));
}

/** Org's agenda passes over commented and archived trees, which a match alone would find. */
const IN_VIEW = "not is:archived";
const CARRIED = /^org-agenda-(?:span|ndays|overriding-header)$/;

export function dashboardsOf(
  commands: Lisp,
  converter: Converter,
): Record<string, DashboardSection[]> {
  const dashboards = new Map<string, DashboardSection[]>();
  converter.each(listOf(commands), (command) => {
    // A key with only a description heads a part of Emacs's menu.
    if (command instanceof Dotted) return;
    const [written = NIL, ...rest] = listOf(command);
    const key = textOf(written);
    const body = typeof rest[0] === "string" ? rest.slice(1) : rest;
    if (body.length === 0) return;
    if (dashboards.has(key)) skip(`An earlier command has the key "${key}"`);

    const left = new Set<string>();
    const convert = (block: List, shared: List) => {
      const options = [...shared, ...listOf(block[2] ?? NIL)].map(listOf);
      const section = sectionOf(block, options, converter);
      check({ dashboards: { dashboard: [section] } });
      for (const name of options.map(headOf)) if (name && !CARRIED.test(name)) left.add(name);
      return section;
    };
    const sections = isList(body[0])
      ? converter.each(body[0], (block) => convert(listOf(block), listOf(body[1] ?? NIL)))
      : [convert(body, NIL)];
    if (sections.length > 0) dashboards.set(key, sections);
    if (left.size > 0) {
      converter.list(command, `The dashboard "${key}" goes without ${[...left].join(", ")}`);
    }
  });
  return Object.fromEntries(dashboards);
}

/** Of `options`, which are pairs of a variable and a form, the last one wins. */
function sectionOf(
  [type = NIL, written = NIL]: List,
  options: List[],
  converter: Converter,
): DashboardSection {
  const option = (...names: string[]) => {
    const pair = options.findLast((pair) => names.includes(headOf(pair) ?? ""));
    return converter.variables.valueOf(known(pair?.[1] ?? NIL));
  };
  const header = option("org-agenda-overriding-header");
  const title = typeof header === "string" && header.trim() ? { title: header.trim() } : {};
  const text = () =>
    isNil(written) ? "" : textOf(converter.variables.valueOf(known(written))).trim();
  const kind = nameOf(known(type));

  if (kind === "agenda") {
    const span = known(option("org-agenda-span", "org-agenda-ndays"));
    const name = SPANS.has(nameOf(span)) && nameOf(span) !== "fortnight" ? nameOf(span) : null;
    return { ...title, agenda: isNil(span) ? true : name ?? daysOf(span) };
  }
  if (kind === "alltodo" || kind === "todo" && /^\*?$/.test(text())) return title;
  if (kind === "todo") {
    const words = text().split("|").map((word) => word.trim());
    const match = words.map((word) => `TODO=${JSON.stringify(word)}`).join("|");
    return { title: words.join(", "), ...title, match, query: IN_VIEW };
  }
  if (kind !== "tags" && kind !== "tags-todo") {
    skip(`A dashboard has no section for a block of the type ${excerptOf(type)}`);
  }
  const match = text() || skip("The block asks for its match each time");
  parseMatch(match);
  const query = kind === "tags-todo" ? `is:open ${IN_VIEW}` : IN_VIEW;
  return { title: match, ...title, match, query };
}
