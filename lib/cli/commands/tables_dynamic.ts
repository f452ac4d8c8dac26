import { defineCommand } from "../command.ts";
import { printRefresh } from "./tables.ts";

export default [
  defineCommand("update", "Source blocks and documents", {
    order: 11,
    summary: "Refresh clock tables, column views and query blocks",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description: "Fills each `#+BEGIN: clocktable`, `columnview` or `daybook` block anew. In " +
      'Markdown a block stands between `<!-- BEGIN: daybook :query "is:overdue" -->` and `<!-- ' +
      "END -->`.",
    examples: [
      ["update review.org", "every dynamic block of the note"],
      ["update review.org:3", "the block at line 3"],
    ],
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const result = await (await call.open()).update(call.args[0]);
      await printRefresh(call, result, "Updated", "dynamic block");
    },
  }),
];
