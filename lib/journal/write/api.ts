import { UsageError } from "../../errors/errors.ts";
import type { Session } from "../../session/session.ts";
import type { Overlay } from "../../store/overlay.ts";
import { cleanText, endOfContent } from "../../text/lines.ts";
import { insertAt } from "../../text/splice.ts";
import { Journal, toJournalEntry } from "../journal.ts";
import { locate } from "../locate.ts";
import { prepare } from "../prepare.ts";
import type { JournalOptions, JournalResult } from "../types.ts";

export async function journal(
  session: Session,
  phrase = "",
  options: JournalOptions = {},
): Promise<JournalResult> {
  checkOptions(options);
  const { append, heading } = options;
  const book = new Journal(session, options.vars);
  const entry = await locate(book, phrase, options.relativeTo);
  const { file, type, date, create } = prepare(book, entry);
  // Readers and writers load only for the flags that need them.
  const carrying = options.carry ? await import("./carry.ts") : null;
  const source = await carrying?.latestBefore(book, entry) ?? null;

  async function benchOn(overlay: Overlay) {
    const { EditRun } = await import("../../edit/edit_run.ts");
    return new EditRun(session, overlay, book.context.now);
  }

  /** The end of the file, or of the heading's section before its trailing blank lines. */
  async function appendOffset(overlay: Overlay): Promise<number> {
    if (heading === undefined) return overlay.text(file)!.length;
    const { headingIn, sheetOf } = await import("./section.ts");
    const bench = await benchOn(overlay);
    const sheet = await sheetOf(bench, file);
    const section = await headingIn(bench, sheet, heading);
    return endOfContent(sheet.note.text, section);
  }

  const flags = (append ? " --append" : "") + (carrying ? " --carry" : "");
  const label = `journal ${type} ${date}${flags}`;
  const { value, changes, dryRun } = await session.transact(label, options, async (overlay) => {
    const created = await create(overlay);
    const carried = carrying && source !== null
      ? await carrying.carry(await benchOn(overlay), source, file, heading)
      : [];
    if (append) overlay.splice(file, [insertAt(await appendOffset(overlay), cleanText(append))]);
    return { created, carried };
  });
  const written = toJournalEntry(session, entry);
  if (value.created && !dryRun) {
    await session.emit("entryCreated", { path: written.path, type, date });
  }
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
