/** Checking, cancelling and retyping an item, as md-agenda.nvim's manual describes them. */
import { RefusalError } from "../../errors/errors.ts";
import type { Edit, EditContext } from "../../model/dialect.ts";
import { isClosed } from "../../model/item_facts.ts";
import type { ParsedItem, Stamp } from "../../model/parsed.ts";
import { type Advance, advance } from "../../time/advance.ts";
import { minuteOf } from "../../time/civil.ts";
import { formatDay } from "../../time/iso.ts";
import { stepKeyword } from "../keywords.ts";
import { NO_CHANGE } from "../markdown/line_edits.ts";
import {
  clampNotices,
  doesNotRepeat,
  keywordFor,
  noNextDate,
  unknownKeyword,
} from "../markdown/refusals.ts";
import { parseDateValue, type Property, propertyNamed } from "./body.ts";
import {
  addLogLine,
  dateText,
  entryOf,
  type MdAgendaSection,
  propertyLine,
  setDone,
  setProperty,
  setType,
} from "./entry.ts";
import { FIXED_TYPES, typeNamed } from "./heading.ts";

/** A date property with what was read from it. */
interface Dated {
  readonly property: Property;
  readonly stamp: Stamp;
}

function datedBy(
  entry: MdAgendaSection,
  item: ParsedItem,
  key: string,
  strict: boolean,
): Dated | null {
  const property = propertyNamed(entry.properties, key);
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

function seriesOf(entry: MdAgendaSection, item: ParsedItem, strict: boolean): Series {
  const scheduled = datedBy(entry, item, "Scheduled", strict);
  const deadline = datedBy(entry, item, "Deadline", strict);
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

function moveDate(entry: MdAgendaSection, { property }: Dated, { next, clamped }: Advance): Edit {
  const { script, dateEnd } = parseDateValue(property.value);
  if (script !== null) {
    throw new RefusalError("A computed date cannot be moved", {
      remedy: "Remove its repeater, and let the function give the next date.",
    });
  }
  const splices = setProperty(entry, property.key, dateText(next) + property.value.slice(dateEnd));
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
  const entry = entryOf(context, item);
  if (item.status !== "open") {
    throw new RefusalError(`This item is ${item.keyword ?? "without a type"}, not an open task`, {
      remedy: isClosed(item) ? "Use `daybook reopen` first." : "Make it one with `daybook state`.",
    });
  }
  const done = as === "done";
  const { scheduled, deadline, repeating } = seriesOf(entry, item, done);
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
    const edit = moveDate(entry, repeating, moved);
    const short = progress !== null && progress.done < progress.total;
    const line = propertyLine(!done ? "CANCELLED" : short ? "PROGRESS" : "DONE", dateText(now)) +
      (progress ? ` \`(${progress.done}/${progress.total})\`` : "");
    const last = done ? setProperty(entry, "Last Repeat", dateText(now)) : [];
    const splices = [...setDone(entry, 0), ...last, ...edit.splices, addLogLine(entry, line)];
    return { ...edit, splices };
  }

  const end = deadline?.stamp;
  const missed = end && (end.time === null ? now.today > end.day : minuteOf(now) > minuteOf(end));
  const late = missed || (end && repeating && repeating.stamp.day > end.day);
  name ??= done && late ? "DUE" : keywordFor(entry.workflow, item.keyword, as);
  return {
    splices: [
      ...setType(entry, name),
      ...done ? setProperty(entry, "Completion", dateText(now)) : [],
    ],
    notices: repeating ? [`The series has ended at its deadline, ${formatDay(end!.day)}.`] : [],
  };
}

export function reopen(context: EditContext, item: ParsedItem): Edit {
  if (!isClosed(item)) return NO_CHANGE;
  const name = keywordFor(entryOf(context, item).workflow, item.keyword, "open");
  return setState(context, item, name, false);
}

export function skip(context: EditContext, item: ParsedItem): Edit {
  const entry = entryOf(context, item);
  const { repeating } = seriesOf(entry, item, true);
  if (!repeating || isClosed(item)) throw doesNotRepeat();
  const moved = nextOf(context, repeating);
  if (moved) return moveDate(entry, repeating, moved);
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
  const entry = entryOf(context, item);
  const name = nameOf(entry, item, state);
  if (name === item.keyword) return NO_CHANGE;
  const status = name === null ? "none" : typeNamed(name, entry.workflow)!.status;
  if (item.status === "open" && (status === "done" || status === "cancelled")) {
    return close(context, item, status, force, name!);
  }
  if (name === "HABIT") {
    const scheduled = propertyNamed(entry.properties, "Scheduled");
    if (!scheduled || !parseDateValue(scheduled.value).repeat) throw habitNeedsRepeater();
  }
  const completion = status === "done" && item.closed
    ? []
    : setProperty(entry, "Completion", status === "done" ? dateText(context.now) : null);
  return { splices: [...setType(entry, name), ...completion] };
}

function nameOf({ workflow }: MdAgendaSection, item: ParsedItem, state: string): string | null {
  if (state === "none") return null;
  if (state === "next" || state === "prev") {
    // HABIT and DUE stand where the first open and the first done keyword do.
    const { keyword, status } = item;
    const listed = status === "none" || workflow.keywords.has(keyword!);
    const current = listed ? keyword : keywordFor(workflow, null, status);
    return stepKeyword(workflow, current, state === "next" ? 1 : -1)?.name ?? null;
  }
  const type = typeNamed(state, workflow) ?? typeNamed(state.toUpperCase(), workflow);
  if (type) return type.name;
  throw unknownKeyword(state, [...workflow.keywords.keys(), ...FIXED_TYPES.keys()]);
}
