/** Fills in an entry's template that has Templater's tags. */
import { lineOfOffset } from "../../text/lines.ts";
import { count } from "../../text/plain.ts";
import type { Journal, JournalNote } from "../journal.ts";
import { momentOptions } from "../vault.ts";
import { fillTags } from "./interpreter.ts";

export async function fillWithTags(
  journal: Journal,
  entry: JournalNote,
  template: { readonly text: string; readonly file: string },
  fill: (text: string) => Promise<string>,
): Promise<string> {
  const { session, context } = journal;
  const { text, staying } = await fillTags({
    text: template.text,
    path: session.paths.shown(template.file),
    file: entry.file,
    now: context.now,
    options: (moment) => momentOptions(journal, moment, true),
    fill,
  });
  if (staying.length > 0) {
    session.warn({
      file: template.file,
      line: lineOfOffset(template.text, staying[0]),
      rule: "unfilled-tag",
      message: `The entry keeps ${
        count(staying.length, "Templater tag")
      } that daybook cannot fill in`,
      remedy: "Only dates, the file's name and simple expressions are worked out. " +
        "Replace the rest in your editor.",
    });
  }
  return text;
}
