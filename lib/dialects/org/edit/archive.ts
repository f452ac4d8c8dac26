/** Org's archive locations, `FILE::HEADING`, and what an archived entry remembers of its place. */
import { RefusalError } from "../../../errors/errors.ts";
import type { ArchivePlace, Clipping, Edit, EditContext } from "../../../model/dialect.ts";
import { parentOf } from "../../../model/item_facts.ts";
import { endOfContent } from "../../../model/lines.ts";
import type { ParsedItem } from "../../../model/parsed.ts";
import type { Span, Splice } from "../../../model/splice.ts";
import type { Day } from "../../../time/civil.ts";
import { strftime } from "../../../time/strftime.ts";
import { formatStampText } from "../../org_syntax/timestamp_write.ts";
import { headingAt, levelAt } from "../heading.ts";
import { withoutLinks } from "../inline.ts";
import { descendantsOf, type Entry, entryOf, inherited, settingsOf } from "./entry.ts";
import { tagSplices } from "./headline.ts";
import { propertySplices } from "./properties.ts";
import { levelStep, subtreeText } from "./subtrees.ts";

/** A heading on the way to the archived entry. */
interface Step {
  readonly level: number;
  readonly title: string;
  /** Part of a date tree, which is kept in order. */
  readonly dated: boolean;
}

const DATE_TREE = ["%Y", "%Y-%m %B", "%Y-%m-%d %A"];

export function archivePlace(context: EditContext, item: ParsedItem): ArchivePlace {
  const location = inherited(entryOf(context, item), "ARCHIVE") ?? "%s_archive::";
  const split = location.indexOf("::");
  if (split < 0) {
    throw new RefusalError(`The archive location "${location}" has no ::`, {
      remedy: "Write it as FILE::HEADING, where either part may be empty, such as old.org::",
    });
  }
  const source = context.note.file;
  const folder = source.slice(0, source.lastIndexOf("/") + 1);
  const [file, heading] = [location.slice(0, split), location.slice(split + 2)]
    .map((part) => part.trim().replaceAll("%s", () => source.slice(folder.length)));
  const absolute = /^(?:~?\/|[A-Za-z]:[\\/])/.test(file);
  return { file: file === "" ? source : absolute ? file : folder + file, heading: heading || null };
}

export function archive(context: EditContext, place: ArchivePlace, clipping: Clipping): Edit {
  const { note } = context;
  const { item } = clipping;
  const sameFile = note.file === clipping.note.file;
  const steps = stepsOf(context, place.heading, item.closed?.day ?? context.now.today);
  const level = steps.length > 0 ? steps.at(-1)!.level + levelStep(context) : 1;
  const entry = entryOf({ ...context, note: clipping.note }, item);
  const subtree = subtreeText(clipping, level, provenance(entry, sameFile));

  let parent: ParsedItem | null = null;
  let found = 0;
  for (; found < steps.length; found++) {
    const next = findStep(context, parent, steps[found]);
    if (!next) break;
    parent = next;
  }
  if (
    note.text === clipping.note.text && sameFile && parent && item.start <= parent.start &&
    parent.start < item.end
  ) {
    throw new RefusalError("This subtree holds the heading that it would be archived under", {
      remedy: "Archive its entries one by one, or give it another ARCHIVE location.",
    });
  }
  const missing = steps.slice(found);
  const header = note.text === ""
    ? `#    -*- mode: org -*-\n\n\nArchived entries from file ${clipping.note.file}\n\n`
    : "";
  const headings = missing.map((step) => `${"*".repeat(step.level)} ${step.title}\n`).join("");
  const lead = `${header}\n${headings && `${headings}\n`}`;
  const { start, end } = gapAt(context, parent, missing[0]);
  // Plain insertions may be applied together, so one that makes headings takes in a newline.
  const taken = headings !== "" && start > 0 ? "\n" : "";
  const splice = { start: start - taken.length, end, text: taken + lead + subtree };
  return { splices: [splice], item: { splice, offset: taken.length + lead.length } };
}

/** Under a heading, one blank line takes the place of those that were there. */
function gapAt(
  { note }: EditContext,
  parent: ParsedItem | null,
  missing: Step | undefined,
): Span {
  const later = missing?.dated && siblingsAt(note, parent, missing)
    .find(({ title }) => /^\d{4}\b/.test(title) && title > missing.title);
  const end = later ? later.start : parent?.end ?? note.text.length;
  if (!parent) return { start: end, end };
  return { start: endOfContent(note.text, { start: parent.start, end }), end };
}

function siblingsAt(note: EditContext["note"], parent: ParsedItem | null, { level }: Step) {
  return (parent ? descendantsOf(note, parent) : note.items).filter((item) => item.level === level);
}

/** The heading may carry tags. */
function findStep(context: EditContext, parent: ParsedItem | null, step: Step): ParsedItem | null {
  const { note } = context;
  return siblingsAt(note, parent, step).find(({ start }) => {
    const { keywordSpan, tagsSpan } = headingAt(note.text, start, settingsOf(context).workflow);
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
function provenance(entry: Entry, sameFile: boolean): Splice[] {
  const { item, settings, context: { note, now } } = entry;
  const tags = (parentOf(note, item)?.tags ?? settings.tags)
    .filter((tag) => !item.ownTags.includes(tag));
  const values: [string, string][] = [
    ["ARCHIVE_TIME", formatStampText(now)],
    ["ARCHIVE_FILE", note.file],
    ["ARCHIVE_OLPATH", item.path.map(withoutLinks).join("/")],
    ["ARCHIVE_CATEGORY", item.category ?? note.file.split("/").at(-1)!.replace(/\.[^.]*$/, "")],
    ["ARCHIVE_TODO", item.keyword ?? ""],
    ["ARCHIVE_ITAGS", tags.join(" ")],
  ];
  return [
    ...sameFile && tags.length > 0 ? tagSplices(entry, [...tags, ...item.ownTags]) : [],
    ...propertySplices(entry, values.filter(([, value]) => value !== "")),
  ];
}
