import { RefusalError } from "../../errors/errors.ts";
import type { EditResult, Refs } from "../../model/api/edit_result.ts";
import type { DateChange, PlanOptions } from "../../model/api/editing.ts";
import type { PlannedDate } from "../../model/dialect.ts";
import { stampOf } from "../../model/item_facts.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Session } from "../../model/session.ts";
import { editItems } from "../../tasks/commit.ts";
import { readPlannedDate } from "../../tasks/planned_date.ts";
import { parseShift, shiftMoment } from "../../time/when.ts";

type Kind = "scheduled" | "deadline";

export function schedule(
  session: Session,
  refs: Refs,
  when: DateChange,
  options: PlanOptions = {},
): Promise<EditResult> {
  return plan(session, refs, "scheduled", when, options);
}

export function deadline(
  session: Session,
  refs: Refs,
  when: DateChange,
  options: PlanOptions = {},
): Promise<EditResult> {
  return plan(session, refs, "deadline", when, options);
}

async function plan(
  session: Session,
  refs: Refs,
  kind: Kind,
  when: DateChange,
  options: PlanOptions,
): Promise<EditResult> {
  const dateFor = await readChange(session, kind, when);
  const repeat = options.repeat?.toLowerCase() === "none" ? null : options.repeat;
  const phrase = typeof when === "string" ? when : when?.by ?? "none";
  return await editItems(session, refs, {
    verb: `${kind === "scheduled" ? "schedule" : kind} ${phrase}:`,
    effect: "text",
    options,
    edit: (editor, context, item) => editor.plan(context, item, kind, dateFor(item), repeat),
  });
}

async function readChange(
  session: Session,
  kind: Kind,
  when: DateChange,
): Promise<(item: ParsedItem) => PlannedDate | null> {
  if (when === null || typeof when === "string") {
    const isNone = when === null || when.trim().toLowerCase() === "none";
    const date = isNone ? null : await readPlannedDate(session, when);
    return () => date;
  }
  const shift = parseShift(when.by);
  const calendar = shift.unit === "workday" ? await session.calendar() : undefined;
  return (item) => {
    const stamp = stampOf(item, kind);
    if (stamp) return { ...shiftMoment(stamp, shift, calendar), endTime: null };
    throw new RefusalError(`The item has no ${kind === "scheduled" ? "scheduled date" : kind}`, {
      remedy: "Give it one first, with a date such as tomorrow.",
    });
  };
}
