import { UsageError } from "../../errors/errors.ts";
import type { JournalResult, JournalText } from "../../journal/types.ts";
import { count, plain, plainLines } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printResult, printWrite } from "../print.ts";
import { readVariables } from "../flags.ts";

export default [
  defineCommand("journal", "Journal and dates", {
    order: 1,
    summary: "Open a journal entry, and create it if it is missing",
    usage: "[TYPE…] [WHEN…]",
    description: "Prints the entry's path and, on a terminal, opens it in `$VISUAL` or " +
      "`$EDITOR`. An entry that exists is never overwritten.\n\n" +
      "The types are day, week, month, quarter, year and those in `journal.entries`. Without " +
      "one, the period of the phrase picks it. `+N`, `-N`, `next` and `last` count the type's " +
      "periods.",
    writes: true,
    flags: {
      "append": {
        value: "TEXT",
        short: "a",
        help: "Add lines to the entry; - reads them from stdin",
      },
      "heading": { value: "TITLE", help: "Append or carry beneath this heading, made if missing" },
      "carry": { help: "Move the open tasks of the latest earlier entry here" },
      "carry-days": {
        value: "N",
        number: true,
        help: "As --carry, and from every entry of the N days before too",
      },
      "var": { value: "KEY=VALUE", repeatable: true, help: "Give {{KEY}} in the template a value" },
      "relative-to": {
        value: "FILE",
        complete: "path",
        help: "The entry that forward and back count from",
      },
      "path": { help: "Print the path, and create nothing" },
      "list": { help: "List the entries that exist, of a type or in a period" },
      "read": { help: "Print the entries that --list names, on a terminal through $PAGER" },
      "no-edit": { help: "Do not open the editor" },
    },
    complete: { kinds: ["entry-type", "when"] },
    examples: [
      ["journal", "today's entry"],
      ["journal next week", "next week's weekly note"],
      ["journal --carry", "today's entry, with what is still open from the last one"],
      ['journal --append "Called the bank" --heading Log', "add a line without an editor"],
      ["journal --list day last month", "the days that have an entry"],
      ["journal --read last week", "what you wrote last week"],
      ["journal back --relative-to journal/2026/2026-W11.md", "the entry before that one"],
    ],
    async run(call) {
      const { flags, host } = call;
      const lookOnly = (["path", "list", "read"] as const).find((name) => flags[name]);
      const other = (["append", "heading", "carry", "carry-days", "list", "read"] as const)
        .find((name) => name !== lookOnly && flags[name] !== undefined && flags[name] !== false);
      if (lookOnly && other) {
        throw new UsageError(`--${lookOnly} cannot be used with --${other}`, {
          remedy: "Leave one of them out.",
        });
      }
      const phrase = call.args.join(" ");
      const options = {
        relativeTo: flags["relative-to"],
        vars: readVariables(flags.var),
      };
      const notebook = await call.open();
      if (flags.list) {
        const entries = await notebook.journalEntries(phrase);
        if (entries.length === 0) call.say("No entries.");
        return printResult(call, entries, entries.map(({ path }) => plain(path)).join("\n"));
      }
      if (flags.read) {
        const entries = await notebook.journalRead(phrase);
        if (entries.length === 0) call.say("No entries.");
        if (call.format !== "text") return printResult(call, entries, "");
        return (await import("../pager.ts")).page(call, entries.map(underItsPath).join("\n"));
      }
      if (flags.path) {
        const entry = await notebook.journalEntry(phrase, options);
        return printResult(call, entry, plain(entry.path));
      }

      const { heading, carry, "carry-days": carryDays } = flags;
      const append = flags.append === "-" ? await host.readStdin() : flags.append;
      const result = await notebook.journal(phrase, {
        ...options,
        append,
        heading,
        carry,
        carryDays,
      });
      const { changes: _changes, dryRun, ...entry } = result;
      await printWrite(call, result, entry, plain(entry.path));
      if ((carry || carryDays !== undefined) && !dryRun) call.say(carriedMessage(result));

      const isInteractive = host.terminal.stdin && host.terminal.stdout && call.format === "text";
      if (!isInteractive || dryRun || flags["no-edit"] || append !== undefined) return;
      const { hasEditor, openEditor } = await import("../editor.ts");
      if (hasEditor(call)) await openEditor(call, entry.path);
      else call.say("Set $VISUAL or $EDITOR to have the entry opened.");
    },
  }),
];

function underItsPath({ path, text }: JournalText): string {
  const lines = plainLines(text).trimEnd();
  return `── ${plain(path)} ──\n${lines && `\n${lines}\n`}`;
}

function carriedMessage({ carried, carriedFrom, carriedFromAll: all }: JournalResult): string {
  if (carriedFrom === null) return "There is no earlier entry to carry tasks from.";
  const what = carried.length === 0
    ? "Nothing to carry"
    : `Carried ${count(carried.length, "task")}`;
  return `${what} from ${
    all.length > 1 ? `${all.length} entries, ${all[0]} to ` : ""
  }${carriedFrom}.`;
}
