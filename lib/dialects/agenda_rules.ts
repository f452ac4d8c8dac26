import type { AgendaRules } from "../model/dialect.ts";

/** Org's defaults, which hold for every dialect whose home tool has no rules of its own. */
export const ORG_AGENDA_RULES: AgendaRules = {
  deadlineWarningDays: 14,
  scheduledWarningDays: 0,
  alwaysLog: false,
  showsHabits: true,
  habitGrid: false,
};
