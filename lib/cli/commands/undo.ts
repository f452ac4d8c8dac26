import { count, plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printResult, printWrite } from "../print.ts";

export default [
  defineCommand("undo", "Editing tasks", {
    summary: "Take back the latest command that wrote notes",
    description: "What you typed elsewhere in those files since then stays. If you changed the " +
      "same lines, undo refuses and writes nothing. Run it again to go further back.",
    writes: true,
    flags: { forget: { help: "Drop the latest step from the history, and change no note" } },
    examples: [["undo", "Take back the latest edit"], ["undo --dry-run", "See what that would do"]],
    async run(call) {
      const result = await (await call.open()).undo({ forget: call.flags.forget });
      const { label, paths } = result.undone;
      const verb = call.flags.forget ? "Forgot" : "Undid";
      await printWrite(
        call,
        result,
        result.undone,
        plain(`${verb}: ${label} (${paths.join(", ")})`),
      );
    },
  }),
  defineCommand("history", "Editing tasks", {
    summary: "List the commands that undo can take back, latest first",
    examples: [["history", "See what undo would take back next"]],
    async run(call) {
      const entries = await (await call.open()).history();
      if (entries.length === 0 && call.format === "text") call.say("There is nothing to undo.");
      await printResult(call, entries, ({ paint }) =>
        entries.map(({ time, label, paths }) => {
          const where = paths.length > 3 ? count(paths.length, "file") : paths.join(", ");
          const when = paint("time", time.replace("T", " "));
          return `${when}  ${plain(label)}  ${paint("ref", plain(where))}`;
        }).join("\n"));
    },
  }),
];
