import { DaybookError } from "../../errors/errors.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Notebook } from "../../notebook/types.ts";
import { watchNotes } from "../../notebook/watch.ts";
import { timeLeft } from "../../remind/announce.ts";
import type { Reminder, RemindOptions } from "../../remind/types.ts";
import { agendaLine } from "../../render/text/agenda.ts";
import { type ItemLine, layoutRows } from "../../render/text/rows.ts";
import { type Call, defineCommand } from "../command.ts";
import { printFailures } from "../failures.ts";
import { printResult } from "../print.ts";
import { splitCommand } from "../programs.ts";
import { CALENDAR_FLAGS, FILTER_FLAGS } from "../views.ts";

const FLAGS = {
  notify: { help: "Also show a desktop notification" },
  exec: { value: "CMD", help: "Also run a command for each reminder", repeatable: true },
  watch: { help: "Stay, and look each minute and whenever a note changes" },
  "dry-run": { help: "Print what is due, but neither announce nor record it" },
  ...FILTER_FLAGS,
  ...CALENDAR_FLAGS,
} as const;

export default [
  defineCommand("remind", "Reading", {
    summary: "Print what is about to start, once",
    description:
      "A reminder is due from ten minutes before a date with a time until five minutes " +
      "after it. The setting `reminders.before`, an item's `APPT_WARNTIME` and an event's alarms " +
      "change how early. It is safe to run each minute: printing, `--notify` and each `--exec` " +
      "give a reminder once each.\n\n" +
      "No shell reads CMD. It gets `DAYBOOK_TITLE`, `DAYBOOK_START`, `DAYBOOK_MINUTES_LEFT`, " +
      "`DAYBOOK_LOCATION` and `DAYBOOK_REF` in its environment. If it fails, the exit status is " +
      "1, and the next run tries again.",
    examples: [
      ["remind", "What is about to start"],
      ["remind --notify --watch", "Desktop notifications, until you stop it"],
      ["remind --exec ./tell-me.sh --where tag:work", "Your own command, for work alone"],
    ],
    flags: FLAGS,
    async run(call) {
      const { notify, where, match, watch } = call.flags;
      const exec = call.flags.exec.map((text) =>
        splitCommand(call.host, text, "reminder", "--exec")
      );
      const options = { notify, exec, where, match };
      return await (watch
        ? keepReminding(call, options)
        : remind(call, await call.open(), options));
    },
  }),
];

type RemindCall = Call<typeof FLAGS>;

async function remind(call: RemindCall, notebook: Notebook, options: RemindOptions) {
  const { reminders, failures } = await notebook.remind(options);
  if (reminders.length > 0 || !call.flags.watch) {
    await printResult(
      call,
      reminders,
      (screen) => layoutRows(reminders.map(lineOf), screen, "").join("\n"),
    );
  }
  return printFailures(call, failures);
}

function lineOf(reminder: Reminder): ItemLine {
  const text = `${reminder.time}, ${timeLeft(reminder)}`;
  return { ...agendaLine(reminder), lead: { text, role: "time" } };
}

const MINUTE_MS = 60_000;

/** Only a fault of the first look ends it: later on, the settings may be in the middle of an edit. */
async function keepReminding(call: RemindCall, options: RemindOptions): Promise<never> {
  const told = new Set<string>();
  const isNews = (problem: object) => told.size < told.add(JSON.stringify(problem)).size;
  const onWarning = (warning: Diagnostic) => isNews(warning) && call.options.onWarning?.(warning);
  const first = await call.open({ onWarning });
  let next = Promise.withResolvers<void>();
  using _ = watchNotes([first.root], () => next.resolve());
  await remind(call, first, options);
  while (true) {
    const timer = setTimeout(next.resolve, MINUTE_MS - Date.now() % MINUTE_MS);
    await next.promise;
    clearTimeout(timer);
    next = Promise.withResolvers();
    try {
      await remind(call, await call.open({ onWarning, ask: undefined }), options);
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const problem = { ...error.place, message: error.message, remedy: error.remedy };
      if (isNews(problem)) printFailures(call, [problem]);
    }
  }
}
