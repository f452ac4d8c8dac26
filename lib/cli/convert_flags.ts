import type { Flags } from "./command.ts";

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
