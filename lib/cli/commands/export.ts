import { UsageError } from "../../errors/errors.ts";
import { formatNamed } from "../../export/formats.ts";
import { plain, plainLines } from "../../text/plain.ts";
import { defineCommand, type Flags } from "../command.ts";
import { printWrite } from "../print.ts";

/** The flags that `export` and `publish` share. */
export const CONVERT_FLAGS = {
  run: { help: "Run the source blocks whose results are exported" },
  yes: { help: "Allow running blocks, and reading outside the notebook", short: "y" },
  engine: {
    help: "The program that makes a PDF",
    value: "NAME",
    choices: ["xelatex", "lualatex", "pdflatex", "weasyprint"],
  },
} as const satisfies Flags;

export default [
  defineCommand("export", "Source blocks and documents", {
    order: 12,
    summary: "Convert a note or a subtree with pandoc",
    usage: "FILE[:LINE]",
    arity: [1, 1],
    description: "Writes the document beside the note, and prints its path. With a line, only " +
      "the subtree of the heading there is exported. No source block runs without `--run`.",
    examples: [
      ["export report.org --to html", "report.html"],
      ["export work.org:40 --output minutes.docx", "one subtree, for a word processor"],
      ["export report.org --to md --output -", "Markdown on stdout"],
    ],
    flags: {
      to: { help: "html, md, org, latex, pdf, odt, docx, texinfo or text", value: "FORMAT" },
      output: {
        help: "The file to write, or - for stdout",
        value: "FILE",
        short: "o",
        complete: "path",
      },
      ...CONVERT_FLAGS,
    },
    writes: true,
    complete: { kinds: ["path"] },
    async run(call) {
      const { output, run, yes, engine } = call.flags;
      const to = call.flags.to ?? /\.(\w+)$/.exec(output ?? "")?.[1];
      if (to === undefined) {
        throw new UsageError("--to is missing", { remedy: "Name a format, as in --to html." });
      }
      const options = { to: formatNamed(to), output, run, yes, engine, dryRun: call.dryRun };
      const result = await (await call.open()).export(call.args[0], options);
      const { path, text } = result;
      const shown = path === null ? plainLines(text!) : plain(path);
      await printWrite(call, result, { path, text }, shown);
    },
  }),
];
