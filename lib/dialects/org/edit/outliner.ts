/** Moves subtrees, in which only the stars change, and files them in Org's archive locations. */
import { RefusalError } from "../../../errors/errors.ts";
import type {
  Archived,
  ArchivePlace,
  CutSubtree,
  Edit,
  EditContext,
  Outliner,
} from "../../../model/dialect.ts";
import { categoryOf, descendantsOf, endOfNote } from "../../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../../model/parsed.ts";
import { headingAt } from "../../../syntax/org/heading.ts";
import { withoutLinks } from "../../../syntax/org/inline.ts";
import { levelAt, nextHeading } from "../../../syntax/org/scan.ts";
import { formatStampText } from "../../../syntax/org/timestamp_write.ts";
import { cleanText, endOfContent } from "../../../text/lines.ts";
import {
  applySplices,
  insertAt,
  replaceSpan,
  type Span,
  type Splice,
} from "../../../text/splice.ts";
import type { Day } from "../../../time/civil.ts";
import { archivePlaceOf } from "../archive_location.ts";
import { strftime } from "../../../time/strftime.ts";
import { addHeading, appendTo, childLevel, levelStep } from "./add.ts";
import { toggle } from "./checkboxes.ts";
import {
  entryOf,
  indentUnder,
  inherited,
  type OrgSection,
  preambleOf,
  settingsOf,
} from "./entry.ts";
import { tagSplices } from "./headline.ts";
import { joinList } from "./join_list.ts";
import { loggingOf, logSplice, nowStamp } from "./logging.ts";
import { propertySplices } from "./properties.ts";

function starSplice({ start, level }: Pick<ParsedItem, "start" | "level">, by: number): Splice {
  return { start, end: start + level, text: "*".repeat(level + by) };
}

/** A subtree's text at another level, after `edits` of the note that it is in. */
function subtreeText(
  { note, item }: CutSubtree,
  level: number,
  edits: readonly Splice[] = [],
): string {
  const stars = [item, ...descendantsOf(note, item)]
    .map((heading) => starSplice(heading, level - item.level));
  const splices = [...edits, ...stars]
    .map(({ start, end, text }) => ({ start: start - item.start, end: end - item.start, text }));
  return applySplices(note.text.slice(item.start, item.end), splices);
}

function shift(context: EditContext, item: ParsedItem, by: -1 | 1, only: boolean): Edit {
  const stars = Math.max(by * levelStep(context), 1 - item.level);
  if (stars === 0) {
    throw new RefusalError("A heading of level 1 cannot be promoted", {
      remedy: "Name a deeper heading, or move this one with move or refile.",
    });
  }
  const headings = only ? [item] : [item, ...descendantsOf(context.note, item)];
  return { splices: headings.map((heading) => starSplice(heading, stars)) };
}

/** The heading of a Local Variables block stays last. */
function runs(note: ParsedNote, siblings: readonly ParsedItem[]): ParsedItem[][] {
  return [siblings.filter(({ start }) => start < endOfNote(note))];
}

/** Where siblings differ in level, each takes that of its new place, or it would be adopted. */
function reorder({ note }: EditContext, siblings: readonly ParsedItem[]): Edit {
  const places = siblings.toSorted((a, b) => a.start - b.start);
  const splices = places.flatMap((place, i) => {
    const item = siblings[i];
    return item === place ? [] : [replaceSpan(place, subtreeText({ note, item }, place.level))];
  });
  return { splices };
}

function cut(_context: EditContext, item: ParsedItem): Edit {
  return { splices: [replaceSpan(item, "")], item: null };
}

function paste(
  context: EditContext,
  parent: ParsedItem | null,
  cutSubtrees: readonly CutSubtree[],
): Edit {
  const { keywords } = settingsOf(context).workflow;
  const unknown = new Set<string>();
  const texts = cutSubtrees.map(({ note, item }) => {
    for (const { keyword } of descendantsOf(note, item)) {
      if (keyword !== null && !keywords.has(keyword)) unknown.add(keyword);
    }
    // What is logged is for the new place to say.
    const entry = {
      ...entryOf({ ...context, note }, item),
      settings: settingsOf(context),
      indent: indentUnder(context, childLevel(context, parent)),
    };
    const logs = loggingOf(entry).on.refile
      ? [logSplice(entry, `Refiled on ${nowStamp(entry)}`)]
      : [];
    return subtreeText({ note, item }, childLevel(context, parent), logs);
  });
  const notices = Array.from(
    unknown,
    (keyword) =>
      `${keyword} is no keyword in ${context.note.file}, so there it is part of a title.`,
  );
  return { ...appendTo(context, parent, texts.join("")), notices };
}

