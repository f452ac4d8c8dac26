import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefsAndWords, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Change an item's title",
  usage: "REF TITLE…",
  description: "Keyword, priority, tags, progress and dates stay.",
  examples: [
    ["rename home.org:2 Call the plumber", "Give an item a new title"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const [refs, words] = await readRefsAndWords(call, "title");
    const notebook = await call.open();
    await printEdit(call, await notebook.rename(refs, words.join(" ")), "Renamed");
  },
});
