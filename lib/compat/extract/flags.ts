import { UsageError } from "../../errors/errors.ts";

/** markdown-org-extract's flags, in the shape that daybook's help and completions take. */
interface ExtractFlag {
  readonly help: string;
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly repeatable?: true;
  readonly short?: string;
  readonly complete?: "path";
}

/** The years that a date on the command line may be in. */
export const YEARS = { first: 1900, last: 2100 };

/** Those that `--holidays` and `--completions` refuse. */
export const SCAN_FLAGS = {
  "dir": {
    help: "A folder to scan; the current one by default",
    value: "DIR",
    repeatable: true,
    complete: "path",
  },
  "glob": { help: "Which files to read; `*.md` by default", value: "GLOB" },
  "format": {
    help: "The output format",
    value: "FORMAT",
    choices: ["json", "markdown", "md", "html"],
  },
  "output": { help: "Overwrite this file in place of printing", value: "FILE", complete: "path" },
  "absolute-paths": { help: "Give each file by its absolute path" },
  "locale": { help: "The languages of weekday names; `ru,en` by default", value: "LIST" },
  "agenda": {
    help: "What to show",
    value: "MODE",
    choices: ["day", "week", "month", "month-grid", "tasks"],
  },
  "tasks": { help: "List the TODO entries, as `--agenda tasks` does" },
  "tasks-include-done": { help: "List DONE entries among the tasks" },
  "tasks-include-cancelled": { help: "List cancelled entries among the tasks" },
  "date": { help: "The day that picks the window, as YYYY-MM-DD", value: "DATE" },
  "from": { help: "The first day of the window; today with `--to` alone", value: "DATE" },
  "to": { help: "The last day of the window; today with `--from` alone", value: "DATE" },
  "current-date": { help: "Pretend that this day is today", value: "DATE" },
  "week-start": { help: "A weekday or `today`; `monday` by default", value: "DAY" },
  "tz": { help: "The time zone of the clock; `Europe/Moscow` by default", value: "ZONE" },
  "max-tasks": { help: "Stop after this many entries; 10000 by default", value: "N" },
} as const satisfies Record<string, ExtractFlag>;

export const FLAGS = {
  ...SCAN_FLAGS,
  "verbose": { help: "Say more on stderr, up to `-vvv`", short: "v", repeatable: true },
  "quiet": { help: "Print errors only", short: "q" },
  "color": { help: "When to colour stderr", value: "MODE", choices: ["auto", "always", "never"] },
  "no-color": { help: "The same as `--color never`" },
  "holidays": { help: "Print the days off in a year, and scan nothing", value: "YEAR" },
  "completions": {
    help: "Print a completion script for the name markdown-org-extract",
    value: "SHELL",
    choices: ["bash", "zsh", "fish", "elvish", "powershell"],
  },
  "version": { help: "Print the name and version", short: "V" },
} as const satisfies Record<string, ExtractFlag>;

/** With the one that daybook's help and completions add by themselves. */
export const ALL_FLAGS: ReadonlyMap<string, ExtractFlag> = new Map(
  Object.entries({ ...FLAGS, help: { help: "Print the help", short: "h" } }),
);

/** The error for a flag's value. `expected` ends the sentence "It takes …". */
export function badValue(flag: string, value: unknown, expected: string): UsageError {
  return new UsageError(`--${flag} cannot be "${value}"`, { remedy: `It takes ${expected}.` });
}
