import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndWords, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Add or remove tags",
  usage: "REF TAG…",
  examples: [
    ["tag work.org:12 urgent phone", "Add two tags"],
    ["tag 'buy milk' errand --remove", "Take one off"],
  ],
  flags: { ...WHERE, remove: { help: "Take the tags off" } },
  complete: { kinds: ["tag"] },
  writes: true,
  async run(call) {
    const [refs, tags] = await readRefsAndWords(call, "tag");
    const notebook = await call.open();
    await printEdit(call, await notebook.tag(refs, tags, { remove: call.flags.remove }), "Changed");
  },
});
