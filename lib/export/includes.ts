/** `#+INCLUDE` and `#+SETUPFILE`. Pandoc would read any file that a note names, so it reads none. */
import { type ErrorDetails, RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { linkPath } from "../links/link_path.ts";
import { headingAt, headingNamed } from "../query/note_outline.ts";
import { keywordOf } from "../syntax/org/scan.ts";
import { type Line, linesOf, proseLines } from "../tables/prose_lines.ts";
import { applySplices, replaceSpan, type Splice } from "../text/splice.ts";
import type { Conversion } from "./conversion.ts";

const DIRECTIVE = /^([ \t]*)#\+(include|setupfile):[ \t]*("[^"]*"|\S+)(.*)/i;
const OPTION = /(?:^|\s):(lines|minlevel|only-contents)[ \t]+("[^"]*"|\S+)/g;
const MOST_INCLUDES = 10_000;

/** The splices that put what a note includes in its place. */
export async function expandIncludes(conversion: Conversion, text: string): Promise<Splice[]> {
  const { paths, notes } = conversion.session;
  let count = 0;
  let size = 0;

  /** `chain` names the includes that led here. */
  async function expand(file: string, text: string, chain: readonly string[]): Promise<Splice[]> {
    const lines = proseLines(text, "org").filter((line) => DIRECTIVE.test(line.text));
    if (lines.length === 0) return [];
    const note = await notes.parse(file.endsWith(".org") ? file : `${file}.org`, text);
    const splices: Splice[] = [];
    for (const line of lines) {
      const heading = headingAt(note, line.number);
      const content = heading?.shelved
        ? ""
        : await included(file, line, heading?.level ?? 0, chain);
      splices.push(replaceSpan(line, content));
    }
    return splices;
  }

  async function included(
    from: string,
    line: Line,
    level: number,
    chain: readonly string[],
  ): Promise<string> {
    const [, indent, keyword, quoted, rest] = DIRECTIVE.exec(line.text)!;
    const [path, search] = quoted.replace(/^"|"$/g, "").split("::") as [string, string?];
    const place = { file: paths.shown(from), excerpt: line.text };
    const refuse = (message: string, details: ErrorDetails): never => {
      throw new RefusalError(message, { ...place, ...details });
    };
    if (/^[a-z]+:\/\//i.test(path)) {
      conversion.warn(`${path} is not fetched`, "Save it in the notebook, and name that file.");
      return "";
    }
    const file = path === "" ? from : paths.resolve(path, from);
    await conversion.allow(file);
    const options = new Map(
      [...rest.matchAll(OPTION)].map(([, key, value]) => [key, value.replaceAll('"', "")]),
    );
    const whole = notes.text(file) ??
      refuse(`There is no file ${paths.shown(file)} to include`, { remedy: "Correct the path." });
    if (
      ++count > MOST_INCLUDES || (size += whole.length) > LIMITS.fileBytes ||
      chain.length > LIMITS.expressionDepth
    ) {
      refuse("The note includes too much", { remedy: "Export its parts one by one." });
    }
    const part = search === undefined ? whole : await searched(
      conversion,
      whole,
      search,
      (options.get("only-contents") ?? "nil") !== "nil",
    ) ??
      refuse(`Cannot find "${search}" in ${paths.shown(file)}`, {
        remedy: "Give *Heading, #custom-id or a #+NAME.",
      });
    const [first, last] = (options.get("lines") ?? "-").split("-").map(Number);
    const text = linesOf(part).slice(Math.max(0, first - 1), last ? last - 1 : undefined).map((
      line,
    ) => `${line.text}\n`).join("");

    const wrapper = rest.replace(OPTION, "").trim();
    const [block] = wrapper.split(/\s/);
    const wrapped = (body: string) =>
      block ? `${indent}#+begin_${wrapper}\n${body}${indent}#+end_${block}\n` : body;
    if (/^(?:src|example|export)$/i.test(block)) {
      return wrapped(text.replace(/^([ \t]*)(,*(?:\*|#\+))/gm, "$1,$2"));
    }

    const name = [paths.shown(file), search, options.get("lines")].filter(Boolean).join("::");
    if (chain.includes(name)) {
      refuse(`The includes form a cycle: ${[...chain, name].join(" → ")}`, {
        remedy: "Remove one of them.",
      });
    }
    const serial = count;
    const body = applySplices(text, await expand(file, text, [...chain, name]));
    if (keyword.toLowerCase() === "setupfile") {
      return proseLines(body, "org").filter(({ text }) => keywordOf(text)).map(({ text }) =>
        `${text}\n`
      ).join("");
    }
    const rebase = (path: string) => linkPath(paths, from, paths.resolve(path, file));
    return wrapped(adopted(body, Number(options.get("minlevel")) || level + 1, serial, rebase));
  }

  return await expand(conversion.file, text, [paths.shown(conversion.file)]);
}

/** A heading's subtree, or a named table or block. */
async function searched(
  { session }: Conversion,
  text: string,
  search: string,
  onlyContents: boolean,
): Promise<string | null> {
  const lines = linesOf(text);
  const named = lines.findIndex((line) =>
    /^\s*#\+name:/i.test(line.text) && keywordOf(line.text)!.value === search
  );
  if (named >= 0) {
    const body = lines.findIndex((line, i) => i > named && !keywordOf(line.text));
    const block = /^\s*#\+begin_(\S+)/i.exec(lines[body]?.text ?? "")?.[1].toLowerCase();
    const end = lines.findIndex((line, i) =>
      i > body && line.text.trim().toLowerCase() === (block ? `#+end_${block}` : "")
    );
    const [from, to] = !onlyContents ? [named, end + 1] : [block ? body + 1 : body, end];
    return text.slice(lines[from]?.start, end < 0 ? undefined : lines[to]?.start);
  }
  const item = headingNamed(await session.notes.parse("included.org", text), search);
  if (!item) return null;
  return onlyContents
    ? contentsOf(text.slice(item.start, item.end))
    : text.slice(item.start, item.end);
}

/** An Org subtree without its heading, planning line and properties. */
export function contentsOf(subtree: string): string {
  const lines = linesOf(subtree);
  let at = /^\s*(?:SCHEDULED|DEADLINE|CLOSED):/.test(lines[1]?.text ?? "") ? 2 : 1;
  if (/^\s*:PROPERTIES:/i.test(lines[at]?.text ?? "")) {
    at = Math.max(at, lines.findIndex(({ text }) => /^\s*:END:/i.test(text)) + 1);
  }
  return subtree.slice(lines[at]?.start ?? subtree.length);
}

/** Included Org text in its new place: at another level, with its own footnotes and links. */
function adopted(
  text: string,
  level: number,
  serial: number,
  rebase: (path: string) => string,
): string {
  const lines = proseLines(text, "org");
  const top = lines.reduce(
    (least, line) => Math.min(least, /^\*+(?= )/.exec(line.text)?.[0].length ?? least),
    Infinity,
  );
  return applySplices(
    text,
    lines.map((line) =>
      replaceSpan(
        line,
        line.text
          .replace(
            /^\*+(?= )/,
            (stars) => "*".repeat(Math.min(LIMITS.nesting, stars.length - top + level)),
          )
          .replace(/\[fn:(?=[\w-])/g, `[fn:included-${serial}-`)
          .replace(/\[\[(?:file:|(?=\.\.?\/))([^\][:]+)/g, (_, path) => `[[file:${rebase(path)}`) +
          "\n",
      )
    ),
  );
}
