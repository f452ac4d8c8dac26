import type { Config, Item } from "../mod.ts";

export interface StandupOptions {
  /** A query that picks the tasks to speak of, such as `tag:work`. */
  readonly where?: string;
  /** Where the notes go. */
  readonly path?: string;
}

/** `daybook journal standup`: what was done since the last working day, and what is planned. */
export default function standup(
  { where, path = "journal/%Y/%Y-%m-%d-standup" }: StandupOptions = {},
): Config {
  return {
    name: "standup",
    journal: {
      entries: {
        standup: {
          path,
          async template({ notebook, date, quote }) {
            const bullets = (items: Item[]): string =>
              [...new Map(items.map((item) => [item.ref, item.title])).values()]
                .map((title) => `- ${quote(title)}\n`).join("") || "Nothing.\n";
            // On a Monday, "yesterday" reaches back to Friday.
            const from = date.subtract({ days: date.dayOfWeek === 1 ? 3 : 1 }).toString();
            const to = date.subtract({ days: 1 }).toString();
            const past = await notebook.agenda({ from, to, where, log: true, calendars: false });
            const done = past.filter((row) =>
              row.reason === "completed" && row.status !== "cancelled"
            );
            const planned = (await notebook.agenda({
              when: date.toString(),
              span: "day",
              where,
              calendars: false,
            }))
              .filter((row) => row.offset <= 0 && (row.status === "open" || row.status === "none"));
            return `# Stand-up, %A %-d %B\n\n## Done\n\n${bullets(done)}\n` +
              `## Today\n\n${bullets(planned)}\n## In the way\n`;
          },
        },
      },
    },
  };
}
