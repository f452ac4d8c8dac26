import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { openEditor } from "../editor.ts";
import { CALENDAR_FLAGS } from "../views.ts";

export default [
  defineCommand("ui", "Reading", {
    order: 10,
    summary: "Browse and edit the agenda, tasks and journal on the full screen",
    description: "`?` lists the keys, and `q` quits. It follows changes on disk.",
    flags: CALENDAR_FLAGS,
    formats: ["text"],
    examples: [["ui", "Open this week's agenda"]],
    async run(call) {
      const { host } = call;
      if (!host.terminal.stdin || !host.terminal.stdout || host.env("TERM") === "dumb") {
        throw new UsageError("The UI needs a terminal", {
          remedy: "In a script or a pipe, use `daybook agenda`.",
        });
      }
      // Any question about trust is asked here, on the ordinary screen.
      await call.open();
      const { runUi } = await import("../../tui/app.ts");
      await runUi({
        open: call.open,
        folders: [call.options.dir ?? []].flat().slice(1),
        screen: await call.screen(),
        write: host.stdout,
        edit: (path, line) => openEditor(call, path, line),
      });
    },
  }),
];
