import { assertEquals, assertMatch } from "../support/deps.ts";
import { calendar, component, event, shown } from "./support.ts";

function reads(name: string, parts: string[], window: string, rows: string[], zone = "UTC") {
  const [from, to] = window.split(" ").map((day) => `2026-${day}`);
  Deno.test(
    name,
    async () =>
      assertEquals(await shown(calendar(...parts), from, to, zone), { rows, warnings: [] }),
  );
}

reads(
  "an end is no part of its event",
  [
    event("Camp", "DTSTART;VALUE=DATE:20260530|DTEND;VALUE=DATE:20260603"),
    event("Fast", "DTSTART:20260603"),
    event("Gig", "DTSTART:20260604T210000|DTEND:20260605T000000"),
    event("Ping", "DTSTART:20260606T000000|DTEND:20260606T000000"),
    event("Trek", "DTSTART:20260607T180000|DURATION:P1DT14H"),
  ],
  "06-01 06-30",
  [
    ...["06-01 - Camp", "06-02 - Camp", "06-03 - Fast", "06-04 21:00-24:00 Gig"],
    ...["06-06 00:00-00:00 Ping", "06-07 18:00- Trek", "06-08 - Trek", "06-09 -08:00 Trek"],
  ],
  "Pacific/Kiritimati",
);

reads(
  "a duration's days are calendar days, and its hours real ones",
  [
    event("Day", "DTSTART;TZID=Europe/Oslo:20261024T120000|DURATION:P1D"),
    event("Hours", "DTSTART;TZID=Europe/Oslo:20261024T130000|DURATION:PT24H"),
  ],
  "10-25 10-25",
  ["10-25 -12:00 Day", "10-25 -12:00 Hours"],
  "Europe/Oslo",
);

reads(
  "the user's zone can change the day",
  [
    event("Late", "DTSTART;TZID=Pacific Standard Time:20260601T230000"),
    event("Bare", "DTSTART;TZID=Etc/GMT+12:20260601T010000"),
    event("Gone", "DTSTART:20260602T120000Z"),
  ],
  "06-02 06-02",
  ["06-02 03:00- Bare", "06-02 20:00- Late"],
  "Pacific/Kiritimati",
);

const HOME_MADE = component(
  "VTIMEZONE",
  "TZID:(UTC+04:00) Here\\, there",
  component(
    "STANDARD",
    "DTSTART:16010101T030000|TZOFFSETFROM:+0500|TZOFFSETTO:+0400",
    "RRULE:FREQ=YEARLY;BYMONTH=9;BYDAY=1SU",
  ),
  component(
    "DAYLIGHT",
    "DTSTART:16010101T020000|TZOFFSETFROM:+0400|TZOFFSETTO:+0500",
    "RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=1SU",
  ),
);

reads(
  "in a file's own zone, a skipped time moves on and a repeated one is the first",
  [
    event("Gap", "DTSTART;TZID=(UTC+04:00) Here, there:20260502T023000|RRULE:FREQ=DAILY;COUNT=3"),
    event("Twice", 'DTSTART;TZID="(UTC+04:00) Here, there":20260906T023000'),
    HOME_MADE,
  ],
  "05-01 09-30",
  ["05-01 22:30- Gap", "05-02 22:30- Gap", "05-03 21:30- Gap", "09-05 21:30- Twice"],
);

reads(
  "UNTIL is inclusive, and a bare date takes in its day",
  [
    event("Date", "DTSTART;TZID=America/Denver:20260601T200000|RRULE:FREQ=DAILY;UNTIL=20260602"),
    event(
      "UTC",
      "DTSTART;TZID=America/Denver:20260601T210000|RRULE:FREQ=DAILY;UNTIL=20260603T030000Z",
    ),
    event(
      "Short",
      "DTSTART;TZID=America/Denver:20260601T220000|RRULE:FREQ=DAILY;UNTIL=20260603T035959Z",
    ),
  ],
  "06-02 06-09",
  ["06-02 20:00- Date", "06-02 21:00- UTC"],
  "America/Denver",
);

reads(
  "Outlook's midnight in UTC names the day of an all-day series",
  [
    HOME_MADE,
    event(
      "Bins",
      "DTSTART;VALUE=DATE:20260601|RRULE:FREQ=DAILY;UNTIL=20260602T190000Z|EXDATE:20260601T190000Z",
    ),
  ],
  "06-01 06-09",
  ["06-01 - Bins", "06-03 - Bins"],
);

reads(
  "COUNT counts the start and the excluded dates",
  [
    event(
      "Gym",
      "DTSTART:20260601T080000Z|RRULE:freq=weekly;byday=WE, FR;count=5;",
      "EXDATE;TZID=Asia/Tokyo:20260603T170000,20260605T170000|EXDATE;VALUE=DATE:20260610",
      "RDATE;VALUE=PERIOD:20260620T100000Z/PT2H|RDATE:20260612T080000Z",
    ),
  ],
  "06-01 06-30",
  ["06-01 08:00- Gym", "06-12 08:00- Gym", "06-20 10:00-12:00 Gym"],
);

