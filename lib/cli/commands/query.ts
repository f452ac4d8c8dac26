import { FORMATS } from "../../render/formats.ts";
import { emptyListNote, renderLists, renderTags } from "../../render/text/list.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";
import { FILTER_FLAGS, printView, queryOf } from "../views.ts";

export default [
  defineCommand("list", "Reading", {
    order: 2,
    summary: "List the open tasks, or whatever a query picks",
    usage: "[QUERY…]",
    description: "The most urgent come first: by priority, date, file and line. With `--all` or " +
      "`--match`, or a query that asks for `is:done`, `is:cancelled`, `state:` or `closed`, " +
      "every item is looked at.\n\n" +
      "A query is terms joined by spaces, `or`, `not` and parentheses. Words search titles and " +
      "`/regex/` whole entries. The other terms are `tag:work`, `state:NEXT`, `priority<=B`, " +
      "`file:GLOB`, `under:HEADING`, `level<3`, `prop.effort>30`, `@filter`, `is:` with open, " +
      "done, cancelled, overdue, repeating, habit, blocked, clocked or stuck, and `scheduled`, " +
      "`deadline`, `start`, `closed` or `created` with `:`, `<`, `<=`, `>` or `>=` and a date, " +
      "or with `:none`, `:any`, `:past` or `:soon`. Put quotes around `<`, `>` and parentheses.",
    examples: [
      ["list", "Every open task"],
      ["list tag:work is:overdue", "Late work"],
      ["list 'deadline<=next week' --sort deadline", "What is due by the end of next week"],
      ["list closed:this week --group closed", "What was finished this week, day by day"],
      ["list --match '+work-boss/!NEXT'", "A match in Org's syntax"],
      ["list --tasks-query 'due before tomorrow'", "A query in the language of Obsidian Tasks"],
    ],
    flags: {
      all: { short: "a", help: "Look at every item, not only at open tasks" },
      match: FILTER_FLAGS.match,
      where: { ...FILTER_FLAGS.where, help: "A query, as the other commands take it" },
      "tasks-query": {
        value: "TEXT",
        help: "The inside of an Obsidian Tasks block, one instruction a line; - reads stdin",
      },
      sort: {
        value: "KEYS",
        help: "Order by priority, date, scheduled, deadline, title, state, file, …; -KEY reverses",
      },
      group: { value: "KEY", help: "Group by file, tag, state, priority, date, parent, …" },
      limit: { value: "N", short: "n", number: true, help: "Show only the first N" },
    },
    formats: FORMATS,
    complete: { kinds: ["query"] },
    async run(call) {
      const { all, match, sort, group, limit } = call.flags;
      const queries = [queryOf(call.args), call.flags.where].filter(Boolean);
      const where = queries.length > 1 ? `(${queries.join(") (")})` : queries[0];
      const notebook = await call.open();
      const typed = call.flags["tasks-query"];
      const tasksQuery = typed === "-" ? await call.host.readStdin() : typed;
      const list = await notebook.list({ where, match, all, sort, group, limit, tasksQuery });
      const asked = [call.args.join(" "), call.flags.where, match].filter(Boolean).join(" and ");
      const title = asked ||
        (tasksQuery !== undefined ? "Tasks" : all ? "All items" : "Open tasks");
      const panel = { kind: "list", title, list } as const;
      const rows = tasksQuery === undefined
        ? list.items
        : (await import("../../render/page.ts")).rowsOf(panel);
      await printView(call, rows, {
        content: () => panel,
        async text(screen) {
          if (list.total > 0) return renderLists([list], notebook.today, screen)[0];
          const { searchedIn } = await import("../../notebook/searched.ts");
          const searched = await searchedIn(notebook, all);
          const filter = tasksQuery === undefined ? asked || null : "the Tasks query";
          const everything = all || match !== undefined || tasksQuery !== undefined;
          call.say(emptyListNote({ ...searched, filter }, everything));
          return "";
        },
      });
      const hidden = list.total - list.items.length;
      if (hidden > 0 && call.format === "text") call.say(`… and ${hidden} more.`);
    },
  }),
  defineCommand("tags", "Reading", {
    order: 8,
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
      await printResult(call, tags, (screen) => {
        if (tags.length > 0) return renderTags(tags, screen);
        call.say(
          filter.where || filter.match
            ? "No item that matches has a tag."
            : "No item has a tag. daybook tag REF TAG gives it one.",
        );
        return "";
      });
    },
  }),
];
