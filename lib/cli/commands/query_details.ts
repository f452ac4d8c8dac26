import type { ItemDetails, Ref } from "../../query/types.ts";
import { renderOutline } from "../../render/text/outline.ts";
import { renderItem } from "../../render/text/show.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { readRefs } from "../refs.ts";
import { FILTER_FLAGS } from "../views.ts";

export default [
  defineCommand("show", "Reading", {
    order: 3,
    summary: "Show one item in full",
    usage: "REF",
    description: "Prints what daybook reads in the item, then its lines as they are written, " +
      "with everything beneath it. In JSON those lines are the field `text`. Several REFs, `-` " +
      "and `--where` show one item after another.",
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
      await printResult(call, items, (screen) => {
        if (items.length === 0) call.say("No item is named.");
        return items.map((item) => renderItem(item, notebook.today, screen)).join("\n\n");
      });
    },
  }),
  defineCommand("outline", "Reading", {
    order: 7,
    summary: "Show the tree of headings and tasks, or the sparse tree of a query",
    usage: "[FILE]",
    arity: [0, 1],
    description: "Shows one file, a folder, or the whole notebook. With `--where` or `--match` " +
      "it keeps the items that match, closed ones too, and the headings above them.",
    examples: [
      ["outline work.org", "The tree of one file"],
      ["outline --depth 1", "The top headings of every note"],
      ["outline --where is:overdue", "The late tasks, under their headings"],
    ],
    flags: {
      ...FILTER_FLAGS,
      depth: { value: "N", number: true, help: "How many levels to show" },
    },
    complete: { kinds: ["path"] },
    async run(call) {
      const { where, match, depth } = call.flags;
      const [file] = call.args;
      const rows = await (await call.open()).outline({ file, where, match, depth });
      await printResult(call, rows, (screen) => {
        if (rows.length > 0) return renderOutline(rows, screen);
        const filter = [where, match].filter(Boolean).join(" and ");
        const place = file ?? "the notebook";
        call.say(
          filter
            ? `Nothing in ${place} matches ${filter}.`
            : `No heading or task to show in ${place}.`,
        );
        return "";
      });
    },
  }),
];
