import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndValue, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Move subtrees under another item, or to another file",
  usage: "REF… TARGET",
  description: "TARGET is a REF or a file. A subtree becomes its last child, and takes the level " +
    "that fits. Org and Markdown do not mix.",
  examples: [
    ["refile inbox.org:3 Garden", "File an item under the heading Garden"],
    ["refile --where tag:someday someday.org", "Move all that a query picks to a file"],
  ],
  flags: WHERE,
  complete: { kinds: ["path"] },
  writes: true,
  async run(call) {
    const [refs, target] = await readRefsAndValue(call, "target");
    const notebook = await call.open();
    await printEdit(call, await notebook.refile(refs, target), "Refiled");
  },
});
