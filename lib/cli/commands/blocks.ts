import { TEMPLATE_KEYS } from "../../blocks/templates.ts";
import { DaybookError } from "../../errors/errors.ts";
import { renderBlocks } from "../../render/text/blocks.ts";
import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { openEditor } from "../editor.ts";
import { printResult, printWrite } from "../print.ts";

export default [
  defineCommand("block list", "Source blocks and documents", {
    order: 1,
    summary: "List a note's source blocks and calls",
    usage: "FILE",
    arity: [1, 1],
    description: "Shows each block's place, language, name, first line and header arguments, " +
      "inherited ones included.",
    examples: [
      ["block list setup.org", "The blocks of a note"],
      ["block list README.md --format jsonl", "Each fence with its code, as JSON"],
    ],
    complete: { kinds: ["path"] },
    async run(call) {
      const blocks = await (await call.open()).blockList(call.args[0]);
      if (blocks.length === 0) call.say("No source blocks.");
      await printResult(call, blocks, (screen) => renderBlocks(blocks, screen));
    },
  }),
  defineCommand("block wrap", "Source blocks and documents", {
    order: 3,
    summary: "Enclose lines in a source, quote or other block",
    usage: "FILE:FROM-TO TYPE [ARGS…]",
    arity: [2],
    description: "TYPE is any word, or one of Org's keys: " +
      `${[...TEMPLATE_KEYS].map(([key, type]) => `\`${key}\` ${type}`).join(", ")}. ` +
      "In Markdown the lines become a fence, a quote, a comment or a `<div>`. Put `--` before switches such as `-n`.",
    examples: [
      ["block wrap notes.org:3-7 quote", "Make a quotation of five lines"],
      ["block wrap notes.md:12 s sh :results output", "Make a shell block of one line"],
    ],
    writes: true,
    complete: {
      words: ["src", "example", "quote", "verse", "center", "comment", "export"],
      kinds: ["path"],
    },
    async run(call) {
      const [target, ...template] = call.args;
      const result = await (await call.open()).blockWrap(target, template.join(" "));
      await printWrite(call, result, { ref: result.ref }, `Made a block at ${plain(result.ref)}`);
    },
  }),
  defineCommand("block edit", "Source blocks and documents", {
    order: 4,
    summary: "Edit one block's code in your editor",
    usage: "FILE:LINE",
    arity: [1, 1],
    description: "Opens the code alone in `$VISUAL` or `$EDITOR`, in a file with its language's " +
      "extension. It is written back with the block's indentation, and escaped so that it cannot " +
      "end the block.",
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
        const text = `${changed ? "Changed" : "No change to"} the block at ${plain(result.ref)}`;
        await printWrite(call, result, { ref: result.ref, changed }, text);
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
  }),
];
