// Written by `deno task generate`.
import * as checklist from "../checklist/read.ts";
import * as markdown_org from "../markdown_org/read.ts";
import * as md_agenda from "../md_agenda/read.ts";
import type { Readers } from "./reader.ts";

export const READERS: Readers = {
  "markdown-org": markdown_org.reader,
  "md-agenda": md_agenda.reader,
  "checklist": checklist.reader,
};
