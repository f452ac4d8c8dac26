import { UsageError } from "../../errors/errors.ts";
import type { Session } from "../../session/session.ts";
import { cleanText } from "../../text/lines.ts";
import { insertAt } from "../../text/splice.ts";
import { Journal, toJournalEntry } from "../journal.ts";
import { locate } from "../locate.ts";
import { prepareEntry } from "../prepare.ts";
import type { JournalOptions, JournalResult } from "../types.ts";

export async function journal(
  session: Session,
  phrase = "",
  options: JournalOptions = {},
): Promise<JournalResult> {
  checkOptions(options);
  const { append, carry, heading } = options;
  const journal = new Journal(session, options.vars);
  const entry = await locate(journal, phrase, options.relativeTo);
  const { file, type, date, create, announce } = prepareEntry(journal, entry);
  // Readers and editors load only for the flags that need them.
  const sections = carry || heading !== undefined ? await import("./sections.ts") : null;
  const source = carry ? await sections!.latestBefore(journal, entry) : null;

  const label = `journal ${type} ${date}${append ? " --append" : ""}${carry ? " --carry" : ""}`;
  const { value, changes, dryRun } = await session.transact(label, options, async (overlay) => {
    const created = await create(overlay);
    const carried = source === null
      ? []
      : await sections!.carry(journal, overlay, source, file, heading);
    if (append) {
      const end = heading === undefined
        ? overlay.text(file)!.length
        : await sections!.endOfSection(journal, overlay, file, heading);
      overlay.splice(file, [insertAt(end, cleanText(append))]);
    }
    return { created, carried };
  });
  const written = toJournalEntry(session, entry);
  if (!dryRun) await announce();
  const carriedFrom = source === null ? null : session.paths.shown(source);
  return { ...written, ...value, carriedFrom, changes, dryRun };
}

function checkOptions({ append, heading, carry }: JournalOptions): void {
  if (heading !== undefined && append === undefined && !carry) {
    throw new UsageError("There is nothing to put under the heading", {
      remedy: "Give --append TEXT or --carry with --heading.",
    });
  }
  if (heading?.trim() === "") {
    throw new UsageError("The heading is empty", {
      remedy: "Give its title, as in --heading Log.",
    });
  }
  if (append?.includes("\0")) {
    throw new UsageError("What is to be appended is not text", {
      remedy: "Give text without NUL characters, which would make the entry unreadable.",
    });
  }
}
