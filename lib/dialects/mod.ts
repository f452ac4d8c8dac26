/** The list of dialects. It loads no reader, since a scan of a warm cache needs none. */
import type { Dialect } from "../model/dialect.ts";
import type { DialectName } from "../model/item.ts";
import { checklist } from "./checklist/mod.ts";
import { markdownOrg } from "./markdown_org/mod.ts";
import { mdAgenda } from "./md_agenda/mod.ts";
import { org } from "./org/mod.ts";

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  "org": org,
  "markdown-org": markdownOrg,
  "md-agenda": mdAgenda,
  "checklist": checklist,
};
