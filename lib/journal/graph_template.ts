/** The text of a new day's entry in a Logseq graph. */
import { copyTemplate } from "../dialects/logseq/copy_template.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { Graph } from "../model/settings.ts";
import { whenReader } from "../session/read_when.ts";
import type { Day } from "../time/civil.ts";
import { formatTime } from "../time/iso.ts";
import { formatMomentStyle } from "../time/moment_format.ts";
import type { Journal, JournalNote } from "./journal.ts";

/** `{{…}}` are Logseq's own macros here, so only `<% … %>` is filled in. */
export async function renderGraphEntry(
  journal: Journal,
  entry: JournalNote,
  { dayTemplate, dayTitleFormat }: Graph,
): Promise<string> {
  const text = dayTemplate === null ? "" : await findTemplate(journal, entry, dayTemplate);
  if (!text.includes("<%")) return text;
  const { day } = entry.start;
  const now = { ...journal.context.now, day, today: day };
  const dates = await whenReader(journal.session, text, { now });
  const link = (day: Day) => `[[${formatMomentStyle(dayTitleFormat, { day, time: null })}]]`;
  const filled = text.replace(/<%([^%\n]{1,200})%>/g, (written, inside: string) => {
    const phrase = inside.trim().toLowerCase();
    if (phrase === "time") return formatTime(now.time);
    if (phrase === "current page") return link(day);
    const when = phrase === "" ? null : dates.attempt(phrase);
    return when && "from" in when ? link(when.from) : written;
  });
  if (filled.length <= LIMITS.expansion) return filled;
  throw new RefusalError(
    `The template "${dayTemplate}" expands to more than ${LIMITS.expansion} characters`,
    { remedy: "Shorten it." },
  );
}

async function findTemplate({ session }: Journal, entry: JournalNote, name: string) {
  const { notes } = session;
  const kind = syntaxNameOf(entry.file);
  // The `files` setting may leave out the page of templates.
  const files = (await notes.files({ under: "" })).filter((file) => syntaxNameOf(file) === kind);
  // Most graphs have such a page, and need no other to be read.
  for (const some of [files.filter((file) => /template/i.test(file)), files]) {
    for (const note of await notes.notes(some)) {
      const text = copyTemplate(note, name);
      if (text !== null) return text;
    }
  }
  session.warn({
    rule: "missing-template",
    message: `The graph has no template "${name}" for this kind of file, so the entry starts empty`,
    remedy: "Create it, or correct :default-templates in logseq/config.edn.",
  });
  return "";
}
