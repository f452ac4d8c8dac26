import { createScreen } from "../../render/screen.ts";
import { defineCommand } from "../command.ts";
import { periodOf } from "../views.ts";
import { agendaText } from "./agenda.ts";

export default [
  defineCommand("lsp", "Setting up", {
    summary: "Serve an editor as a language server",
    description: "Speaks the Language Server Protocol on stdin and stdout. An editor starts it, " +
      "and gets the problems that `check` finds, actions on tasks, completion of dates, tags and " +
      "links, the journal and the agenda.",
    formats: ["text"],
    flags: { stdio: { help: "Changes nothing; some editors always pass it" } },
    examples: [["lsp --dir ~/notes", "Serve one notebook, whatever folder the editor is in"]],
    async run(call) {
      if (call.host.terminal.stdin) {
        call.say("Waiting for an editor's messages. Put this command in your editor's settings.");
      }
      const { serve } = await import("../../lsp/server.ts");
      return await serve(call.options, async (notebook, when) => {
        const options = periodOf(when.trim().split(/\s+/));
        const rows = await notebook.agenda(options);
        return await agendaText(notebook, options, rows, createScreen(null, false));
      });
    },
  }),
];
