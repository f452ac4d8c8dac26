/** `#+INCLUDE` and `#+SETUPFILE`. Pandoc would read any file that a note names, so it reads none. */
import { indentOf, prefixLines, splitLines } from "../blocks/code_text.ts";
import { type ErrorDetails, RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { linkPath } from "../links/files.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { headingAt, headingNamed } from "../query/note_outline.ts";
import { headOf } from "../syntax/org/drawers.ts";
import { escapeLine } from "../syntax/org/escape.ts";
import { withSetupFiles } from "../syntax/org/keywords.ts";
import { type KeywordLine, keywordOf, OrgScan, orgScanOf } from "../syntax/org/scan.ts";
import { lineEnd, LineIndex, lineSpan, lineStart, skipBlanks } from "../text/lines.ts";
import { applySplices, replaceSpan, type Splice } from "../text/splice.ts";
import type { Conversion } from "./conversion.ts";

const PATH = /^("[^"]*"|\S+)(.*)/s;
const OPTION = /(?:^|\s):(lines|minlevel|only-contents)[ \t]+("[^"]*"|\S+)/g;
/** Keywords that would act at the place where a set-up file's lines are put. */
const NO_SETTING = /^(?:SETUPFILE|INCLUDE|CALL|NAME|HEADERS?|CAPTION|RESULTS.*|TBLFM|END)$/;
const MOST_INCLUDES = 10_000;

/** The splices that put what a note includes in its place. */
export async function expandIncludes(conversion: Conversion, text: string): Promise<Splice[]> {
  const { paths, notes } = conversion.session;
  let count = 0;
  let size = 0;

  /** `chain` names the includes that led here. */
  async function expand(file: string, text: string, chain: readonly string[]): Promise<Splice[]> {
    if (!/#\+(?:include|setupfile):/i.test(text)) return [];
    const note = await notes.parse(file, text, "included.org");
    const { keywords } = orgScanOf(note);
    const setups = await setupTexts(conversion, file, keywords);
    const index = new LineIndex(text);
    const splices: Splice[] = [];
    for (const { key, value, start } of keywords) {
      const line = lineSpan(text, start);
      if (key === "SETUPFILE") splices.push(replaceSpan(line, setups.get(start) ?? ""));
      if (key !== "INCLUDE" || value === "") continue;
      const heading = headingAt(note, index.placeOf(start).line);
      const content = heading?.shelved
        ? ""
        : await included(file, text.slice(line.start, line.end - 1), heading?.level ?? 0, chain);
      splices.push(replaceSpan(line, content));
    }
    return splices;
  }

  async function included(
    from: string,
    line: string,
    level: number,
    chain: readonly string[],
  ): Promise<string> {
    const [, quoted, rest] = PATH.exec(keywordOf(line)!.value)!;
    const indent = indentOf(line);
    const [path, search] = quoted.replace(/^"|"$/g, "").split("::") as [string, string?];
    const place = { file: paths.shown(from), excerpt: line };
    const refuse = (message: string, details: ErrorDetails): never => {
      throw new RefusalError(message, { ...place, ...details });
    };
    if (/^[a-z]+:\/\//i.test(path)) {
      conversion.warnOfUrl(path);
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
    const lines = splitLines(part).slice(Math.max(0, first - 1), last ? last - 1 : undefined);
    const text = prefixLines(lines, "");

    const wrapper = rest.replace(OPTION, "").trim();
    const [block] = wrapper.split(/\s/);
    const wrapped = (body: string) =>
      block ? `${indent}#+begin_${wrapper}\n${body}${indent}#+end_${block}\n` : body;
    if (/^(?:src|example|export)$/i.test(block)) {
      return wrapped(prefixLines(lines.map(escapeLine), ""));
    }

    const name = [paths.shown(file), search, options.get("lines")].filter(Boolean).join("::");
    if (chain.includes(name)) {
      refuse(`The includes form a cycle: ${[...chain, name].join(" → ")}`, {
        remedy: "Remove one of them.",
      });
    }
    const serial = count;
    const body = applySplices(text, await expand(file, text, [...chain, name]));
    const rebase = (path: string) => linkPath(paths, from, paths.resolve(path, file));
    return wrapped(adopted(body, Number(options.get("minlevel")) || level + 1, serial, rebase));
  }

  return await expand(conversion.file, text, [paths.shown(conversion.file)]);
}

/** The keyword lines that stand for each `#+SETUPFILE` of a file, by its offset. */
async function setupTexts(
  conversion: Conversion,
  file: string,
  keywords: readonly KeywordLine[],
): Promise<Map<number, string>> {
  const { paths, notes } = conversion.session;
  const own = keywords.filter(({ key }) => key === "SETUPFILE");
  // A file outside the notebook needs consent, and may name further ones once it has that.
  const named = new Set<string>();
  for (let allowed = 0;; allowed = named.size) {
    const faults: Diagnostic[] = [];
    const readBeside = (path: string, from: string) => {
      const other = paths.resolve(path, from);
      const isNew = !paths.inside(other) && !named.has(other);
      if (isNew) named.add(other);
      const text = isNew ? null : notes.text(other);
      return text === null ? null : { file: other, text };
    };
    const lines = withSetupFiles(own, { file, readBeside }, (_, fault) => faults.push(fault)) ?? [];
    for (const other of named) await conversion.allow(other);
    if (named.size > allowed) continue;

    for (const { message, remedy = "" } of faults) conversion.warn(message, remedy);
    const texts = new Map<number, string>();
    for (const { key, value, start } of lines) {
      if (key === "SETUPFILE" && value !== "") conversion.warnOfUrl(value);
      if (!NO_SETTING.test(key)) texts.set(start, `${texts.get(start) ?? ""}#+${key}: ${value}\n`);
    }
    return texts;
  }
}

/** A heading's subtree, or a named table or block. */
async function searched(
  { session }: Conversion,
  text: string,
  search: string,
  onlyContents: boolean,
): Promise<string | null> {
  const note = await session.notes.parse("included.org", text);
  const { keywords, enclosures } = orgScanOf(note);
  const named = keywords.find(({ key, value }) => key === "NAME" && value === search);
  if (!named) {
    const item = headingNamed(note, search);
    return item &&
      text.slice(onlyContents ? headOf(text, item.start).bodyStart : item.start, item.end);
  }
  let body = named.end + 1;
  for (const { start, end } of keywords) if (skipBlanks(text, body) === start) body = end + 1;
  const block = enclosures.find(({ start }) => start === body);
  const gap = text.slice(body).search(/\n[ \t]*\n/);
  const content = block?.content ?? { start: body, end: gap < 0 ? text.length : body + gap + 1 };
  return onlyContents
    ? text.slice(content.start, content.end)
    : text.slice(lineStart(text, named.start), block?.end ?? lineEnd(text, content.end) + 1);
}

/** Included Org text in its new place: at another level, with its own footnotes and links. */
function adopted(
  text: string,
  level: number,
  serial: number,
  rebase: (path: string) => string,
): string {
  const lines = new OrgScan(text).proseLines({ verse: true });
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
