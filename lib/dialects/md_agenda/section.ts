/** Changes an item's type, properties and logbook, as md-agenda.nvim's manual describes. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import { isClosed } from "../../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../../model/parsed.ts";
import { blockAt, isSetext } from "../../syntax/markdown/block.ts";
import { lineEnd, lineStart } from "../../text/lines.ts";
import { applySplices, insertAt, replaceSpan, type Splice } from "../../text/splice.ts";
import { type Advance, advance } from "../../time/advance.ts";
import { minuteOf, type Moment } from "../../time/civil.ts";
import { formatDay, formatTime } from "../../time/iso.ts";
import { changeText, NO_CHANGE, setHeading } from "../markdown/line_edits.ts";
import { type LocatedHeading, locateHeading } from "../markdown/locate.ts";
import {
  clampNotices,
  doesNotRepeat,
  keywordAsked,
  keywordFor,
  noNextDate,
  writtenDay,
} from "../markdown/refusals.ts";
import {
  logbooksUnder,
  parseDateValue,
  propertiesUnder,
  type Property,
  propertyNamed,
} from "./body.ts";
import { FIXED_TYPES, type Heading, parseHeading, typeNamed, typeOf } from "./heading.ts";

interface MdAgendaSection extends LocatedHeading {
  readonly heading: Heading;
  readonly properties: readonly Property[];
}

export function sectionOf(context: EditContext, item: ParsedItem): MdAgendaSection {
  const at = locateHeading(context, item);
  const heading = parseHeading(at.written, typeOf(at.written, at.workflow));
  return { ...at, heading, properties: propertiesUnder(at.text, at.block) };
}

/** `2026-03-10 00:00` */
export function dateText({ day, time }: Moment): string {
  return `${writtenDay(day)} ${formatTime(time ?? 0)}`;
}

export function propertyLine(key: string, value: string): string {
  return `- ${key}: \`${value}\``;
}

function setType(section: MdAgendaSection, name: string | null): Splice[] {
  const { written, heading: { type, typeEnd } } = section;
  const rest = written.slice(typeEnd);
  if (name === null) return setHeading(section, rest.trimStart());
  return setHeading(section, `${name}:${type ? "" : " "}${rest}`);
}

export function setDone(section: MdAgendaSection, done: number): Splice[] {
  const { progress } = section.heading;
  if (!progress || progress.done === done) return [];
  const digits = { start: progress.start + 1, end: section.written.indexOf("/", progress.start) };
  return setHeading(section, applySplices(section.written, [replaceSpan(digits, `${done}`)]));
}

/** A heading that is underlined needs a blank line after what is put above it. */
function insertLines({ blocks }: MdAgendaSection, offset: number, lines: string): Splice {
  return insertAt(offset, lines + (isSetext(blockAt(blocks, offset)) ? "\n\n" : "\n"));
}

/** Changes a property in place, or puts a new one directly under the heading. Null removes it. */
export function setProperty(section: MdAgendaSection, key: string, value: string | null): Splice[] {
  if (value === null) {
    return section.properties.filter((property) => propertyNamed([property], key))
      .map((property) => replaceSpan(property, ""));
  }
  const present = propertyNamed(section.properties, key);
  if (present) return changeText(present.valueStart, present.value, value);
  return [insertLines(section, section.block.end, propertyLine(key, value))];
}

/** Puts an entry on top of the logbook, and makes one after the properties if there is none. */
function addLogLine(section: MdAgendaSection, line: string): Splice {
  const { text, index, block, properties } = section;
  const logbook = logbooksUnder(section, index).find(({ opening }) =>
    !text.slice(opening.start, lineEnd(text, opening.start)).includes("</details>")
  );
  if (!logbook) {
    const offset = (properties.at(-1) ?? block).end;
    return insertLines(section, offset, `<details logbook>\n\n${line}\n</details>`);
  }
  const [first] = logbook.entries;
  if (first) return insertAt(lineStart(text, first.valueStart), `  ${line}\n`);
  const offset = lineEnd(text, logbook.opening.start) + 1;
  return text[offset] === "\n"
    ? insertAt(offset + 1, `  ${line}\n`)
    : insertAt(offset, `\n  ${line}\n`);
}

/** A date property with what was read from it. */
interface Dated {
  readonly property: Property;
  readonly stamp: Stamp;
}

function datedBy(
  section: MdAgendaSection,
  item: ParsedItem,
  key: string,
  strict: boolean,
): Dated | null {
  const property = propertyNamed(section.properties, key);
  if (!property || property.value.trim() === "") return null;
  const stamp = item.stamps.find(({ line }) => line === property.line);
  if (stamp && parseDateValue(property.value).rest === "") return { property, stamp };
  if (!strict) return null;
  throw new RefusalError(`Cannot read the ${key} date "${property.value}"`, {
    line: property.line,
    remedy: "Correct it first, or set it anew with `daybook schedule` or `daybook deadline`.",
  });
}

interface Series {
  readonly scheduled: Dated | null;
  readonly deadline: Dated | null;
  readonly repeating: Dated | null;
}

function seriesOf(section: MdAgendaSection, item: ParsedItem, strict: boolean): Series {
  const scheduled = datedBy(section, item, "Scheduled", strict);
  const deadline = datedBy(section, item, "Deadline", strict);
  if (scheduled?.stamp.rule && deadline?.stamp.rule) throw twoRepeaters();
  const repeating = [scheduled, deadline].find((dated) => dated?.stamp.rule) ?? null;
  return { scheduled, deadline, repeating };
}

export function twoRepeaters(): RefusalError {
  return new RefusalError("md-agenda allows a repeater on Scheduled or on Deadline, not on both", {
    remedy: "Remove one with --repeat none.",
  });
}

