import { TEMPLATE_KEYS } from "../../blocks/templates.ts";
import { plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printWrite } from "../print.ts";

export default defineCommand({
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
    await printWrite(
      call,
      result,
      { ref: result.ref },
      () => `Made a block at ${plain(result.ref)}`,
    );
  },
});
