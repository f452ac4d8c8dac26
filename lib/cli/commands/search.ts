import { renderSearch } from "../../render/text/search.ts";
import { patternsOf } from "../../search/patterns.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default [
  defineCommand("search", "Reading", {
    order: 2,
    summary: "Find lines in the text of all notes",
    usage: "WORDS…",
    arity: [1],
    description: "A line matches when it holds every word, in any letter case, also inside a " +
      "longer word. Journal entries come first, the newest on top.",
    examples: [
      ["search dentist", "Every line that has this word"],
      ["search train late --from last month", "Both words, in the journal since then"],
      ["search --regex 'room \\d+'", "A regular expression, which may hold spaces"],
      ["search invoice --where tag:work", "Only in the items with a tag"],
    ],
    flags: {
      regex: { help: "Take each argument as a regular expression" },
      from: {
        value: "WHEN",
        help: "Only journal entries that start then or later",
        complete: "when",
      },
      to: {
        value: "WHEN",
        help: "Only journal entries that start then or earlier",
        complete: "when",
      },
      where: {
        value: "QUERY",
        help: "Only the lines of the items that a query picks",
        complete: "query",
      },
      limit: { value: "N", short: "n", number: true, help: "Show only the first N" },
    },
    async run(call) {
      const { regex, from, to, where, limit } = call.flags;
      const rows = await (await call.open()).search(call.args, { regex, from, to, where, limit });
      await printResult(call, rows, (screen) => {
        if (rows.length === 0) call.say("No line matches.");
        return renderSearch(rows, patternsOf(call.args, regex), screen);
      });
    },
  }),
];
