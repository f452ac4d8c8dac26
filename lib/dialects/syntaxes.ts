import type { Syntax } from "../model/dialect.ts";
import { syntaxNameOf } from "./extensions.ts";
import { markdown } from "./markdown/mod.ts";
import { orgSyntax } from "./org/syntax.ts";

const SYNTAXES: Readonly<Record<Syntax["name"], Syntax>> = { org: orgSyntax, markdown };

/** The syntax that a file's extension stands for; null for a file that is no note. */
export function syntaxOf(file: string): Syntax | null {
  const name = syntaxNameOf(file);
  return name && SYNTAXES[name];
}
