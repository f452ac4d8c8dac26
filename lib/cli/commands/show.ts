import type { ItemDetails, Ref } from "../../query/types.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { readRefs } from "../refs.ts";
import { FILTER_FLAGS } from "../window_flags.ts";

export default defineCommand({
  summary: "Show one item in full",
  usage: "REF",
  description: "Prints what daybook reads in the item, then its lines as they are written, with " +
    "everything beneath it. In JSON those lines are the field `text`. Several REFs, `-` and " +
    "`--where` show one item after another.",
  examples: [
    ["show work.org:13", "The item on that line"],
    ["show launch post", "The one task with these words in its title"],
    ["show id:rent --format json", "Every field of an item"],
  ],
  flags: { where: FILTER_FLAGS.where },
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    const query = typeof refs === "object" && "where" in refs ? refs.where : null;
    const wanted = query === null ? [refs as Ref | Ref[]].flat() : await notebook.items(query);
    const items: ItemDetails[] = [];
    for (const ref of wanted) items.push(await notebook.show(ref));
    await printResult(call, items, {
      async text() {
        const { renderItem } = await import("../../render/text/show.ts");
        const screen = await call.screen();
        if (items.length === 0) call.say("No item is named.");
        return items.map((item) => renderItem(item, notebook.today, screen)).join("\n\n");
      },
    });
  },
});
