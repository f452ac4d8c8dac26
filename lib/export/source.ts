/** A note's text, made ready for pandoc. */
import { isInline } from "../blocks/block.ts";
import { documentOf, lineOrigin } from "../blocks/documents.ts";
import { prepareForExport } from "../blocks/for_export.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefusalError } from "../errors/errors.ts";
import { Anchors, linkerOf } from "../links/anchors.ts";
import { Resolver } from "../links/resolver.ts";
import type { Syntax } from "../model/dialect.ts";
import { ancestorsOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { WrittenLink } from "../model/written_link.ts";
import { headingAt } from "../query/note_outline.ts";
import { missingFile } from "../query/note_place.ts";
import { scanMarkdown } from "../syntax/markdown/scan.ts";
import { keywordsOf } from "../syntax/org/keywords.ts";
import { proseOf } from "../syntax/org/links.ts";
import { orgScanOf } from "../syntax/org/scan.ts";
import { targetsIn } from "../syntax/org/targets.ts";
import { lineEnd, offsetOfLine } from "../text/lines.ts";
import { applySplices, insertAt, replaceSpan, type Span, type Splice } from "../text/splice.ts";
import { type CodeLabel, markCode } from "./code_blocks.ts";
import type { Conversion, Source } from "./conversion.ts";
import { isImage } from "./formats.ts";
import { expandIncludes } from "./includes.ts";
import { literal, restored } from "./literal_text.ts";
import { expandMacros } from "./macros.ts";
import { markdownSource } from "./markdown_source.ts";
import { forPandoc } from "./org_for_pandoc.ts";
import { leftOut, optionsOf, orgSource } from "./org_source.ts";

/** A link as the resolver takes it, and as messages name it. */
export type PageLink = Pick<WrittenLink, "kind" | "target" | "destination">;

/**
 * Pandoc reads some links differently or not at all, and cannot say which line a heading came from.
 * So each of those links, and each heading's id, is in the text as a link whose URL is a mark.
 */
export interface NoteSource extends Source {
  /** The whole note, with its includes, results and macros, and without marks. */
  readonly note: ParsedNote;
  /** The ids of headings and targets, by their marks. */
  readonly ids: ReadonlyMap<string, MarkedId>;
  readonly codeLabels: readonly CodeLabel[];
  /** The document itself, where it needs no pandoc. */
  readonly document: string | null;
  /** Gives back the note's own text, where pandoc took a marked link for mathematics or code. */
  unmarked(text: string): string;
  /** The link behind a URL in pandoc's tree. With `asWritten`, it is the link's whole target. */
  linkTo(url: string, asWritten: boolean): PageLink;
}

interface MarkedId {
  readonly id: string;
  readonly kind: "heading" | "target" | "radio";
}

/** What export does differently for each kind of note. */
interface SyntaxRules {
  /** Brings in text from other notes. `shown` is the part of the text that is exported. */
  includes?(conversion: Conversion, text: string, shown: Span): Promise<Splice[]>;
  macros?(conversion: Conversion, note: ParsedNote): string;
  source(note: ParsedNote, root: ParsedItem | null, writer: string): Source;
  targets?(note: ParsedNote): ReturnType<typeof targetsIn>;
  markCode?: typeof markCode;
  /** The note in its own syntax, where a trip through pandoc would lose too much. */
  asItself?(note: ParsedNote, root: ParsedItem | null): string;
  leftOut?(note: ParsedNote): (item: ParsedItem) => boolean;
  /** A link that has a mark and nothing else. */
  bareLink(mark: string): string;
  /** Puts a mark in place of a link's target; null if pandoc's own reading of the link will do. */
  markLink(note: ParsedNote, link: WrittenLink, mark: string): Splice | null;
  /** The target of a link to which pandoc gave this URL. */
  target(url: string): string;
  /** A heading at the very top is the title of a note that names none. */
  readonly headingIsTitle: boolean;
  /** Raw HTML is a part of the text, and not meant for one format alone. */
  readonly htmlIsText: boolean;
}

const RULES: Readonly<Record<Syntax["name"], SyntaxRules>> = {
  org: {
    includes: expandIncludes,
    macros: expandMacros,
    source(note, root, writer) {
      const source = orgSource(note, root, false);
      return { ...source, text: forPandoc(source.text, writer === "latex") };
    },
    targets: (note) => note.text.includes("<<") ? targetsIn(proseOf(orgScanOf(note))) : [],
    markCode,
    asItself: (note, root) => orgSource(note, root, true).text,
    leftOut(note) {
      const keywords = keywordsOf(note);
      return leftOut(note, null, keywords, optionsOf(keywords));
    },
    bareLink: (mark) => `[[${mark}]]`,
    markLink({ text }, link, mark) {
      const { start, end, label, target, destination } = link;
      // Pandoc reads no link over two lines, and none with a bracket in its description.
      const written = text.slice(start, end).replace(/[ \t]*\n[ \t]*/g, " ");
      const [, own, description] = /^\[\[((?:[^\]\\]|\\.)*)\]\[(.*)\]\]$/.exec(written) ?? [];
      if (label !== null && own) {
        const shown = description.replace(/[[\]]/g, literal);
        return replaceSpan(link, `[[${destination.by === "url" ? own : mark}][${shown}]]`);
      }
      if (destination.by === "url") return replaceSpan(link, written);
      // Pandoc knows an image by its name.
      return text[start] === "[" && isImage(target) ? null : replaceSpan(link, `[[${mark}]]`);
    },
    target: (url) => /^(?:#|[a-z][a-z\d+.-]+:(?!:))/i.test(url) ? url : `file:${url}`,
    headingIsTitle: false,
    htmlIsText: false,
  },
  markdown: {
    includes: async (conversion, text, shown) =>
      /[`~]\s*tasks/.test(text)
        ? (await import("./tasks_blocks.ts")).tasksResults(conversion, text, shown)
        : [],
    source: markdownSource,
    bareLink: (mark) => `[](${mark})`,
    markLink(note, link, mark) {
      const { kind, start, embed, label, target } = link;
      const [first] = scanMarkdown(note).blocks;
      if (kind !== "wiki" || (first.kind === "front-matter" && start < first.end)) return null;
      // Pandoc would make a second link of a URL in the label.
      const name = link.destination.by === "url" ? mark : target.replace(/^#/, "");
      const shown = (label ?? name).replaceAll("|", "\\|");
      return replaceSpan(
        link,
        `${embed && isImage(target.split("#")[0]) ? "![]" : `[${shown}]`}(${mark})`,
      );
    },
    target: (url) => url,
    headingIsTitle: true,
    htmlIsText: true,
  },
};

export function rulesOf(file: string): SyntaxRules {
  return RULES[syntaxNameOf(file)!];
}

/** Whether a line is in a subtree that the note's own document will lack. */
export function isLeftOut(note: ParsedNote, line: number): boolean {
  const test = leftOutTests.getOrInsertComputed(note, () => rulesOf(note.file).leftOut?.(note));
  const heading = headingAt(note, line);
  return Boolean(test && heading && [heading, ...ancestorsOf(note, [heading])].some(test));
}

const leftOutTests = new WeakMap<ParsedNote, ((item: ParsedItem) => boolean) | undefined>();

/** Ends the line of the heading to export, by which it is found after the text has changed. */
const MARK = "\u2063\u2064\u2063";

/** With a `line`, only the subtree of the heading there. */
export async function readSource(conversion: Conversion, line: number | null): Promise<NoteSource> {
  const { session, file, options } = conversion;
  const shown = session.paths.shown(file);
  const rules = rulesOf(file);
  let text = session.notes.text(file);
  if (text === null) throw missingFile(shown);
  let part: Span = { start: 0, end: text.length };
  if (line !== null) {
    const heading = headingAt(await session.notes.parse(file, text), line);
    if (!heading) {
      throw new RefusalError("There is no heading at this line", {
        file: shown,
        line,
        remedy: "Give a line of the subtree to export, or no line for the whole note.",
      });
    }
    text = applySplices(text, [insertAt(text.indexOf("\n", heading.start), MARK)]);
    part = { start: heading.start, end: heading.end + MARK.length };
  }

  // The whole note is prepared, since a subtree can use blocks and macros from outside it.
  const includes = await rules.includes?.(conversion, text, part) ?? [];
  const origin = lineOrigin(text, includes);
  text = applySplices(text, includes);
  if (line !== null) text = await withoutOtherResults(conversion, text);
  const run = options.run === true && !options.dryRun;
  text = await prepareForExport(session, file, text, { run, yes: options.yes, origin });
  if (rules.macros && text.includes("{{{")) {
    text = rules.macros(conversion, await session.notes.parse(file, text));
  }

  const mark = line === null ? -1 : text.indexOf(MARK);
  const note = await session.notes.parse(file, mark < 0 ? text : text.replace(MARK, ""));
  const root = mark < 0 ? null : note.items.findLast(({ start }) => start <= mark)!;
  return await withMarks(conversion, note, root);
}

async function withMarks(
  { session, file, format, writer }: Conversion,
  note: ParsedNote,
  root: ParsedItem | null,
): Promise<NoteSource> {
  const rules = rulesOf(file);
  const kind = syntaxNameOf(file)!;
  const linker = await linkerOf(note);
  const links = new Map<string, PageLink>();
  const ids = new Map<string, MarkedId>();
  const splices = new Map<string, Splice>();
  const resolver = new Resolver(session, []);
  const written = linker.links(note).filter(({ inData }) => !inData);
  for (const each of written) {
    const link = await resolver.readingOf(each, note);
    const mark = `daybook-link:${links.size}`;
    const splice = rules.markLink(note, link, mark);
    if (!splice) continue;
    links.set(mark, { kind: link.kind, target: link.target, destination: link.destination });
    splices.set(mark, splice);
  }
  for (const { offset, id, idSpan } of (await Anchors.of(note)).headings) {
    const mark = `daybook-id:${ids.size}`;
    ids.set(mark, { id: id!, kind: "heading" });
    // The heading of a subtree becomes the title.
    splices.set(
      mark,
      replaceSpan(idSpan!, offset === root?.start ? "" : ` ${rules.bareLink(mark)}`),
    );
  }
  for (const { start, end, id, name, isRadio } of rules.targets?.(note) ?? []) {
    if (written.some((link) => link.start < end && start < link.end)) continue;
    const mark = `daybook-id:${ids.size}`;
    ids.set(mark, { id, kind: isRadio ? "radio" : "target" });
    splices.set(mark, { start, end, text: isRadio ? `[[${mark}][${name}]]` : `[[${mark}]]` });
  }
  const code = rules.markCode?.(note) ?? { splices: [], labels: [] };
  const text = applySplices(note.text, [...splices.values(), ...code.splices]);
  const marked = await session.notes.parse(file, text);
  return {
    ...rules.source(marked, root && marked.items[note.items.indexOf(root)], writer),
    note,
    ids,
    codeLabels: code.labels,
    document: format === kind ? rules.asItself?.(note, root) ?? null : null,
    unmarked(text) {
      for (const mark of text.match(/daybook-(?:link|id):\d+/g) ?? []) {
        const splice = splices.get(mark);
        if (splice) {
          text = text.replace(
            restored(splice.text),
            () => note.text.slice(splice.start, splice.end),
          );
        }
      }
      return text;
    },
    linkTo(url, asWritten) {
      const target = asWritten ? url : rules.target(url);
      return links.get(url) ??
        { kind, target: url, destination: linker.destination(target) };
    },
  };
}

/** Blocks outside the marked subtree can still be referred to, but do not run for their own sake. */
async function withoutOtherResults({ session, file }: Conversion, text: string): Promise<string> {
  const note = await session.notes.parse(file, text);
  const mark = text.indexOf(MARK);
  const root = note.items.findLast(({ start }) => start <= mark)!;
  const { blocks } = documentOf(session, note);
  const outside = blocks.filter(({ start }) => start < root.start || start >= root.end);
  let known = { line: 1, start: 0 };
  return applySplices(
    text,
    outside.map((block) => {
      if (isInline(block)) return replaceSpan(block, "");
      known = { line: block.line, start: offsetOfLine(text, block.line, known) };
      return insertAt(lineEnd(text, known.start), " :exports none");
    }),
  );
}
