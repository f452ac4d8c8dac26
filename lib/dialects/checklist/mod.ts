import type { Dialect } from "../../model/dialect.ts";

export const checklist: Dialect = {
  name: "checklist",
  syntax: "markdown",
  agenda: {
    deadlineWarningDays: 14,
    scheduledWarningDays: 0,
    alwaysLog: false,
    showsHabits: true,
    habitGrid: false,
  },
  editor: async () => (await import("./editor.ts")).editor,
};