/** What comes before the text's first heading joins the parent's own body, above its children. */
function insert(context: EditContext, parent: ParsedItem | null, typed: string): Edit {
  const text = cleanText(typed);
  const headings: { start: number; level: number }[] = [];
  let start = levelAt(text, 0) > 0 ? 0 : nextHeading(text, 0);
  const prose = text.slice(0, start);
  for (; start < text.length; start = nextHeading(text, start)) {
    headings.push({ start, level: levelAt(text, start) });
  }
  const own = parent && { start: parent.start, end: parent.start + parent.text.length };
  const bodyEnd = own ? endOfContent(context.note.text, own) : endOfNote(context.note);
  const splices = prose === "" ? [] : [insertAt(bodyEnd, prose)];
  if (headings.length === 0) return { splices };

  const top = headings.reduce((least, { level }) => Math.min(least, level), Infinity);
  const by = childLevel(context, parent) - top;
  const moved = applySplices(text, headings.map((heading) => starSplice(heading, by)));
  const edit = appendTo(context, parent, moved.slice(prose.length));
  return { ...edit, splices: [...splices, ...edit.splices] };
}

/** A heading on the way to the archived entry. */
interface Step {
  readonly level: number;
  readonly title: string;
  /** Part of a date tree, which is kept in order. */
  readonly dated: boolean;
}

const DATE_TREE = ["%Y", "%Y-%m %B", "%Y-%m-%d %A"];

function archivePlace(context: EditContext, item: ParsedItem): ArchivePlace {
  const own = inherited(entryOf(context, item), "ARCHIVE");
  return archivePlaceOf(context.note.file, own, context.settings);
}

function archive(
  context: EditContext,
  place: ArchivePlace,
  cutSubtrees: readonly CutSubtree[],
): Archived[] {
  const { note, now } = context;
  const dated = place.heading?.startsWith("datetree/");
  const days = Map.groupBy(cutSubtrees, ({ item }) => dated && item.closed?.day || now.today);
  const routes = new Map<string, Route>();
  // In the order of days, the subtrees that share a gap or a new heading follow each other.
  const planned = [...days].sort(([a], [b]) => a - b).flatMap(([day, own]) => {
    const route = routeTo(context, stepsOf(context, place.heading, day), routes);
    return own.map((cutSubtree) => ({ cutSubtree, ...route }));
  });
  return planned.map(({ cutSubtree, steps, parent, found, gap }, i) => {
    const sameFile = note.file === cutSubtree.note.file;
    const { item } = cutSubtree;
    const unchanged = sameFile && note.text === cutSubtree.note.text;
    if (unchanged && parent && item.start <= parent.start && parent.start < item.end) {
      throw new RefusalError("This subtree holds the heading that it would be archived under", {
        remedy: "Archive its entries one by one, or give it another ARCHIVE location.",
      });
    }
    const [previous, next] = [planned[i - 1], planned[i + 1]]
      .map((other) => other?.gap.end === gap.end ? other : null);
    const made = previous ? sharedSteps(previous.steps, steps) : 0;
    const headings = steps.slice(Math.max(found, made))
      .map((step) => `${"*".repeat(step.level)} ${step.title}\n`).join("");
    const header = note.text === "" && i === 0
      ? `#    -*- mode: org -*-\n\n\nArchived entries from file ${cutSubtree.note.file}\n\n`
      : "";
    const lead = `${header}\n${headings && `${headings}\n`}`;

    const level = steps.length > 0 ? steps.at(-1)!.level + levelStep(context) : 1;
    const entry = {
      ...entryOf({ ...context, note: cutSubtree.note }, item),
      indent: indentUnder(context, level),
    };
    const subtree = subtreeText(cutSubtree, level, provenance(entry, sameFile));
    const whole = { start: 0, end: subtree.length };
    const nested = next && (next.parent || sharedSteps(steps, next.steps) > 0);
    const text = lead + (nested ? subtree.slice(0, endOfContent(subtree, whole)) : subtree);
    const splice = { start: previous ? gap.end : gap.start, end: gap.end, text };
    return { cutSubtree, edit: { splices: [splice], item: { splice, offset: lead.length } } };
  });
}

