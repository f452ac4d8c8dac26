import { renderBacklinks, renderLinks, renderLinksQuickfix } from "../../render/text/links.ts";
import { defineCommand } from "../command.ts";
import { printResult } from "../print.ts";

export default [
  defineCommand("links", "Reading", {
    order: 9,
    summary: "List links with what they lead to, or the links to an item or file",
    usage: "[FILE]",
    arity: [0, 1],
    description: "Reads Org links, Markdown links and wiki links, and none in code. A link to a " +
      "heading or an ID is shown with its ref. URLs are listed, and never fetched.",
    flags: {
      to: { value: "REF|FILE", help: "Only the links that lead there", complete: "path" },
      broken: { help: "Only the links that lead nowhere" },
    },
    formats: ["text", "json", "jsonl", "quickfix"],
    complete: { kinds: ["path"] },
    examples: [
      ["links work.org", "The links in one note"],
      ["links --to garden.md", "What links to a note"],
      ["links --to id:launch", "What links to an item"],
      ["links --broken", "Broken links, and the notes that are still to be written"],
    ],
    async run(call) {
      const { to, broken } = call.flags;
      const all = await (await call.open()).links({ file: call.args[0], to });
      const links = broken ? all.filter((link) => link.status === "broken") : all;
      await printResult(call, links, (screen) => {
        if (call.format === "quickfix") return renderLinksQuickfix(links);
        if (links.length === 0) {
          call.say(`No ${broken ? "broken " : ""}links${to ? ` to ${to}` : ""}.`);
        }
        return (to === undefined ? renderLinks : renderBacklinks)(links, screen);
      });
    },
  }),
];
