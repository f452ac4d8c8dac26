import type { Dialect } from "../../model/dialect.ts";

export const mdAgenda: Dialect = {
  name: "md-agenda",
  syntax: "markdown",
  agenda: {
    deadlineWarningDays: 30,
    scheduledWarningDays: 10,
    alwaysLog: true,
    showsHabits: false,
    habitGrid: true,
  },
  editor: async () => (await import("./editor.ts")).editor,
};
