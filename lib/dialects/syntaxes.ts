import type { Syntax } from "../model/dialect.ts";
import { syntaxNameOf } from "./extensions.ts";
import { markdown } from "./markdown/syntax.ts";
import { orgSyntax } from "./org/syntax.ts";

const SYNTAXES: Readonly<Record<Syntax["name"], Syntax>> = { org: orgSyntax, markdown };

/** As `loadSyntax`, for work on many notes, which needs every reader anyway. */
export function syntaxOf(file: string): Syntax | null {
  const name = syntaxNameOf(file);
  return name && SYNTAXES[name];
}
