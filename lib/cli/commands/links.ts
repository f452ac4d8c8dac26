import { renderBacklinks, renderLinks, renderLinksQuickfix } from "../../render/text/links.ts";
import { count, plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { printResult, printWrite } from "../print.ts";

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
  defineCommand("mv", "Structure", {
    summary: "Move or rename a note, attachment, folder or heading, and keep all links",
    usage: "OLD NEW",
    arity: [2, 2],
    description: "NEW is the new path, or a folder to move OLD into: one that exists, or that " +
      "ends in /. If OLD is FILE:LINE or id:ID, NEW is that heading's new title. Every link " +
      "leads to the same place afterwards.",
    writes: true,
    complete: { kinds: ["path"] },
    examples: [
      ["mv garden.md outside/", "Move a note into a folder"],
      ["mv id:launch 'Launch in May'", "Rename a heading"],
    ],
    async run(call) {
      const result = await (await call.open()).mv(call.args[0], call.args[1]);
      const { renames, items, links, changes, dryRun } = result;
      if (call.format === "text" && !dryRun) {
        if (renames.length + changes.length === 0) return call.say("Nothing to change.");
        if (call.quiet) return;
      }
      const done = renames.map(({ from, to }) => `Moved ${from} to ${to}`)
        .concat(items.map(({ ref, title }) => `Renamed ${ref} to ${title}`));
      const repaired = links > 0 ? `, and changed ${count(links, "link")}` : "";
      const paths = changes.map(({ path }) => path);
      await printWrite(call, result, { renames, items, links, paths }, plain(done + repaired));
    },
  }),
];
