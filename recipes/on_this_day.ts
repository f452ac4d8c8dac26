import type { Config } from "../mod.ts";

/** `daybook on-this-day [WHEN]`: the journal entries and finished tasks of this date in past years. */
export default function onThisDay(): Config {
  return {
    name: "on-this-day",
    commands: {
      "on-this-day": {
        summary: "Look back at this date in earlier years",
        usage: "[WHEN]",
        async run({ notebook, args, print }) {
          const { start: day } = await notebook.date(args.join(" ") || "today");
          const entries = (await notebook.journalEntries("day"))
            .map(({ start, path }) => ({ date: start, text: path }));
          const finished = (await notebook.items("is:done closed:any"))
            .map(({ closed, title }) => ({ date: closed!.slice(0, 10), text: `Done: ${title}` }));
          const memories = [...entries, ...finished]
            .filter(({ date }) => date < day && date.slice(5) === day.slice(5))
            .sort((a, b) => b.date.localeCompare(a.date));
          for (const { date, text } of memories) print(`${date}  ${text}`);
          if (memories.length === 0) print("Nothing from this date in earlier years.");
        },
      },
    },
  };
}
