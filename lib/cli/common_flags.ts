import type { Command, Flags } from "./command.ts";

/** The flags of every command that reads notes. */
export const COMMON_FLAGS = {
  "dir": {
    help: "A folder or file to read in place of the notebook",
    value: "PATH",
    repeatable: true,
    complete: "path",
  },
  "config": {
    help: "Use these settings in place of the notebook's",
    value: "FILE",
    complete: "path",
  },
  "no-config": { help: "Ignore all settings files" },
  "now": { help: "Pretend that it is this time, such as 2026-03-10T09:30", value: "TIME" },
  "tz": { help: "The time zone, such as Europe/Berlin", value: "ZONE" },
  "color": { help: "When to use colour", value: "MODE", choices: ["auto", "always", "never"] },
  "no-cache": { help: "Read every note afresh" },
  "quiet": { help: "Print no warnings or remarks", short: "q" },
  "debug": { help: "Show the stack of an error" },
} as const satisfies Flags;

/** The flags that a command's help lists: its own, and those that follow from what it is. */
export function ownFlags(command: Command): Flags {
  const choices = command.formats ?? ["text", "json", "jsonl"];
  return {
    ...command.flags,
    ...command.writes && { "dry-run": { help: "Print a diff, and write nothing" } },
    ...!command.standalone && { format: { help: "The output format", value: "FORMAT", choices } },
  };
}

export function allFlags(command: Command): Flags {
  const common = command.standalone ? { debug: COMMON_FLAGS.debug } : COMMON_FLAGS;
  return { ...common, ...ownFlags(command) };
}
