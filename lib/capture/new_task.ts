import {
  readPlannedDate,
  readPriority,
  readRepeat,
  readTags,
  readTitle,
  type Repeat,
} from "../edit/values.ts";
import { UsageError } from "../errors/errors.ts";
import type { NewTask } from "../model/dialect.ts";
import { whenReader } from "../session/read_when.ts";
import type { Session } from "../session/session.ts";
import type { AddOptions } from "./types.ts";

/** A new task whose dialect is not known yet. */
type TypedTask = Omit<NewTask, "repeat"> & { readonly repeat: Repeat | null };

/** The task that a title and the options of `add` describe. */
export async function readTask(
  session: Session,
  typed: string,
  options: AddOptions,
): Promise<TypedTask> {
  if (!(options.quick ?? session.settings.add?.quick)) return fieldsOf(session, typed, options);
  const { isTimeAlone, readQuick } = await import("./quick.ts");
  const { firstDayOf } = await import("../time/typed_rule.ts");
  const dates = await whenReader(session, typed, { prefer: "future" });
  const { title, options: read, unread } = readQuick(readTitle(typed), options, dates);
  if (unread) {
    session.warn({
      rule: "quick-add",
      message: `Quick-add does not read "${unread[0]}", which stays in the title`,
      remedy: `To have it read, write ${unread[1]}.`,
    });
  }
  const task = await fieldsOf(session, title, read);
  const hasDay = [read.scheduled, read.deadline].some((date) => date && !isTimeAlone(date));
  if (task.repeat === null || hasDay) return task;

  const day = firstDayOf(task.repeat.text, session.now().today);
  if (day === null) {
    throw new UsageError(`The repeat rule "${task.repeat.text}" has no day from today on`, {
      remedy: "Correct its days or its end.",
    });
  }
  const deadline = task.deadline && { ...task.deadline, day };
  if (deadline && !task.scheduled) return { ...task, deadline };
  return { ...task, deadline, scheduled: { time: null, endTime: null, ...task.scheduled, day } };
}

async function fieldsOf(session: Session, title: string, options: AddOptions): Promise<TypedTask> {
  const dateOf = async (phrase: string | undefined) =>
    phrase === undefined ? null : await readPlannedDate(session, phrase);
  return {
    title: readTitle(title),
    scheduled: await dateOf(options.scheduled),
    deadline: await dateOf(options.deadline),
    repeat: options.repeat === undefined ? null : await readRepeat(session, options.repeat),
    priority: readPriority(options.priority ?? null),
    tags: readTags(options.tags ?? []),
  };
}
