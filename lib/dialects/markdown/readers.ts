// Written by `deno task generate`.
import * as checklist from "../checklist/read.ts";
import * as markdown_org from "../markdown_org/read.ts";
import * as md_agenda from "../md_agenda/read.ts";
import type { MarkdownDialect } from "../mod.ts";
import type { ItemReader } from "./source.ts";

export const READERS: Readonly<Record<MarkdownDialect, ItemReader>> = {
  "markdown-org": markdown_org.reader,
  "md-agenda": md_agenda.reader,
  "checklist": checklist.reader,
};
