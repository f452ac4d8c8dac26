/** The list of dialects. Readers load with it; writers load when an edit needs them. */
import type { Dialect, Syntax } from "../model/dialect.ts";
import type { DialectName } from "../model/item.ts";
import { checklist } from "./checklist/mod.ts";
import { syntaxNameOf } from "./extensions.ts";
import { markdown } from "./markdown/mod.ts";
import { markdownOrg } from "./markdown_org/mod.ts";
import { mdAgenda } from "./md_agenda/mod.ts";
import { org, orgSyntax } from "./org/mod.ts";

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  "org": org,
  "markdown-org": markdownOrg,
  "md-agenda": mdAgenda,
  "checklist": checklist,
};

const SYNTAXES: Readonly<Record<Syntax["name"], Syntax>> = { org: orgSyntax, markdown };

/** The syntax that a file's extension stands for; null for a file that is no note. */
export function syntaxOf(file: string): Syntax | null {
  const name = syntaxNameOf(file);
  return name && SYNTAXES[name];
}
