/** Writes blocks as Logseq does. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext, Editor, NewTask, PlannedDate } from "../../model/dialect.ts";
import { childrenOf, isClosed } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import { formatActive, rewriteTimestamp } from "../../syntax/org/timestamp_write.ts";
import { sameName } from "../../text/names.ts";
import { shifted } from "../../text/splice.ts";
import { addNote, fill, listSlot } from "../markdown/append.ts";
import { indentLines } from "../markdown/levels.ts";
import {
  changeText,
  inlineText,
  NO_CHANGE,
  proseLine,
  togglePlainBox,
  withMarksAsCode,
  withoutWords,
} from "../markdown/line_edits.ts";
import { cannotHold, repeatNeedsDate } from "../markdown/refusals.ts";
import { addLines, blockOf, changeFirstLine, checkDate, removals } from "./block.ts";
import { planningIn, propertiesNamed, PROPERTY, withoutProperty } from "./body.ts";
import { listedTags, parseFirstLine, tagText } from "./first_line.ts";
import { addClock, stopClock } from "./logbook.ts";
import { firstMarker } from "./markers.ts";
import { close, reopen, setState, skip } from "./states.ts";

export const editor: Editor = {
  add,
  close,
  reopen,
  skip,
  setState,
  plan,
  setPriority(context, item, priority) {
    checkPriority(priority);
    return { splices: changeFirstLine(blockOf(context, item), { priority }) };
  },
  addTags(context, item, tags) {
    const at = blockOf(context, item);
    const text = withTags(at.written.slice(at.first.textStart), tags, item.ownTags);
    return { splices: changeFirstLine(at, { text }) };
  },
  removeTags,
  setProperty,
  rename(context, item, typed) {
    const at = blockOf(context, item);
    const { marker, priority, tags } = at.first;
    const title = titleText(typed, marker === null && priority === null);
    const dates = at.planning.filter(({ line }) => line === item.line)
      .map(({ start, end }) => at.text.slice(start, end));
    const typedTags = parseFirstLine(title).tags;
    const kept = tags.filter(({ name }) => !typedTags.some((tag) => sameName(tag.name, name)))
      .map(({ start, end }) => at.written.slice(start, end));
    return { splices: changeFirstLine(at, { text: [title, ...dates, ...kept].join(" ") }) };
  },
  setProgress: cannotHold("A Logseq block cannot hold progress", "Give it subtasks instead."),
  toggle(context, item, line) {
    if (line !== item.line) return togglePlainBox(context, item, line);
    return isClosed(item) ? reopen(context, item) : close(context, item, "done");
  },
  addNote,
  addClock,
  stopClock,
  recount: () => NO_CHANGE,
};

function add(context: EditContext, parent: ParsedItem | null, task: NewTask): Edit {
  const { scheduled, deadline, repeat, priority } = task;
  if (repeat && !scheduled && !deadline) throw repeatNeedsDate();
  checkPriority(priority);
  const title = titleText(task.title, false);
  const words = [
    firstMarker(context.settings.graph!),
    priority && `[#${priority}]`,
    withTags(title, task.tags, parseFirstLine(title).tags.map(({ name }) => name)),
  ];
  const lines = [`- ${words.filter(Boolean).join(" ")}`];
  if (scheduled) lines.push(`  ${planningLine("scheduled", scheduled, repeat)}`);
  if (deadline) lines.push(`  ${planningLine("deadline", deadline, repeat)}`);
  const slot = listSlot(context, parent);
  // Only the page's own text is set apart by a blank line.
  const before = context.note.items[0]?.start < slot.offset ? "" : slot.before;
  // To Logseq, a block at the margin is no child of a heading.
  const isFirstChild = parent && parent.level > 0 &&
    !childrenOf(context.note, parent).some(({ level }) => level === 0);
  return fill({ ...slot, before }, indentLines(lines, slot.indent || (isFirstChild ? "\t" : "")));
}

function planningLine(kind: string, date: PlannedDate, repeat: string | null | undefined): string {
  checkDate(date, repeat);
  return `${kind.toUpperCase()}: ${formatActive(date, repeat)}`;
}

function plan(
  context: EditContext,
  item: ParsedItem,
  kind: "scheduled" | "deadline",
  date: PlannedDate | null,
  repeat: string | null | undefined,
): Edit {
  const at = blockOf(context, item);
  const own = at.planning.filter((each) => each.kind === kind);
  if (!date) return { splices: removals(at, own) };
  const stamp = (own[0] ?? at.unread.find((each) => each.kind === kind))?.stamp;
  if (!stamp) return { splices: [addLines(at, kind, [planningLine(kind, date, repeat)])] };
  checkDate(date, repeat);
  const after = rewriteTimestamp(at.text, stamp, { ...date, repeat }, { addWeekday: true });
  return { splices: changeText(stamp.start, at.text.slice(stamp.start, stamp.end), after) };
}

function checkPriority(priority: string | null): void {
  if (priority === null || /^[A-C]$/.test(priority)) return;
  throw new RefusalError(`A Logseq block cannot hold the priority ${priority}`, {
    remedy: "Choose A, B, C or none.",
  });
}

/** A title that `standsFirst` follows its bullet, where it could be read as a marker or a property. */
function titleText(typed: string, standsFirst: boolean): string {
  const title = withMarksAsCode(inlineText(typed), (title) => {
    const { marker } = parseFirstLine(`${title} `);
    const end = /^\[#[A-Z]\]/.test(title) ? 4 : standsFirst && title[0] !== "#" && marker?.length;
    const dates = planningIn(title, { start: 0, end: title.length, line: 1 });
    return end ? [{ start: 0, end }, ...dates] : dates;
  });
  if (!standsFirst || /^(?:#[^\s#+]|\*{1,2}[^\s*]|\[\[)/.test(title)) return title;
  return withoutProperty(proseLine(title)).replace(/^(?=\[.\]|\$\$|:LOGBOOK:$)/iu, "\\");
}

function withTags(text: string, tags: readonly string[], present: readonly string[]): string {
  const words = tags.filter((name) => !present.some((each) => sameName(each, name))).map((name) => {
    const written = tagText(name);
    if (written) return written;
    throw new RefusalError(`A Logseq tag cannot be "${name}"`, {
      remedy: "Use one line without square brackets.",
    });
  });
  return words.length === 0 ? text : [text.trimEnd(), ...words].filter(Boolean).join(" ");
}

function removeTags(context: EditContext, item: ParsedItem, names: readonly string[]): Edit {
  const at = blockOf(context, item);
  const isGone = ({ name }: { name: string }) => names.some((each) => sameName(each, name));
  const listed = propertiesNamed(at, "tags");
  const splices = listed.flatMap((property) => {
    const { value, end } = property;
    const tags = listedTags(value);
    if (!tags.some(isGone)) return [];
    const kept = tags.filter((tag) => !isGone(tag)).map(({ start, end }) =>
      value.slice(start, end)
    );
    if (kept.length === 0) return removals(at, [property]);
    return changeText(end - value.length, value, kept.join(", "));
  });
  if (listed[0]?.line === item.line) return { splices };
  const before = at.written.slice(at.first.textStart);
  const gone = at.first.tags.filter(isGone).map((tag) => shifted(tag, -at.first.textStart));
  return { splices: [...changeFirstLine(at, { text: withoutWords(before, gone) }), ...splices] };
}

function setProperty(
  context: EditContext,
  item: ParsedItem,
  key: string,
  typed: string | null,
): Edit {
  const at = blockOf(context, item);
  const named = propertiesNamed(at, key);
  if (typed === null) return { splices: removals(at, named) };
  if (PROPERTY.exec(`${key}::`)?.[1] !== key || proseLine(key) !== key) {
    throw new RefusalError(`A property's key cannot be "${key}"`, {
      remedy: "Use one word without a colon, such as due-to.",
    });
  }
  if (sameName(key, "template")) {
    throw new RefusalError("With this property the block would be a template, and no item", {
      remedy: "Make templates in Logseq or in an editor.",
    });
  }
  const present = named.at(-1);
  const line = `${present?.key ?? key}:: ${inlineText(typed)}`.trimEnd();
  if (!present) return { splices: [addLines(at, "property", [line])] };
  const before = at.text.slice(present.start, present.end);
  return present.value === inlineText(typed)
    ? NO_CHANGE
    : { splices: changeText(present.start, before, line) };
}