reads(
  "a rule without dates ends, and an old one reaches the window",
  [
    event("Never", "DTSTART:20200101T080000|RRULE:FREQ=SECONDLY;BYMONTH=4;BYMONTHDAY=31"),
    event("Old", "DTSTART:19000101T080000|RRULE:FREQ=DAILY"),
  ],
  "06-01 06-01",
  ["06-01 08:00- Old"],
);

reads(
  "changed occurrences move into and out of the window, and the highest SEQUENCE wins",
  [
    event("Moved in", "UID:a|RECURRENCE-ID:20261005T090000Z|DTSTART:20260602T110000Z|SEQUENCE:3"),
    event("Stale", "UID:a|RECURRENCE-ID;TZID=Asia/Tokyo:20261005T180000|DTSTART:20260603T110000Z"),
    event("Sync", "UID:a|DTSTART:20260601T090000Z|RRULE:FREQ=WEEKLY|SEQUENCE:2"),
    event("Old sync", "UID:a|DTSTART:20260601T070000Z|RRULE:FREQ=DAILY|SEQUENCE:1"),
    event("Moved out", "UID:a|RECURRENCE-ID:20260608T090000Z|DTSTART:20261201T090000Z"),
    event("Off", "UID:a|RECURRENCE-ID:20260615T090000Z|STATUS:CANCELLED"),
    event("Orphan", "UID:b|RECURRENCE-ID:20260101T090000Z|DTSTART:20260604T090000Z"),
    event("Ended", "UID:c|DTSTART:20260601T090000Z|RRULE:FREQ=DAILY|STATUS:CANCELLED"),
    event("Ended too", "UID:c|RECURRENCE-ID:20260602T090000Z|DTSTART:20260602T100000Z"),
  ],
  "06-01 06-22",
  ["06-01 09:00- Sync", "06-02 11:00- Moved in", "06-04 09:00- Orphan", "06-22 09:00- Sync"],
);

reads(
  "unrelated events that share a UID all show",
  [
    event("One", "UID:x|DTSTART:20260601"),
    event("Two", "UID:x|DTSTART:20260602"),
    event("Two", "UID:x|DTSTART:20260602"),
  ],
  "06-01 06-09",
  ["06-01 - One", "06-02 - Two"],
);

Deno.test("text survives a fold after every byte, with either line end and a mark", async () => {
  const bytes = (text: string) => [...new TextEncoder().encode(text)];
  for (const end of ["\r\n", "\n"]) {
    const title = bytes("Café 🎂\\; a\\, b\\\\n\\nc").flatMap((
      byte,
    ) => [byte, ...bytes(`${end} `)]);
    const [before, after] = calendar(event("@", "DTSTART:20260601"), event("", "DTSTART:20260602"))
      .replaceAll("\r\n", end).split("@");
    const file = new Uint8Array([...bytes(`\ufeff${before}`), ...title, ...bytes(after)]);
    assertEquals(await shown(file, "2026-06-01", "2026-06-02"), {
      rows: ["06-01 - Café 🎂; a, b\\n c", "06-02 - (no title)"],
      warnings: [],
    });
  }
});

Deno.test("a faulty event is left out with its line, and hides no other", async () => {
  const good = event("Good", "DTSTART:20260601");
  for (
    const [bad, cause] of [
      [event("X"), /no DTSTART/],
      [event("X", "DTSTART:20260231"), /impossible DTSTART/],
      [event("X", "DTSTART:20260601T250000"), /impossible DTSTART/],
      [event("X", "DTSTART:20260601|stray words"), /unreadable line, line 6/],
      [event("X", "DTSTART:20260601|DURATION:1 hour"), /unreadable DURATION/],
      [event("X", "DTSTART:20260601|RRULE:FREQ=OFTEN"), /unreadable rule/],
      [event("X", "DTSTART:20260601|RRULE:FREQ=DAILY;BYMONTH=13"), /unreadable rule/],
      [event("X", "DTSTART:20260601|RRULE:FREQ=DAILY;UNTL=20260602"), /unreadable rule/],
      ["BEGIN:VEVENT|DTSTART:20260601", /no END:VEVENT/],
    ] as const
  ) {
    const { rows, warnings } = await shown(calendar(bad, good), "2026-06-01", "2026-06-09");
    assertEquals([rows, warnings.length], [["06-01 - Good"], 1]);
    assertMatch(warnings[0], /^team\.ics:3 /);
    assertMatch(warnings[0], cause);
  }
});

Deno.test("an unknown zone is floating, with one warning", async () => {
  const lost = event("Lost", "DTSTART;TZID=Mars:20260601T090000|DTEND;TZID=Mars:20260601T100000");
  const { rows, warnings } = await shown(calendar(lost), "2026-06-01", "2026-06-01", "Asia/Tokyo");
  assertEquals([rows, warnings.length], [["06-01 09:00-10:00 Lost"], 1]);
  assertMatch(warnings[0], /"Mars" is unknown/);
});
