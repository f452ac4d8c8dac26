import { defineCommand } from "../command.ts";
import { printEdit } from "../print_edit.ts";
import { readRefs, WHERE } from "../refs.ts";

export default defineCommand({
  summary: "Move subtrees to their archive",
  usage: "REF…",
  description: "In Org the archive is `FILE_archive`, unless `#+ARCHIVE` or an `ARCHIVE` " +
    "property names another place.",
  examples: [
    ["archive home.org:4", "Archive one subtree"],
    ["archive --where 'is:done closed<-1m'", "Archive what was finished over a month ago"],
  ],
  flags: WHERE,
  writes: true,
  async run(call) {
    const refs = await readRefs(call);
    const notebook = await call.open();
    await printEdit(call, await notebook.archive(refs), "Archived");
  },
});
