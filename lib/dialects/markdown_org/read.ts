/** markdown-org-extract's items: `## TODO [#A] Title` with `` `SCHEDULED: <2026-03-10 Tue>` ``. */
import { propertyOf } from "../../model/item_facts.ts";
import { newItem, priorityRankOf } from "../../model/new_item.ts";
import type { ClockEntry, ParsedItem, Stamp } from "../../model/parsed.ts";
import { maskCode, textWithout } from "../../syntax/markdown/inline.ts";
import { spacedKeywords } from "../../syntax/org/heading.ts";
import { momentOf, toClockEntry, toStamp } from "../../syntax/org/timestamp.ts";
import type { Span } from "../../text/splice.ts";
import type { Day } from "../../time/civil.ts";
import { dayAt } from "../../time/iso.ts";
import { type Keyword, setKeyword, type Workflow, workflowOf } from "../keywords.ts";
import {
  checkStamp,
  type Fault,
  impossibleDate,
  type ItemReader,
  putProperty,
  type Source,
  warn,
} from "../markdown/reader.ts";
import { type Body, bodyUnder, type Property } from "./body.ts";

export const reader: ItemReader = {
  kind: "heading",
  read,
  checker: () => import("./check.ts"),
  assistant: () => import("./assistant.ts"),
};

function read(source: Source, index: number): ParsedItem {
  const { text, context } = source;
  const block = source.blocks[index];
  const item = newItem(context.file, "markdown-org", block.line, block.start, block.level);
  const written = text.slice(block.textStart, block.textEnd);
  const { keyword, priority, title } = parseHeading(written, workflowOf(context.settings));
  item.title = title;
  if (keyword) setKeyword(item, keyword);
  if (priority) {
    item.priority = priority.value;
    item.priorityRank = priorityRankOf(priority.value);
  }
  const body = bodyUnder(source, index);
  if (body) {
    readStamps(source, item, body);
    if (body.properties.length > 0) readProperties(source, item, body.properties);
  }
  return item;
}

function readStamps(source: Source, item: ParsedItem, body: Body): void {
  const stamps: Stamp[] = [];
  for (const { label, range, holder: { line } } of body.planning) {
    const { first, last } = range;
    checkStamp(source, first, line);
    checkStamp(source, last, line);
    if (label === "CLOSED") item.closed ??= momentOf(first);
    else if (label === "CREATED") item.created ??= momentOf(first);
    else if (!first.active) item.noted ??= momentOf(first);
    else {
      const stamp = label
        ? toStamp({ first, last: null }, label === "DEADLINE" ? "deadline" : "scheduled", line)
        : toStamp(range, "event", line);
      if (stamp) stamps.push(stamp);
    }
  }
  item.stamps = stamps;
  const repeating = stamps.filter((stamp) => stamp.repeat !== null);
  item.repeat = (repeating.find((stamp) => stamp.kind !== "event") ?? repeating[0])?.repeat ?? null;

  const clocks: ClockEntry[] = [];
  for (const clock of body.clocks) {
    checkStamp(source, clock.from, clock.holder.line);
    checkStamp(source, clock.to, clock.holder.line);
    const entry = toClockEntry(clock, clock.holder.line);
    if (entry) clocks.push(entry);
  }
  item.clocks = clocks;
}

function readProperties(source: Source, item: ParsedItem, properties: readonly Property[]): void {
  const report = (property: Property, fault: Fault) =>
    warn(source, property.line, { start: property.valueStart, end: property.end - 1 }, fault);
  for (const property of properties) {
    if (property.key !== "") putProperty(item, property.key, property.value);
    else {
      report(property, {
        rule: "bad-property",
        message: "This line of an org-properties block has no key",
        remedy: "Write it as KEY: value.",
      });
    }
  }
  item.id = propertyOf(item, "ID") || null;
  item.category = propertyOf(item, "CATEGORY") || null;
  item.habit = propertyOf(item, "STYLE") === "habit";

  const named = (key: string) => properties.findLast((property) => property.key === key);
  const daysOf = (property: Property | undefined): Day[] =>
    (property?.value.split(/[\s,]+/) ?? []).flatMap((word) => {
      if (word === "" || /^\d\d?:\d\d(?::\d\d)?$/.test(word)) return [];
      const day = word.length === 10 || word[10] === "T" ? dayAt(word, 0) ?? null : null;
      if (day === null) report(property!, impossibleDate(word));
      return day ?? [];
    });
  item.excludedDays = [...new Set(daysOf(named("EXDATE")))];
  const series = named("SERIES_ID");
  const occurrence = named("RECURRENCE_ID");
  const [day] = daysOf(occurrence);
  if (series?.value && day !== undefined) item.replaces = { id: series.value, day };
  else if (series ?? occurrence) {
    report((occurrence ?? series)!, {
      rule: "bad-property",
      message: "SERIES_ID and RECURRENCE_ID replace an occurrence only as a pair",
      remedy: "Give the ID of the series in one, and the date of the occurrence in the other.",
    });
  }
}

type Cookie = Span & { readonly value: string };

export interface Heading {
  readonly keyword: Keyword | null;
  /** Where the keyword's name starts: after the `**` of `**TODO**`. */
  readonly keywordStart: number;
  /** Where the keyword ends with its emphasis; 0 without a keyword. */
  readonly keywordEnd: number;
  readonly priority: Cookie | null;
  readonly title: string;
}

const FIRST_WORD = /^(\*{1,3}|_{1,3}|)([^\s*]{1,64}?)\1(?=\s)/;
export const PRIORITY = /\[#([A-Z]|[1-5]?\d|6[0-4])\]/;

/** The priorities in a text. The first is the one that counts. */
export function cookiesIn(text: string): Cookie[] {
  return Array.from(
    maskCode(text).matchAll(new RegExp(PRIORITY, "g")),
    ({ index, 0: cookie, 1: value }) => ({ start: index, end: index + cookie.length, value }),
  );
}

/** What may be a heading's keyword, and the `**` or `_` around it. */
function leadingWords(text: string, { keywords }: Workflow): [emphasis: string, name: string] {
  for (const name of spacedKeywords(keywords)) {
    const [emphasis] = /^(?:\*{1,3}|_{1,3}|)/.exec(text)!;
    const written = emphasis + name + emphasis;
    if (text.startsWith(written) && /\s/.test(text.charAt(written.length))) return [emphasis, name];
  }
  const [, emphasis = "", name = ""] = FIRST_WORD.exec(text) ?? [];
  return [emphasis, name];
}

/** Reads the text of a heading: `TODO [#A] Title`. Spans count in that text. */
export function parseHeading(text: string, workflow: Workflow): Heading {
  const [emphasis, name] = leadingWords(text, workflow);
  const keyword = workflow.keywords.get(name) ?? null;
  const keywordStart = keyword ? emphasis.length : 0;
  const keywordEnd = keyword ? name.length + 2 * emphasis.length : 0;
  const priority = text.includes("[#") ? cookiesIn(text)[0] ?? null : null;
  const marks: Span[] = [{ start: 0, end: keywordEnd }];
  if (priority) marks.push(priority);
  return { keyword, keywordStart, keywordEnd, priority, title: textWithout(text, marks) };
}
