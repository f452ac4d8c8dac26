import type { EditResult } from "../edit/types.ts";
import type { Notebook } from "../notebook/types.ts";
import { plain } from "../text/plain.ts";
import { dayName } from "../render/day_words.ts";
import { parseDay } from "../time/iso.ts";
import type { Edit, Event } from "./state.ts";

const VERBS: Record<Edit["action"], string> = {
  done: "Done",
  cancel: "Cancelled",
  reopen: "Reopened",
  skip: "Skipped",
  clockIn: "Clocked in",
  clockOut: "Clocked out",
  schedule: "Scheduled",
  deadline: "Deadline set",
  priority: "Priority set",
  progress: "Progress set",
  tag: "Tagged",
  add: "Added",
  undo: "Undid",
};

/** Makes an edit through the API that the command line uses, and gives the events that follow. */
export async function perform(notebook: Notebook, edit: Edit): Promise<Event[]> {
  const say = (text: string): Event => ({
    type: "message",
    message: { text: plain(`${VERBS[edit.action]}: ${text}`), role: "done" },
  });
  if (edit.action === "undo") return [say((await notebook.undo()).undone.label)];
  const { edits } = await call(notebook, edit);
  const changed = edits.flatMap(({ before, after }): Event[] =>
    before && after ? [{ type: "edited", before, after }] : []
  );
  const last = edits.at(-1);
  if (!last) return changed;
  const { before, after, next, notices } = last;
  const facts = [(after ?? before)?.title, next && `Next on ${next.replace("T", " ")}`, ...notices];
  return [...changed, say(facts.filter(Boolean).join(". "))];
}

function call(notebook: Notebook, edit: Edit): Promise<EditResult> {
  if (edit.action === "add") return notebook.add(edit.title, { scheduled: edit.scheduled });
  if (!("item" in edit)) return notebook.clockOut();
  if (!("value" in edit)) return notebook[edit.action](edit.item);
  const { action, item, value } = edit;
  if (action === "tag") return notebook.tag(item, value.split(/[\s,]+/));
  if (action === "progress") return notebook.progress(item, value);
  return notebook[action](item, value.toLowerCase() === "none" ? null : value);
}

/** Finds out what a phrase in the calendar means. */
export async function readPhrase(
  notebook: Notebook,
  phrase: string,
  future: boolean,
): Promise<Event> {
  const unread = (meaning: string): Event => ({ type: "read", phrase, day: null, meaning });
  if (future && phrase.trim().toLowerCase() === "none") return unread("Removes the date");
  const date = await notebook.date(phrase, { future }).catch(() => null);
  if (!date) return unread("Not a date yet");
  const times = [date.time, date.endTime].filter(Boolean).join("–");
  const meaning = `${dayName(date.start, "%A %-d %B %Y", notebook.settings.locale)} ${times}`;
  return { type: "read", phrase, day: parseDay(date.start), meaning };
}
