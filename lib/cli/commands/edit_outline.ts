import { UsageError } from "../../errors/errors.ts";
import { defineCommand } from "../command.ts";
import { editCommand, printEdit } from "../edit_command.ts";
import { readRefs, readRefsAndValue, WHERE } from "../refs.ts";

export default [
  editCommand("promote", "Structure", {
    summary: "Move a subtree one level out",
    usage: "REF…",
    examples: [
      ["promote house.org:3", "Promote a heading with its children"],
      ["promote house.org:3 --only", "Promote the heading alone"],
    ],
    flags: { only: { help: "Leave the children at their level" } },
    verb: "Promoted",
    edit: (notebook, refs, { flags }) => notebook.promote(refs, { only: flags.only }),
  }),
  editCommand("demote", "Structure", {
    summary: "Move a subtree one level in",
    usage: "REF…",
    examples: [
      ["demote house.org:3", "Demote a heading with its children"],
      ["demote house.org:3 --only", "Demote the heading alone"],
    ],
    flags: { only: { help: "Leave the children at their level" } },
    verb: "Demoted",
    edit: (notebook, refs, { flags }) => notebook.demote(refs, { only: flags.only }),
  }),
  defineCommand("move", "Structure", {
    summary: "Swap a subtree with the sibling above or below",
    usage: "REF up|down",
    examples: [["move trip.org:5 up", "Put an item before its elder sibling"]],
    flags: WHERE,
    complete: { words: ["up", "down"] },
    writes: true,
    async run(call) {
      const [refs, direction] = await readRefsAndValue(call, "direction");
      const result = await (await call.open()).move(refs, direction as "up" | "down");
      await printEdit(call, result, `Moved ${direction}`);
    },
  }),
  defineCommand("sort", "Structure", {
    summary: "Order the children of an item",
    usage: "REF|FILE",
    description: "The keys are `title`, `priority`, `state`, `scheduled`, `deadline` and the " +
      "others of `list --sort`. Items that tie keep their order. A FILE has its top level sorted.",
    examples: [
      ["sort week.org:1 --by priority", "Put the urgent children first"],
      ["sort shopping.md --by state,title", "Sort a file's top level by two keys"],
    ],
    flags: { ...WHERE, by: { value: "KEYS", help: "The keys, separated by commas" } },
    writes: true,
    async run(call) {
      if (call.flags.by === undefined) {
        throw new UsageError("There is no key to sort by", {
          remedy: "Add --by with title, priority, state, scheduled or deadline.",
        });
      }
      const refs = await readRefs(call);
      const notebook = await call.open();
      await printEdit(call, await notebook.sort(refs, call.flags.by), "Sorted");
    },
  }),
  editCommand("refile", "Structure", {
    summary: "Move subtrees under another item, or to another file",
    usage: "REF… TARGET",
    description: "TARGET is a REF or a file. A subtree becomes its last child, and takes the " +
      "level that fits. Org and Markdown do not mix.",
    examples: [
      ["refile inbox.org:3 Garden", "File an item under the heading Garden"],
      ["refile --where tag:someday someday.org", "Move all that a query picks to a file"],
    ],
    complete: { kinds: ["path"] },
    value: "target",
    verb: "Refiled",
    edit: (notebook, refs, { words: [target] }) => notebook.refile(refs, target),
  }),
  editCommand("archive", "Structure", {
    summary: "Move subtrees to their archive",
    usage: "REF…",
    description: "In Org the archive is `FILE_archive`, unless `#+ARCHIVE` or an `ARCHIVE` " +
      "property names another place.",
    examples: [
      ["archive home.org:4", "Archive one subtree"],
      ["archive --where 'is:done closed<-1m'", "Archive what was finished over a month ago"],
    ],
    verb: "Archived",
    edit: (notebook, refs) => notebook.archive(refs),
  }),
  defineCommand("delete", "Structure", {
    summary: "Remove items, with everything beneath them",
    usage: "REF…",
    description: "An item that has items beneath it needs a yes on a terminal, or `--force`. " +
      "`daybook undo` brings it all back. In JSON the rows are the items as they were.",
    examples: [
      ["delete call the bank", "Remove one task"],
      ["delete home.org:4 --force", "Remove a heading with its children"],
    ],
    flags: { ...WHERE, force: { help: "Do not ask about the items beneath it" } },
    writes: true,
    async run(call) {
      const refs = await readRefs(call);
      const result = await (await call.open()).delete(refs, { force: call.flags.force });
      const items = result.edits.flatMap(({ before }) => before ?? []);
      await printEdit(call, { ...result, items }, "Deleted");
    },
  }),
];
