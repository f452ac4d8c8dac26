/** Changes to a heading's own line. The gap before its tags stays as it is. */
import { RefusalError } from "../../../errors/errors.ts";
import type { Edit } from "../../../model/dialect.ts";
import { priorityRankOf } from "../../../model/new_item.ts";
import { skipBlanks, trimBlanks } from "../../../text/lines.ts";
import { insertAt, replaceSpan, type Span, type Splice } from "../../../text/splice.ts";
import type { FileSettings } from "../file_settings.ts";
import {
  type Cookie,
  cookiesIn,
  ESCAPE,
  type Heading,
  tagsIn,
} from "../../../syntax/org/heading.ts";
import type { OrgSection } from "./entry.ts";
import { endsLikeTags, escapeNotices, escapeTitle, leadingEscape } from "./escape.ts";

export function keywordSplices(entry: OrgSection, keyword: string | null): Splice[] {
  const { heading } = entry;
  if (keyword === entry.item.keyword) return [];
  return partSplices(entry, heading.keywordSpan, keyword, { ...heading, keyword });
}

export function setPriority(entry: OrgSection, typed: string | null): Edit {
  const { heading } = entry;
  const priority = typed === null ? null : checkedPriority(typed, entry.settings);
  if (priority === heading.priority) return { splices: [] };
  const cookie = priority && `[#${priority}]`;
  return { splices: partSplices(entry, heading.prioritySpan, cookie, { ...heading, priority }) };
}

/** Sets or removes the keyword or the priority, which `after` describes. */
function partSplices(
  entry: OrgSection,
  span: Span,
  word: string | null,
  after: Pick<Heading, "keyword" | "priority">,
): Splice[] {
  const { text, heading, settings } = entry;
  if (word !== null && span.end > span.start) return [replaceSpan(span, word)];
  if (word !== null) {
    const before = text[span.start - 1] === " " ? "" : " ";
    return [insertAt(span.start, before + word + (span.start < heading.end ? " " : ""))];
  }
  const end = skipBlanks(text, span.end);
  const stars = heading.start + heading.level + 1;
  const start = end === heading.end ? trimBlanks(text, stars, span.start) : span.start;
  const escape = leadingEscape(titleText(entry), after, settings.workflow);
  return [{ start, end, text: escape }];
}

export function checkedPriority(typed: string, { priorities }: FileSettings): string {
  const [highest, lowest] = priorities;
  const rank = /^(?:[A-Z]|\d\d?)$/.test(typed) ? priorityRankOf(typed) : NaN;
  const alike = /\d/.test(typed) === /\d/.test(highest);
  if (alike && rank >= priorityRankOf(highest) && rank <= priorityRankOf(lowest)) {
    return /\d/.test(typed) ? String(rank) : typed;
  }
  throw new RefusalError(`"${typed}" is not a priority of this file`, {
    remedy: `Give one from ${highest} to ${lowest}, or set others with a line such as ` +
      '"#+PRIORITIES: A E C" or "#+PRIORITIES: 1 9 5".',
  });
}

export function checkedTags(tags: readonly string[]): readonly string[] {
  const bad = tags.find((tag) => tag.includes(":") || tagsIn(`:${tag}:`).length === 0);
  if (bad === undefined) return tags;
  throw new RefusalError(`"${bad}" cannot be a tag in an Org file`, {
    remedy: "Use letters, digits, _, @, # and % only.",
  });
}

export function addTags(entry: OrgSection, tags: readonly string[]): Edit {
  const known = new Set(entry.heading.tags.map((tag) => tag.normalize()));
  const added = new Set(checkedTags(tags).filter((tag) => !known.has(tag.normalize())));
  return { splices: added.size > 0 ? tagSplices(entry, [...entry.heading.tags, ...added]) : [] };
}

export function removeTags(entry: OrgSection, tags: readonly string[]): Edit {
  const gone = new Set(tags.map((tag) => tag.normalize()));
  const own = entry.heading.tags;
  const kept = own.filter((tag) => !gone.has(tag.normalize()));
  const notices = entry.item.tags.filter((tag) => gone.has(tag.normalize()) && !own.includes(tag))
    .map((tag) => `The tag ${tag} is inherited. Remove it from the ancestor or from #+FILETAGS.`);
  return { splices: kept.length < own.length ? tagSplices(entry, kept) : [], notices };
}

/** Gives a heading exactly these tags. */
export function tagSplices(entry: OrgSection, tags: readonly string[]): Splice[] {
  const { text, heading: { start, level, tagsSpan } } = entry;
  const stars = start + level + 1;
  if (tags.length === 0) {
    const escape = endsLikeTags(titleText(entry)) ? ESCAPE : "";
    return [{ start: trimBlanks(text, stars, tagsSpan.start), end: tagsSpan.end, text: escape }];
  }
  const gap = tagsSpan.start === tagsSpan.end && text[tagsSpan.start - 1] !== " " ? " " : "";
  return [replaceSpan(tagsSpan, `${gap}:${tags.join(":")}:`)];
}

/** Cookies at either end of the old title stay, unless the new one brings its own. */
export function rename(entry: OrgSection, typed: string): Edit {
  const { text, heading, settings } = entry;
  const title = escapeTitle(typed, titleText(entry));
  const bringsCookie = cookiesIn(title, { start: 0, end: title.length }).length > 0;
  const cookies = bringsCookie ? [] : cookiesIn(text, heading.titleSpan);
  const span = wordsSpan(text, heading.titleSpan, cookies);
  const leads = span.start === heading.titleSpan.start;
  let written = (leads ? leadingEscape(title, heading, settings.workflow) : "") + title;
  if (!/\s/.test(text[span.start - 1])) written = ` ${written}`;
  if (!/\s/.test(text[span.end])) written += " ";
  if (written === text.slice(span.start, span.end)) return { splices: [] };
  return { splices: [replaceSpan(span, written)], notices: escapeNotices(written, typed) };
}

function wordsSpan(text: string, { start, end }: Span, cookies: readonly Cookie[]): Span {
  for (const cookie of cookies.toReversed()) {
    if (cookie.end === end) end = trimBlanks(text, start, cookie.start);
  }
  for (const cookie of cookies) {
    if (cookie.start === start && start < end) start = skipBlanks(text, cookie.end);
  }
  return { start, end };
}

function titleText({ text, heading: { titleSpan } }: OrgSection): string {
  return text.slice(titleSpan.start, titleSpan.end);
}