/** The last heading on the way that is there already, how many steps that is, and the gap in it. */
interface Route {
  readonly parent: ParsedItem | null;
  readonly found: number;
  readonly gap: Span | null;
}

/** Days share their year and month, so `known` keeps each step's route for the next. */
function routeTo(context: EditContext, steps: readonly Step[], known: Map<string, Route>) {
  let route: Route = { parent: null, found: 0, gap: null };
  for (const step of steps) {
    const { parent, found, gap } = route;
    if (gap) break;
    const key = `${parent?.start} ${step.title}`;
    if (!known.has(key)) {
      const next = findStep(context, parent, step);
      const missing = next ? null : gapAt(context, parent, step);
      known.set(key, { parent: next ?? parent, found: next ? found + 1 : found, gap: missing });
    }
    route = known.get(key)!;
  }
  return { ...route, steps, gap: route.gap ?? gapAt(context, route.parent, undefined) };
}

function sharedSteps(a: readonly Step[], b: readonly Step[]): number {
  const differs = a.findIndex(({ title }, i) => title !== b[i].title);
  return differs < 0 ? a.length : differs;
}

/** Under a heading, one blank line takes the place of those that were there. */
function gapAt(
  { note }: EditContext,
  parent: ParsedItem | null,
  missing: Step | undefined,
): Span {
  const later = missing?.dated && siblingsAt(note, parent, missing)
    .find(({ title }) => /^\d{4}\b/.test(title) && title > missing.title);
  const end = later ? later.start : parent?.end ?? endOfNote(note);
  if (!parent) return { start: end, end };
  return { start: endOfContent(note.text, { start: parent.start, end }), end };
}

function siblingsAt(note: EditContext["note"], parent: ParsedItem | null, { level }: Step) {
  return (parent ? descendantsOf(note, parent) : note.items).filter((item) => item.level === level);
}

/** The heading may carry tags. */
function findStep(context: EditContext, parent: ParsedItem | null, step: Step): ParsedItem | null {
  const { note } = context;
  const { keywords } = settingsOf(context).workflow;
  return siblingsAt(note, parent, step).find(({ start }) => {
    const { keywordSpan, tagsSpan } = headingAt(note.text, start, keywords);
    const upTo = (end: number) => note.text.slice(keywordSpan.start, end).trim();
    return upTo(tagsSpan.start) === step.title || upTo(tagsSpan.end) === step.title;
  }) ?? null;
}

/** `* Heading`, `datetree/`, or `datetree/* Heading` beneath the day. */
function stepsOf(context: EditContext, heading: string | null, day: Day): Step[] {
  const rest = heading?.replace(/^datetree\//, "") ?? "";
  const formats = heading?.startsWith("datetree/") ? DATE_TREE : [];
  const titles = formats.map((format) => strftime(format, { day, time: null }));
  const steps = titles.map((title, i) => ({
    level: 1 + i * levelStep(context),
    title,
    dated: true,
  }));
  const stars = levelAt(rest, 0);
  const title = rest.slice(stars).trim();
  const level = titles.length * levelStep(context) + Math.max(1, stars);
  return title === "" ? steps : [...steps, { level, title, dated: false }];
}

/** As in Emacs, an entry that stays in its file also keeps its inherited tags as its own. */
function provenance(entry: OrgSection, sameFile: boolean): Splice[] {
  const { item, context: { note, now } } = entry;
  const tags = item.tags.filter((tag) => !item.ownTags.includes(tag));
  const values: [string, string][] = [
    ["ARCHIVE_TIME", formatStampText(now)],
    ["ARCHIVE_FILE", note.file],
    ["ARCHIVE_OLPATH", item.path.map(withoutLinks).join("/")],
    ["ARCHIVE_CATEGORY", categoryOf(item)],
    ["ARCHIVE_TODO", item.keyword ?? ""],
    ["ARCHIVE_ITAGS", tags.join(" ")],
  ];
  return [
    ...sameFile && tags.length > 0 ? tagSplices(entry, [...tags, ...item.ownTags]) : [],
    ...propertySplices(entry, values.filter(([, value]) => value !== "")),
  ];
}

export const outliner: Outliner = {
  shift,
  runs,
  reorder,
  cut,
  paste,
  insert,
  joinList,
  toggleOutside: (context, line) => toggle(preambleOf(context), line),
  addHeading,
  archivePlace,
  archive,
};
