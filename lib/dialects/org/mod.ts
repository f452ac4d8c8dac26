import type { Dialect } from "../../model/dialect.ts";
import { ORG_AGENDA_RULES } from "../agenda_rules.ts";

export const org: Dialect = {
  name: "org",
  syntax: "org",
  agenda: ORG_AGENDA_RULES,
  editor: async () => (await import("./edit/editor.ts")).editor,
};
