import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printWrite } from "../print.ts";

export default defineCommand({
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
      () => plain(`${verb}: ${label} (${paths.join(", ")})`),
    );
  },
});
