import { FLAGS } from "../../compat/extract/flags.ts";
import { defineCommand } from "../command.ts";

export default [
  defineCommand("extract", "Reading", {
    order: 11,
    summary: "Print tasks or an agenda as markdown-org-extract does",
    description:
      `A drop-in for markdown-org-extract 0.19.0, with its flags, defaults, output and exit
    codes. It reads no settings, and only that tool's syntax. Without flags it prints today's agenda
    as JSON, where today is Moscow's unless \`--tz\` says otherwise.

    Exit codes: 0 for success, 2 for a wrong call, 70 for an internal fault, 74 when the result
    cannot be written, and 130 when the scan is interrupted.`,
    raw: true,
    standalone: true,
    flags: FLAGS,
    examples: [
      ["extract --tasks --dir notes", "Every TODO heading, as JSON"],
      ["extract --agenda week --tz UTC --format md", "This week, as Markdown"],
      ["extract --format html --output today.html", "Today, as a page"],
      ["extract --holidays 2026", "The days off that `+1wd` skips"],
    ],
    async run(call) {
      const { runExtract } = await import("../../compat/extract/program/run.ts");
      return runExtract(call.args, call.host, () => call.help("extract"));
    },
  }),
];
