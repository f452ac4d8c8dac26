import { assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const oneOf = (texts: string) => fc.constantFrom(...texts.split("|"));
const joined = (gap: string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((words) => words.filter(Boolean).join(gap));
const phraseOf = (...parts: fc.Arbitrary<string>[]) => joined(" ", ...parts);

const weekday = oneOf("mon|tuesday|weds|Thu|friday|sat|sun");
const month = oneOf("jan|february|march|May|sep|december");
const number = fc.integer({ min: 1, max: 28 }).map(String);
const amount = fc.oneof(
  phraseOf(oneOf("2|three|10"), oneOf("days|weeks|wks|months|working days")),
  oneOf("a week|a fortnight|a month"),
);
const oneWord = fc.oneof(weekday, oneOf("today|tmrw|eom|sow|eoq|weekend|2026-11-05|15jun"));
const simpleDay = fc.oneof(oneWord, phraseOf(oneOf("this|next|coming"), weekday));
const aMonth = fc.oneof(month, oneOf("the month|next month|june 2027"));
const day = fc.oneof(
  simpleDay,
  phraseOf(number, month, oneOf("|2027")),
  phraseOf(month, oneOf("3|the 15th|22nd")),
  phraseOf(oneOf("end of|start of|first day of|last day of"), fc.oneof(aMonth, oneOf("week|q3"))),
  phraseOf(oneOf("first|2nd|4th|last"), weekday, oneOf("of|in"), aMonth),
  phraseOf(amount, oneOf("from|after|before"), simpleDay),
  phraseOf(weekday, oneOf("week|next week|week 30|+2")),
  joined("", oneWord, oneOf("+3|-2d|+1w|+1mo")),
  oneOf("day after tomorrow|next weekday"),
);
const time = oneOf("|||14:00|at 9|5 pm|9-5|9am to 10:30|noon|evening|morning at 6|night at 11");
const phrases = fc.oneof(
  { weight: 9, arbitrary: phraseOf(oneOf("|||on|by"), day, time) },
  { weight: 1, arbitrary: phraseOf(oneOf("in"), amount) },
);
const todays = fc.integer({ min: 0, max: 300 })
  .map((days) => `${Temporal.PlainDate.from("2026-01-01").add({ days })}T09:30`);

Deno.test("a phrase gives the same date quoted, unquoted and after each flag", async () => {
  using box = sandbox({
    "a.org": "* TODO Wax the skis\nSCHEDULED: <2026-01-01 Thu>\n",
    "b.md": "- [ ] Oil the chain\n",
    "daybook.config.json": JSON.stringify({
      captures: { jot: { file: "a.org", template: "* TODO %?\nSCHEDULED: %t" } },
    }),
  });
  await fc.assert(
    fc.asyncProperty(phrases, todays, async (phrase, now) => {
      const env = { DAYBOOK_NOW: now };
      const row = async (...args: string[]) => (await box.rows(args, { env }))[0];
      const edit = (...args: string[]) => row(...args, "--dry-run");
      const notebook = await box.open({ now });
      const ahead = await notebook.date(phrase, { future: true });
      const plain = await notebook.date(phrase);
      const planned = ahead.time ? `${ahead.start}T${ahead.time}` : ahead.start;
      const until = Temporal.PlainDate.from(ahead.end).toLocaleString("en-US", {
        dateStyle: "long",
      });

      for (const words of [[phrase], phrase.split(" ")]) {
        assertEquals(await row("date", ...words), plain);
        for (const [flag, field] of [["scheduled"], ["deadline"], ["due", "deadline"]]) {
          const added = await edit("add", "--to", "a.org", `--${flag}`, ...words, "Buy", "wax");
          assertEquals([added.title, added[field ?? flag]], ["Buy wax", planned]);
        }
        const quick = await edit("add", "-Q", "--to", "a.org", "Buy", "wax", "due", ...words);
        assertEquals([quick.title, quick.deadline], ["Buy wax", planned]);
        assertEquals((await edit("schedule", "wax", "skis", ...words)).scheduled, planned);
        assertEquals((await edit("deadline", "a.org:1", ...words)).deadline, planned);
        const repeated = await edit(
          "schedule",
          "oil",
          "today",
          "--repeat",
          "daily",
          "until",
          ...words,
        );
        assertEquals(repeated.repeat, `every day until ${until}`);

        const jot = await edit("capture", "--date", ...words, "jot", "Idea");
        assertEquals([jot.title, jot.scheduled], ["Idea", plain.start]);
        // An agenda has rows only for the days with an item.
        box.write({ "c.org": `* Mark\n<${plain.start}>\n* Mark\n<${plain.end}>\n` });
        for (const [flag, date] of [["--from", plain.start], ["--to", plain.end]]) {
          const args = ["agenda", "--days", "1", "--where", "file:c.org", flag, ...words];
          // There, a last `week` or `month` after a whole date is the agenda's own period.
          if (flag === "--from" && words.at(-1) === "week") continue;
          assertEquals((await row(...args)).date, date);
        }
        if (plain.time && plain.start <= now.slice(0, 10)) {
          await box.ok([
            "clock",
            "in",
            "--at",
            ...words,
            "wax",
            "--now",
            `${now.slice(0, 11)}23:59`,
          ]);
          assertEquals((await row("clock", "status")).since, `${plain.start}T${plain.time}`);
          await box.ok("clock cancel");
        }
      }
    }),
    runs(40),
  );
});
