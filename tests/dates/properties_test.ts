import { UsageError } from "../../lib/errors/errors.ts";
import { parseDate } from "../../lib/journal/date/parse_date.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const PERIODS = ["day", "week", "month", "quarter", "year"];
const WEEK_STARTS = ["monday", "sunday"] as const;
/** Their clocks have changed at midnight, and Apia once skipped a day. */
const ZONES = [
  "America/Santiago",
  "America/Sao_Paulo",
  "America/Havana",
  "Asia/Beirut",
  "Pacific/Apia",
];

const days = fc.integer({ min: 0, max: 25_932 }).map((n) =>
  Temporal.PlainDate.from("1990-01-01").add({ days: n })
);

/** An instant within two hours of a zone's next change of the clocks, where it has one. */
const instants = fc.tuple(days, fc.constantFrom(...ZONES), fc.integer({ min: -120, max: 120 }))
  .map(([day, zone, minutes]) => {
    const start = day.toZonedDateTime(zone);
    return (start.getTimeZoneTransition("next") ?? start).add({ minutes });
  });

Deno.test("a period holds its date, and next then last returns to it", async () => {
  const settings = [fc.constantFrom(...PERIODS), fc.constantFrom(...WEEK_STARTS)] as const;
  await fc.assert(
    fc.property(instants, ...settings, (at, period, weekStart) => {
      const read = (word: string, now = at.toInstant().toString()) =>
        parseDate(`${word} ${period}`, { now, weekStart, timeZone: at.timeZoneId });
      const [present, next] = [read("this"), read("next")];
      const today = at.toPlainDate().toString();
      assert(present.start <= today && today <= present.end);
      assertEquals(next.start, Temporal.PlainDate.from(present.end).add({ days: 1 }).toString());
      assertEquals([read("last", next.start), read("last", next.end)], [present, present]);
    }),
    runs(1000),
  );
});

Deno.test("each period has a file of its own, from which its date is read back", async () => {
  for (const weekStart of WEEK_STARTS) {
    for (const preset of [undefined, "journal.nvim", "daily-notes.nvim"]) {
      using box = sandbox({
        "daybook.config.json": JSON.stringify({ weekStart, journal: { preset } }),
      });
      const notebook = await box.open();
      const periods = new Map<string, string>();
      const newYears = days.map((day) =>
        day.with({ month: 12, day: 25 }).add({ days: day.day % 14 })
      );
      await fc.assert(
        fc.asyncProperty(fc.oneof(days, newYears), async (day) => {
          for (const type of PERIODS) {
            const entry = await notebook.journalEntry(`${type} ${day}`);
            const next = await notebook.journalEntry("forward", { relativeTo: entry.path });
            assertEquals(await notebook.journalEntry("back", { relativeTo: next.path }), entry);
            assert(preset === "journal.nvim" || (entry.start <= `${day}` && `${day}` <= entry.end));
            for (const { path, start } of [entry, next]) {
              assertEquals(periods.get(path) ?? `${type} ${start}`, `${type} ${start}`, path);
              periods.set(path, `${type} ${start}`);
            }
          }
        }),
        runs(preset ? 30 : 120),
      );
    }
  }
});

Deno.test("any run of words is read or refused at a place inside it", async () => {
  const words =
    ("next last this in ago a the of at - + . , 0 1 12 31 99 2026 9999 0000 -1 +999999999 " +
      "week days month q4 w53 +2wd -3m +2tue fri mar feb 9am 12:30 24:00 9-10pm 1/2 31.12. 2026-02 " +
      "2026-W01-1 0000-01-01 9999-12-31 now hour İ 𝟗 <2026-03-10T09:00> __proto__ %d").split(" ");
  const phrases = fc.tuple(
    fc.array(fc.constantFrom(...words), { maxLength: 5 }),
    fc.constantFrom(" ", " ", ""),
  );
  await fc.assert(
    fc.property(phrases, fc.boolean(), ([some, gap], future) => {
      const phrase = some.join(gap);
      try {
        const dates = { formats: ["%d.%m.", "%j %Y"] };
        const { start, end } = parseDate(phrase, { now: "2026-03-10T09:30", future, dates });
        assert(Temporal.PlainDate.compare(start, end) <= 0);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        const { column = 1, length = 1 } = error.place;
        assert(column >= 1 && column + length - 1 <= Math.max(1, phrase.length));
      }
    }),
    runs(2000),
  );
});
