import type { Command, Flags } from "../../lib/cli/command.ts";

import { COMMON_FLAGS, ownFlags } from "../../lib/cli/flags.ts";
import { flagRows, usageOf } from "../../lib/cli/help.ts";
import { definedCommands } from "./command_names.ts";

const INTRODUCTION = `# Commands

This page is generated from the definitions behind \`--help\`.

A call is \`daybook COMMAND [ARGUMENTS] [FLAGS]\`, and a bare \`daybook\` prints the agenda. \`-1\` and
\`-2d\` are arguments, and \`--\` ends the flags. Results go to stdout, and all else to stderr.

| Exit | Meaning |
| --- | --- |
| 0 | Done, or the pipe was closed |
| 1 | Refused or failed, or \`check\` found errors |
| 2 | The call was wrong: an unknown flag, an unreadable date or query, a bad setting |

Every command that reads notes takes these flags:`;

function table(flags: Flags): string[] {
  const rows = flagRows(flags)
    .map(([term, meaning]) => [`\`${term}\``, meaning].map((cell) => cell.replaceAll("|", "\\|")));
  const lines = [["Flag", "Meaning"], ["---", "---"], ...rows].map((row) =>
    `| ${row.join(" | ")} |`
  );
  return rows.length > 0 ? [lines.join("\n")] : [];
}

function section(command: Command): string[] {
  const examples = command.examples.map(([call, meaning]) => `# ${meaning}\ndaybook ${call}`);
  return [
    `### ${command.name}`,
    `\`${usageOf(command)}\``,
    [`${command.summary}.`, command.description].filter(Boolean).join(" "),
    ...table(ownFlags(command)),
    ["```sh", ...examples, "```"].join("\n"),
  ];
}

export async function commandReference(): Promise<string> {
  const blocks = [INTRODUCTION, ...table(COMMON_FLAGS)];
  const commands = (await definedCommands()).map(({ command }) => command);
  for (const [heading, group] of Map.groupBy(commands, ({ group }) => group)) {
    blocks.push(`## ${heading}`, ...group.flatMap(section));
  }
  return `${blocks.join("\n\n")}\n`;
}
