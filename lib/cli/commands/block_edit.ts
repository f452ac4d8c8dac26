import { DaybookError } from "../../errors/errors.ts";
import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { openEditor } from "../editor.ts";
import { printWrite } from "../print.ts";

export default defineCommand({
  summary: "Edit one block's code in your editor",
  usage: "FILE:LINE",
  arity: [1, 1],
  description:
    "Opens the code alone in `$VISUAL` or `$EDITOR`, in a file with its language's extension. " +
    "It is written back with the block's indentation, and escaped so that it cannot end the block.",
  examples: [["block edit setup.org:14", "Edit the block that holds line 14"]],
  writes: true,
  complete: { kinds: ["path"] },
  async run(call) {
    const notebook = await call.open();
    const folder = await Deno.makeTempDir({ prefix: "daybook-edit-" });
    /** The file that holds edits which the note lacks. */
    let unsaved: string | null = null;
    try {
      const result = await notebook.blockEdit(call.args[0], async (code, extension) => {
        const path = `${folder}/block.${extension}`;
        await Deno.writeTextFile(path, code);
        try {
          await openEditor(call, path);
        } finally {
          if (await Deno.readTextFile(path) !== code) unsaved = path;
        }
        return Deno.readTextFile(path);
      });
      unsaved = null;
      const changed = result.changes.length > 0;
      await printWrite(
        call,
        result,
        { ref: result.ref, changed },
        () => `${changed ? "Changed" : "No change to"} the block at ${plain(result.ref)}`,
      );
    } catch (cause) {
      if (unsaved === null || !(cause instanceof DaybookError)) throw cause;
      throw new DaybookError(cause.message, {
        ...cause.place,
        remedy: `Your version of the code is kept in ${unsaved}`,
        cause,
      });
    } finally {
      if (unsaved === null) await Deno.remove(folder, { recursive: true });
    }
  },
});