function habitNeedsRepeater(): RefusalError {
  return new RefusalError("A habit needs a Scheduled date that repeats", {
    remedy: "Give it one: daybook schedule REF today --repeat .+1d",
  });
}

/** Null when the next date is past the deadline that ends the series. */
function nextOf({ now, calendar }: EditContext, { stamp }: Dated): Advance | null {
  const moved = advance(stamp, stamp.rule!, now, calendar);
  if (!moved) throw noNextDate();
  return stamp.until !== null && moved.next.day > stamp.until ? null : moved;
}

function moveDate(section: MdAgendaSection, { property }: Dated, { next, clamped }: Advance): Edit {
  const { script, dateEnd } = parseDateValue(property.value);
  if (script !== null) {
    throw new RefusalError("A computed date cannot be moved", {
      remedy: "Remove its repeater, and let the function give the next date.",
    });
  }
  const splices = setProperty(
    section,
    property.key,
    dateText(next) + property.value.slice(dateEnd),
  );
  return { splices, next, notices: clampNotices(clamped, next.day) };
}

/** `name` is the type to close with, where the user has chosen it. */
export function close(
  context: EditContext,
  item: ParsedItem,
  as: "done" | "cancelled",
  force: boolean,
  name?: string,
): Edit {
  const { now } = context;
  const section = sectionOf(context, item);
  if (item.status !== "open") {
    throw new RefusalError(`This item is ${item.keyword ?? "without a type"}, not an open task`, {
      remedy: isClosed(item) ? "Use `daybook reopen` first." : "Make it one with `daybook state`.",
    });
  }
  const done = as === "done";
  const { scheduled, deadline, repeating } = seriesOf(section, item, done);
  const { progress } = item;
  if (done && item.habit && !scheduled?.stamp.rule) throw habitNeedsRepeater();
  if (done && repeating && progress?.done === 0) {
    throw new RefusalError(`No progress has been made: (0/${progress.total})`, {
      remedy: "Record some with `daybook progress`, or use `daybook cancel` or `daybook skip`.",
    });
  }
  if (done && !force && scheduled && minuteOf(scheduled.stamp) > minuteOf(now)) {
    throw new RefusalError(`This task is scheduled for later: ${scheduled.property.value}`, {
      remedy: "Add --force to finish it early.",
    });
  }

  const moved = repeating && nextOf(context, repeating);
  if (moved) {
    const edit = moveDate(section, repeating, moved);
    const short = progress !== null && progress.done < progress.total;
    const line = propertyLine(!done ? "CANCELLED" : short ? "PROGRESS" : "DONE", dateText(now)) +
      (progress ? ` \`(${progress.done}/${progress.total})\`` : "");
    const last = done ? setProperty(section, "Last Repeat", dateText(now)) : [];
    const splices = [...setDone(section, 0), ...last, ...edit.splices, addLogLine(section, line)];
    return { ...edit, splices };
  }

  const end = deadline?.stamp;
  const missed = end && (end.time === null ? now.today > end.day : minuteOf(now) > minuteOf(end));
  const late = missed || (end && repeating && repeating.stamp.day > end.day);
  name ??= done && late ? "DUE" : keywordFor(section.workflow, item.keyword, as);
  return {
    splices: [
      ...setType(section, name),
      ...done ? setProperty(section, "Completion", dateText(now)) : [],
    ],
    notices: repeating ? [`The series has ended at its deadline, ${formatDay(end!.day)}.`] : [],
  };
}

export function reopen(context: EditContext, item: ParsedItem): Edit {
  if (!isClosed(item)) return NO_CHANGE;
  const name = keywordFor(sectionOf(context, item).workflow, item.keyword, "open");
  return setState(context, item, name, false);
}

export function skip(context: EditContext, item: ParsedItem): Edit {
  const section = sectionOf(context, item);
  const { repeating } = seriesOf(section, item, true);
  if (!repeating || isClosed(item)) throw doesNotRepeat();
  const moved = nextOf(context, repeating);
  if (moved) return moveDate(section, repeating, moved);
  throw new RefusalError("This is the last occurrence before the deadline", {
    remedy: "Use `daybook cancel`, or move the deadline.",
  });
}

export function setState(
  context: EditContext,
  item: ParsedItem,
  state: string,
  force: boolean,
): Edit {
  const section = sectionOf(context, item);
  const name = nameOf(section, item, state);
  if (name === item.keyword) return NO_CHANGE;
  const status = name === null ? "none" : typeNamed(name, section.workflow)!.status;
  if (item.status === "open" && (status === "done" || status === "cancelled")) {
    return close(context, item, status, force, name!);
  }
  if (name === "HABIT") {
    const scheduled = propertyNamed(section.properties, "Scheduled");
    if (!scheduled || !parseDateValue(scheduled.value).repeat) throw habitNeedsRepeater();
  }
  const completion = status === "done" && item.closed
    ? []
    : setProperty(section, "Completion", status === "done" ? dateText(context.now) : null);
  return { splices: [...setType(section, name), ...completion] };
}

function nameOf({ workflow }: MdAgendaSection, item: ParsedItem, state: string): string | null {
  // HABIT and DUE stand where the first open and the first done keyword do.
  const { keyword, status } = item;
  const listed = !/^(?:next|prev)$/.test(state) || status === "none" ||
    workflow.keywords.has(keyword!);
  const current = listed ? keyword : keywordFor(workflow, null, status);
  return keywordAsked(workflow, current, state, [
    ...workflow.keywords.keys(),
    ...FIXED_TYPES.keys(),
  ]);
}
