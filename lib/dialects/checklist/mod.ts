import type { Dialect } from "../../model/dialect.ts";
import { ORG_AGENDA_RULES } from "../agenda_rules.ts";

export const checklist: Dialect = {
  name: "checklist",
  syntax: "markdown",
  agenda: ORG_AGENDA_RULES,
  editor: async () => (await import("./editor.ts")).editor,
};
