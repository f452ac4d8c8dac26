import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { openEditor } from "../editor.ts";
import { printResult } from "../print.ts";
import { plain } from "../../text/plain.ts";
import { readRefs } from "../refs.ts";

export default [
  defineCommand("open", "Editing tasks", {
    summary: "Open an item in your editor",
    usage: "REF|FILE",
    arity: [1],
    description: "Starts `$VISUAL` or `$EDITOR` at the item's line.",
    examples: [["open write the report", "Edit the task with these words in its title"]],
    complete: { kinds: ["path"] },
    async run(call) {
      const refs = await readRefs({ ...call, flags: { where: undefined } });
      if (!Array.isArray(refs) || refs.length !== 1) {
        throw new UsageError("One item can be opened at a time", { remedy: "Give one REF." });
      }
      const place = await (await call.open()).open(refs[0]);
      if (call.format === "text") return await openEditor(call, place.path, place.line);
      await printResult(call, place, plain(`${place.path}:${place.line}`));
    },
  }),
];
