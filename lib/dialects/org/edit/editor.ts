/** Writes what Emacs writes with `org-log-done` set to `time` and logs in a `LOGBOOK` drawer. */
import type { Edit, EditContext, Editor } from "../../../model/dialect.ts";
import type { ParsedItem } from "../../../model/parsed.ts";
import { add } from "./add.ts";
import { recount, recountBoxes, setProgress, toggle } from "./checkboxes.ts";
import { entryOf, type OrgSection } from "./entry.ts";
import { addTags, removeTags, rename, setPriority } from "./headline.ts";
import { addClock, addNote, stopClock } from "./logging.ts";
import { plan, skip } from "./planning.ts";
import { setProperty } from "./properties.ts";
import { setState, setStatus } from "./states.ts";

function onEntry<Rest extends unknown[]>(edit: (entry: OrgSection, ...rest: Rest) => Edit) {
  return (context: EditContext, item: ParsedItem, ...rest: Rest): Edit =>
    edit(entryOf(context, item), ...rest);
}

export const editor: Editor = {
  add,
  close: onEntry(setStatus),
  reopen: onEntry((entry) => setStatus(entry, "open")),
  skip: onEntry(skip),
  setState: onEntry(setState),
  plan: onEntry(plan),
  setPriority: onEntry(setPriority),
  addTags: onEntry(addTags),
  removeTags: onEntry(removeTags),
  setProperty: onEntry(setProperty),
  rename: onEntry(rename),
  setProgress: onEntry(setProgress),
  toggle: onEntry(toggle),
  addNote: onEntry(addNote),
  addClock: onEntry(addClock),
  stopClock: onEntry(stopClock),
  recount: onEntry(recount),
  recountBoxes: onEntry(recountBoxes),
};
