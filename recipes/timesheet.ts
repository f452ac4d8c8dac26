import type { Config } from "../mod.ts";

export interface TimesheetOptions {
  /** A query that picks the items to count, such as `tag:client`. */
  readonly where?: string;
  /** Rounds each line up to a multiple of this many minutes. */
  readonly roundTo?: number;
}

const hours = (minutes: number): string => (minutes / 60).toFixed(2).padStart(7);

/** `daybook timesheet [WHEN]`: decimal hours for each day and task. */
export default function timesheet({ where, roundTo = 1 }: TimesheetOptions = {}): Config {
  return {
    name: "timesheet",
    commands: {
      timesheet: {
        summary: "Print the hours clocked on each day and task",
        usage: "[WHEN]",
        async run({ notebook, args, print }) {
          const when = args.join(" ") || "this week";
          let total = 0;
          for (
            const { key: day } of (await notebook.clockReport({ when, where, by: "day" })).rows
          ) {
            const { rows } = await notebook.clockReport({ when: day!, where });
            for (const { ownMinutes, title } of rows.filter((row) => row.ownMinutes > 0)) {
              const minutes = Math.ceil(ownMinutes / roundTo) * roundTo;
              total += minutes;
              print(`${day}${hours(minutes)}  ${title}`);
            }
          }
          print(`Total     ${hours(total)}`);
        },
      },
    },
  };
}
