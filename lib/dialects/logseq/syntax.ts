/** Markdown as a graph holds it: an outline whose plain blocks are items too. */
import type { Syntax } from "../../model/dialect.ts";
import { markdownSyntax } from "../markdown/syntax.ts";
import { asText } from "./body.ts";
import { reader, readPage } from "./read.ts";
import { PageScanner } from "./scanner.ts";

export const syntax: Syntax = markdownSyntax(null, {
  dialect: "logseq",
  outline: { scan: (text) => new PageScanner(text, true).run(), asText },
  reader,
  readPage,
});
