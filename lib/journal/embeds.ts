/** Variables that look beyond the entry: links, queries and agendas. None of them makes a task. */
import { syntaxNameOf } from "../dialects/mod.ts";
import { dirname, relative } from "../deps/path.ts";
import { UsageError } from "../errors/errors.ts";
import type { AgendaRow } from "../agenda/types.ts";
import { inert } from "../text/inert.ts";
import type { Item } from "../model/item.ts";
import { readWhen } from "../session/read_when.ts";
import { formatDay } from "../time/iso.ts";
import { titleOf } from "./date_variables.ts";
import type { Journal, JournalNote } from "./journal.ts";
import { placeOf, splitPhrase } from "./locate.ts";

const EMBED = /^(?:(previous|next|agenda)|(link|query|agenda)\s*:(.*))$/i;

/** The variable's value, or undefined if it is none of these. */
export async function embed(
  journal: Journal,
  entry: JournalNote,
  variable: string,
): Promise<string | undefined> {
  const [, alone, beforeColon, argument = ""] = EMBED.exec(variable) ?? [];
  const name = alone ?? beforeColon;
  if (!name) return;
  try {
    return await valueOf(journal, entry, name.toLowerCase(), argument.trim());
  } catch (error) {
    if (error instanceof UsageError) error.message += `, in the template of "${entry.type.name}"`;
    throw error;
  }
}

async function valueOf(
  journal: Journal,
  entry: JournalNote,
  name: string,
  argument: string,
): Promise<string> {
  const { session } = journal;
  const { start, time, type } = entry;
  const link = (file: string) => linkTo(journal, entry.file, file);
  const list = (lines: string[]) => lines.map((line) => `- ${line}`).join("\n");
  // Dates count from the entry, which may be made ahead of its time.
  const now = { day: start.day, today: start.day, time };
  if (name === "query") {
    const items = await session.notebook.items(argument);
    return list(items.map((item) => `${inert(item.title)}${dateOf(item)} (${link(item.file)})`));
  }
  if (name === "agenda") {
    const { from, to } = argument
      ? await readWhen(session, argument, { now })
      : { from: start.day, to: entry.lastDay };
    const rows = await session.notebook.agenda({ from: formatDay(from), to: formatDay(to) });
    return list(rows.map((row) => `${describe(row, from !== to)} (${link(row.file)})`));
  }
  const place = name === "link"
    ? await placeOf(journal, splitPhrase(journal, argument), now)
    : journal.place(type, { day: start.day, time }, name === "next" ? 1 : -1);
  return link((await journal.entry(place)).file);
}

function dateOf({ deadline, scheduled }: Item): string {
  const date = deadline ? `, due ${deadline}` : scheduled ? `, scheduled ${scheduled}` : "";
  return date.replace("T", " ");
}

function describe(row: AgendaRow, withDay: boolean): string {
  const time = row.time && row.time + (row.endTime ? `-${row.endTime}` : "");
  const days = `${Math.abs(row.offset)} day${Math.abs(row.offset) === 1 ? "" : "s"}`;
  const verb = row.reason.startsWith("deadline") ? "due" : "scheduled";
  const note = row.reason.endsWith("-past")
    ? `, ${verb} ${days} ago`
    : row.reason.endsWith("-soon")
    ? `, ${verb} in ${days}`
    : row.reason === "deadline"
    ? ", due"
    : row.reason === "completed"
    ? ", done"
    : "";
  return [withDay && row.date, time, inert(row.label ?? row.title) + note].filter(Boolean).join(
    " ",
  );
}

/** A link in the form of the file that holds it. */
function linkTo({ session: { paths, settings } }: Journal, from: string, to: string): string {
  const title = titleOf(to).replace(/[[\]]/g, "");
  const path = relative(dirname(paths.absolute(from)), paths.absolute(to)).replaceAll("\\", "/");
  if (syntaxNameOf(from) === "org") return `[[file:${path.replace(/[[\]]/g, "\\$&")}][${title}]]`;
  if (settings.vault && to.endsWith(".md") && !/[[\]|#^]|^\.\./.test(to)) {
    return to.includes("/") ? `[[${to.slice(0, -3)}|${title}]]` : `[[${title}]]`;
  }
  const escape = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
  return `[${title}](${path.replace(/[ %()<>#?]/g, escape)})`;
}
