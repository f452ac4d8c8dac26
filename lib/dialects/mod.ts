/** The list of dialects. It loads no reader, since a scan of a warm cache needs none. */
import type { AgendaRules, Dialect } from "../model/dialect.ts";
import type { DialectName } from "../model/item.ts";

/** Org's defaults, which hold for every dialect whose home tool has no rules of its own. */
const ORG_AGENDA_RULES: AgendaRules = {
  deadlineWarningDays: 14,
  scheduledWarningDays: 0,
  alwaysLog: false,
  showsHabits: true,
  habitGrid: false,
};

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  "org": {
    syntax: "org",
    agenda: ORG_AGENDA_RULES,
    editor: async () => (await import("./org/edit/editor.ts")).editor,
  },
  "markdown-org": {
    syntax: "markdown",
    agenda: ORG_AGENDA_RULES,
    editor: async () => (await import("./markdown_org/editor.ts")).editor,
  },
  "md-agenda": {
    syntax: "markdown",
    agenda: {
      deadlineWarningDays: 30,
      scheduledWarningDays: 10,
      alwaysLog: true,
      showsHabits: false,
      habitGrid: true,
    },
    editor: async () => (await import("./md_agenda/editor.ts")).editor,
  },
  "checklist": {
    syntax: "markdown",
    agenda: ORG_AGENDA_RULES,
    editor: async () => (await import("./checklist/editor.ts")).editor,
  },
};
