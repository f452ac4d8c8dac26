import type { Config, Item, Notebook } from "../mod.ts";

export interface RescheduleOptions {
  /** A query that picks the tasks that may be moved, such as `not tag:fixed`. */
  readonly where?: string;
  /** How many tasks a day gets without `--per-day`. */
  readonly perDay?: number;
}

/** `daybook reschedule [QUERY…]`: spreads late tasks over the next working days, most urgent first. */
export default function reschedule({ where, perDay = 3 }: RescheduleOptions = {}): Config {
  return {
    name: "reschedule",
    commands: {
      reschedule: {
        summary: "Spread late tasks over the next working days",
        usage: "[QUERY…]",
        flags: {
          "per-day": { type: "number", summary: "How many tasks each day gets", default: perDay },
          "deadlines": { type: "boolean", summary: "Move past deadlines too", default: true },
        },
        atomic: true,
        async run({ notebook, args, flags, print, daybook }) {
          const count = flags["per-day"] as number;
          if (!Number.isInteger(count) || count < 1) {
            throw new daybook.UsageError(`--per-day cannot be ${count}`, {
              remedy: "It takes a whole number above 0.",
            });
          }
          const query = [
            flags.deadlines ? "is:overdue" : "is:open scheduled:past",
            where,
            args.join(" "),
          ]
            .filter(Boolean).map((part) => `(${part})`).join(" ");
          // Whatever else the query says, a closed task is not late.
          const late = (await notebook.items(query)).filter(({ status }) => status === "open");

          const moves: { item: Item; day: string }[] = [];
          for (const item of late.filter(({ repeat }) => !repeat)) {
            const { start } = await notebook.date(`+${Math.floor(moves.length / count) + 1}wd`);
            // No task is put off beyond a deadline that can still be met.
            const due = item.deadline?.slice(0, 10) ?? start;
            moves.push({ item, day: due >= notebook.today && due < start ? due : start });
          }
          // From the last line up, so that the lines of the tasks still to move stay as they are.
          for (const { item, day } of moves.toSorted((a, b) => b.item.line - a.item.line)) {
            await move(notebook, item, day, Boolean(flags.deadlines));
          }

          for (const { item, day } of moves) print(`${day}  ${item.title}`);
          // To move one of these would move its whole series.
          for (const { title } of late.filter(({ repeat }) => repeat)) {
            print(`Left as it is, since it repeats: ${title}`);
          }
          if (late.length === 0) print("No task is late.");
        },
      },
    },
  };
}

async function move(notebook: Notebook, { file, line }: Item, day: string, deadlines: boolean) {
  const isPast = (date: string | null): boolean => date !== null && date < notebook.today;
  // Found afresh, since an edit of one of two identical tasks changes the hash of the other.
  let item = (await notebook.read(file)).items.find((item) => item.line === line)!;
  if (isPast(item.scheduled)) [item] = (await notebook.schedule(item, day)).items;
  if (deadlines && isPast(item.deadline)) await notebook.deadline(item, day);
}
