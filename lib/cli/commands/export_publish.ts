import { count, plain } from "../../text/plain.ts";
import { defineCommand } from "../command.ts";
import { CONVERT_FLAGS } from "./export.ts";
import { printWrite } from "../print.ts";

export default [
  defineCommand("publish", "Source blocks and documents", {
    order: 13,
    summary: "Export a folder of notes as a site",
    usage: "[PROJECT]",
    arity: [0, 1],
    description: "Publishes a project of the `publish.projects` setting, or all of them. It " +
      "converts the notes that changed, copies the files that they link to, and writes a site map.",
    examples: [["publish", "every project"], ["publish blog --force", "every page of one project"]],
    flags: { force: { help: "Convert unchanged notes too" }, ...CONVERT_FLAGS },
    writes: true,
    async run(call) {
      const { force, run, yes, engine } = call.flags;
      const options = { force, run, yes, engine, dryRun: call.dryRun };
      const result = await (await call.open()).publish(call.args[0], options);
      const written = result.files.filter((file) => file.changed).map(({ path }) => plain(path));
      const unchanged = result.files.length - written.length;
      const total = `${count(written.length, "file")} written, ${unchanged} up to date.`;
      await printWrite(call, result, result.files, [...written, total].join("\n"));
    },
  }),
];
