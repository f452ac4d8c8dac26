import { UsageError } from "../../errors/errors.ts";
import type { Session } from "../../session/session.ts";
import { cleanText } from "../../text/lines.ts";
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
  const { append, heading, carryDays } = options;
  const carry = options.carry || carryDays !== undefined;
  const journal = new Journal(session, options.vars);
  const entry = await locate(journal, phrase, options.relativeTo);
  const { file, type, date, create, announce } = prepareEntry(journal, entry);
  // Readers and editors load only for the flags that need them.
  const sections = carry || append || heading !== undefined ? await import("./sections.ts") : null;
  sections?.checkHeading(heading);
  const earlier = carry ? await sections!.entriesBefore(journal, entry) : [];
  const sources = earlier.filter(({ start }, i) =>
    i === earlier.length - 1 || start.day >= entry.start.day - (carryDays ?? -1)
  ).map(({ file }) => file);

  const label = `journal ${type} ${date}${append ? " --append" : ""}${carry ? " --carry" : ""}`;
  const { value, changes, dryRun } = await session.transact(label, options, async (overlay) => {
    const created = await create(overlay);
    let carried: string[] = [];
    for (const source of sources) {
      carried = carried.concat(await sections!.carry(journal, overlay, source, file, heading));
    }
    if (append) await sections!.append(journal, overlay, file, heading, cleanText(append));
    return { created, carried };
  });
  const written = toJournalEntry(session, entry);
  if (!dryRun) await announce();
  if (carryDays === undefined) await sections?.remarkOnTasksLeft(journal, entry, earlier);
  const carriedFromAll = sources.map((source) => session.paths.shown(source));
  const carriedFrom = carriedFromAll.at(-1) ?? null;
  return { ...written, ...value, carriedFrom, changes, dryRun, carriedFromAll };
}

function checkOptions({ append, heading, carry, carryDays }: JournalOptions): void {
  if (heading !== undefined && append === undefined && !carry && carryDays === undefined) {
    throw new UsageError("There is nothing to put under the heading", {
      remedy: "Give --append TEXT or --carry with --heading.",
    });
  }
  if (carryDays !== undefined && !(Number.isInteger(carryDays) && carryDays >= 0)) {
    throw new UsageError(`Cannot carry tasks from ${carryDays} days`, {
      remedy: "Give a whole number, as in --carry-days 7.",
    });
  }
  if (append?.includes("\0")) {
    throw new UsageError("What is to be appended is not text", {
      remedy: "Give text without NUL characters, which would make the entry unreadable.",
    });
  }
}
