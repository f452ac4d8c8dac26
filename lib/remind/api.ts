import type { Failure } from "../calendars/types.ts";
import { UsageError } from "../errors/errors.ts";
import type { Session } from "../session/session.ts";
import { announce, notifierOf, titleOf } from "./announce.ts";
import { dueReminders } from "./due.ts";
import { ReminderRecord } from "./record.ts";
import type { Reminder, RemindOptions, RemindResult } from "./types.ts";

/** A way of announcing reminders. Its name picks its record. */
interface Announcer {
  readonly name: string;
  readonly command?: (reminder: Reminder) => readonly string[];
}

export async function remind(session: Session, options: RemindOptions = {}): Promise<RemindResult> {
  const announcers = announcersOf(options);
  const dryRun = options.dryRun || session.environment.options.dryRun;
  const now = session.now();
  const due = await dueReminders(session, options, now);
  const given = new Set<Reminder>();
  const failures: Failure[] = [];
  for (const { name, command } of announcers) {
    const record = new ReminderRecord(session, name, now.day);
    for (const candidate of record.missing(due)) {
      // One at a time, so that a run that is ended leaves the rest to the next.
      const claimed = dryRun ? candidate : await record.claim(candidate);
      if (!claimed) continue;
      given.add(claimed.reminder);
      if (dryRun || !command) continue;
      const words = command(claimed.reminder);
      const failure = await announce(words, claimed.reminder, session.environment);
      if (failure === null) continue;
      await record.release(claimed);
      failures.push({
        message: `Cannot announce "${titleOf(claimed.reminder)}": ${words[0]} ${failure}`,
        remedy: "Check that program. The next run tries again.",
      });
    }
  }
  const reminders = due.map(({ reminder }) => reminder).filter((reminder) => given.has(reminder));
  return { reminders, failures };
}

function announcersOf({ notify, exec = [] }: RemindOptions): Announcer[] {
  if (exec.some((words) => !Array.isArray(words) || !words[0])) {
    throw new UsageError("A command for reminders names no program", {
      remedy: "Give a program and its arguments.",
    });
  }
  const announcers: Announcer[] = exec.map((words) => ({
    name: JSON.stringify(words),
    command: () => words,
  }));
  if (notify) announcers.unshift({ name: "notify", command: notifierOf });
  return announcers.length > 0 ? announcers : [{ name: "print" }];
}
