import type { InitResult, SkippedSetting } from "../../init/types.ts";
import type { Host } from "../../model/host.ts";
import { count, plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printWrite } from "../print.ts";

export default [
  defineCommand("init", "Setting up", {
    order: 1,
    summary: "Look at this folder, and write settings that match its notes",
    description:
      "Finds the dialects, keywords and journal layout in use. It overwrites nothing.\n\n" +
      "With `--emacs` it also carries over the Org settings of an init file, which it reads and " +
      "never runs. Without `--dir`, the notebook is then `org-directory`, if that exists.",
    writes: true,
    flags: {
      typescript: { help: "Write daybook.config.ts, with types for editors" },
      emacs: {
        help: "Take Org's settings from an Emacs init file, in Lisp or Org",
        value: "FILE",
        repeatable: true,
        complete: "path",
      },
    },
    examples: [
      ["init", "Make this folder a notebook"],
      ["init --emacs ~/.emacs.d/init.el", "Set up your Org folder as Emacs has it"],
      ["init --typescript", "Prepare it for recipes of your own"],
    ],
    async run(call) {
      const { typescript, emacs } = call.flags;
      const dir = call.options.dir?.length ? call.options.dir : await folderFor(emacs, call.host);
      const notebook = await call.open({ dir, untrusted: "skip", ask: undefined });
      const result = await notebook.init({ typescript, emacs });
      const { changes, settings, skipped, ...found } = result;
      const value = { ...found, written: changes.map(({ path }) => path), settings, skipped };
      const away = typeof dir === "string" && dir !== call.host.cwd ? dir : null;
      await printWrite(call, result, value, describe(result, away).map(plain).join("\n"));
      if (result.dryRun && call.format === "text") {
        for (const line of [...result.notices, ...skippedLines(skipped)]) call.say(line);
      }
    },
  }),
];

/** `org-directory` if there are init files and it exists, else the working directory. */
async function folderFor(initFiles: readonly string[], { cwd, env }: Host): Promise<string> {
  if (initFiles.length === 0) return cwd;
  const { existingOrgDirectory } = await import("../../init/emacs/variables.ts");
  return await existingOrgDirectory(initFiles, cwd, env) ?? cwd;
}

/** A line for each, but one for all of a file's variables that share their reason. */
function skippedLines(skipped: readonly SkippedSetting[]): string[] {
  const groups = [...Map.groupBy(skipped, ({ file, reason }) => `${file}\n${reason}`).values()];
  const lines = groups.sort((a, b) => a.length - b.length).map((rows) => {
    const [{ file, line, name, reason }] = rows;
    return rows.length === 1
      ? `  ${file}:${line}: ${name}: ${reason}.`
      : `  ${file}: ${reason}: ${
        rows.map(({ name, line }) => `${name} (line ${line})`).join(", ")
      }.`;
  });
  return lines.length > 0 ? ["Not carried over:", ...lines] : [];
}

/** `away` is the notebook's folder, where `init` chose one that is not the working directory. */
function describe(result: InitResult, away: string | null): string[] {
  const { notes, tasks, keywords, undeclared, journal, notices, changes } = result;
  const dialects = Object.entries(tasks).map(([dialect, amount]) => `${amount} ${dialect}`);
  const written = changes.map(({ path }) => path);
  const next = written.some((path) => path.endsWith("daybook.config.ts"))
    ? "Next: `daybook trust` lets daybook.config.ts run."
    : notes === 0
    ? "Next: `daybook journal` starts today's entry, and `daybook add Buy milk` adds a task."
    : "Next: `daybook` shows the agenda, and `daybook list` the open tasks.";
  return [
    `Found ${count(notes, "note")}${away ? ` in ${away}` : ""}.`,
    `  Tasks:     ${dialects.join(", ") || "none"}`,
    `  Keywords:  ${keywords.join(", ") || "none"}`,
    ...undeclared.length > 0
      ? [`             of which ${undeclared.join(", ")} must be declared`]
      : [],
    `  Journal:   ${journal ?? "none found, so new entries go in journal/"}`,
    ...notices,
    ...skippedLines(result.skipped),
    ...written.length > 0 ? [`Wrote ${written.join(", ")}.`, next] : [],
    ...away ? [`Run daybook in that folder, or set DAYBOOK_DIR to it.`] : [],
  ];
}
