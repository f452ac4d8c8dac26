/** What the UI's edits and prompts ask of the notebook, and the events that follow. */
import type { EditResult, ItemEdit } from "../edit/types.ts";
import type { Item } from "../model/item.ts";
import type { Notebook } from "../notebook/types.ts";
import { dayName } from "../render/day_words.ts";
import { detailsOf } from "../render/text/edits.ts";
import { shownTitle } from "../render/text/rows.ts";
import { count, plain } from "../text/plain.ts";
import { parseDay } from "../time/iso.ts";
import type { Choice, Edit, Event } from "./state.ts";

const VERBS: Record<Edit["action"], string> = {
  done: "Done",
  cancel: "Cancelled",
  reopen: "Reopened",
  skip: "Skipped",
  state: "State set",
  clockIn: "Clocked in",
  clockOut: "Clocked out",
  schedule: "Scheduled",
  deadline: "Deadline set",
  priority: "Priority set",
  progress: "Progress set",
  tag: "Tagged",
  rename: "Renamed",
  refile: "Refiled",
  delete: "Deleted",
  add: "Added",
  undo: "Undid",
  redo: "Redid",
};

/** Makes an edit through the API that the command line uses. */
export async function perform(notebook: Notebook, edit: Edit): Promise<Event[]> {
  const say = (verb: string, text: string): Event => ({
    type: "message",
    message: { text: plain(`${verb}: ${text}`), role: "done" },
  });
  const verb = VERBS[edit.action];
  if (edit.action === "undo") return [say(verb, (await notebook.undo()).undone.label)];
  if (edit.action === "redo") return [say(verb, (await notebook.redo()).redone.label)];
  const { edits } = await call(notebook, edit);
  if (edits.length === 0) return [];
  const what = "items" in edit && edit.items.length > 1
    ? count(edits.length, "item")
    : describe(edits.at(-1)!, verb);
  const text = [what, ...new Set(edits.flatMap(({ notices }) => notices))].join(". ");
  const changed = edits.some(({ changed }) => changed);
  return [{ type: "edited", changes: edits }, say(changed ? verb : "Unchanged", text)];
}

function describe(edit: ItemEdit, verb: string): string {
  const { before, after } = edit;
  const details = after ? detailsOf(edit, verb) : [];
  if (after && after.file !== before?.file) details.push(`in ${after.file}`);
  return shownTitle((after ?? before)!.title) + (details[0] ? ` (${details.join(", ")})` : "");
}

function call(notebook: Notebook, edit: Edit): Promise<EditResult> {
  if (edit.action === "add") return add(notebook, edit.title, edit.day);
  if (!("items" in edit)) return notebook.clockOut();
  const { items } = edit;
  if (edit.action === "refile") return notebook.refile(items, edit.target);
  // The user has said yes to what lies beneath them.
  if (edit.action === "delete") return notebook.delete(items, { force: true });
  if (!("value" in edit)) return notebook[edit.action](items);
  const { action, value } = edit;
  if (action === "tag") return notebook.tag(items, value.split(/[\s,]+/));
  if (action === "progress" || action === "rename" || action === "state") {
    return notebook[action](items, value);
  }
  return notebook[action](items, value.toLowerCase() === "none" ? null : value);
}

async function add(notebook: Notebook, title: string, day?: string): Promise<EditResult> {
  const isDated = day === undefined ||
    (await notebook.add(title, { quick: true, dryRun: true })).items.some(({ dates }) => dates[0]);
  return notebook.add(title, { quick: true, scheduled: isDated ? undefined : day });
}

/** The states that an item can be offered, or the places that it can be refiled to. */
export async function readChoices(
  notebook: Notebook,
  purpose: "state" | "refile",
  item: Item,
): Promise<Event> {
  const pathOf = ({ ref }: Item): string => ref.slice(0, ref.lastIndexOf(":"));
  if (purpose === "state") {
    const used = (await notebook.outline({ file: pathOf(item) })).map(({ keyword }) => keyword);
    const declared = notebook.settings.keywords?.flat().map((word) => word.replace(/\(.*/, ""));
    const words = new Set(["next", "prev", ...declared ?? [], ...used, "none"]);
    const keywords = [...words].filter((word): word is string => word !== null && word !== "|");
    return {
      type: "choices",
      choices: keywords.map((word) => ({ under: "", name: word, value: word })),
    };
  }
  // The item's own file comes first.
  const files = new Map([[pathOf(item), []], ...Map.groupBy(await notebook.outline(), pathOf)]);
  const choices = [...files].flatMap(([path, rows]): Choice[] => [
    { under: "", name: plain(path), value: path },
    ...rows.filter((row) =>
      row.ref !== item.ref && (row.status === "none" || row.status === "open")
    )
      .map((row) => ({
        under: [plain(path), ...row.path.map(shownTitle)].join(" › "),
        name: shownTitle(row.title),
        value: row,
      })),
  ]);
  return { type: "choices", choices };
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
