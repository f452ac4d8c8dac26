import { renderTags } from "../../render/text/tags.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { queryOf } from "../query_args.ts";
import { FILTER_FLAGS } from "../window_flags.ts";

export default defineCommand({
  summary: "List the tags in use, with counts",
  usage: "[QUERY…]",
  description: "Counts the items that have or inherit each tag, and how many of them are open " +
    "tasks. With a query, only the items that it picks are counted.",
  examples: [
    ["tags", "Every tag"],
    ["tags is:overdue", "Where the late tasks are"],
  ],
  flags: { match: FILTER_FLAGS.match },
  complete: { kinds: ["query"] },
  async run(call) {
    const filter = { where: queryOf(call.args), match: call.flags.match };
    const tags = await (await call.open()).tags(filter);
    await printResult(call, tags, {
      async text() {
        if (tags.length > 0) return renderTags(tags, await call.screen());
        call.say(
          filter.where || filter.match
            ? "No item that matches has a tag."
            : "No item has a tag. daybook tag REF TAG gives it one.",
        );
        return "";
      },
    });
  },
});
