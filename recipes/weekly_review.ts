import type { Config } from "../mod.ts";

export interface WeeklyReviewOptions {
  /** A query that narrows every section, such as `tag:work`. */
  readonly where?: string;
  /** The week to look at. */
  readonly week?: string;
}

/** `daybook dashboard review`: what was finished, what slipped, what is stuck, and time by tag. */
export default function weeklyReview(
  { where, week = "this week" }: WeeklyReviewOptions = {},
): Config {
  const narrowed = (query: string): string => where ? `(${where}) ${query}` : query;
  return {
    name: "weekly-review",
    dashboards: {
      review: [
        {
          title: "Finished",
          // The log, unlike `is:done`, also knows the repeating tasks that were done.
          async run({ notebook }) {
            const rows = await notebook.agenda({ when: week, where, log: true, calendars: false });
            const done = rows.filter((row) =>
              row.reason === "completed" && row.status !== "cancelled"
            );
            return [...new Map(done.map((row) => [row.ref, row])).values()];
          },
        },
        { title: "Slipped", query: narrowed("is:overdue") },
        { title: "Stuck", query: narrowed("is:open is:stuck") },
        { title: "Time by tag", clock: week, by: "tag", query: where },
      ],
    },
  };
}
