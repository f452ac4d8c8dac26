import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { ICAL } from "../support/ical.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const [FROM, TO] = ["2026-01-01", "2028-03-31"];

const ORG_DATES = [
  "SCHEDULED: <2026-03-12 Thu>",
  "SCHEDULED: <2026-02-02 Mon 08:00-09:00 +1w>",
  "SCHEDULED: <2024-01-05 Fri .+1d>",
  "DEADLINE: <2026-03-31 Tue +1m>",
  "DEADLINE: <2026-01-30 Fri ++1m>",
  "<2025-12-29 Mon +2m>",
  "<2024-02-29 Thu +1y>",
  "<2026-05-30 Sat +1y>",
  "<2026-03-10 Tue 22:00-01:00 +3d>",
  "<2026-03-11 Wed 06:00 +100h>",
  "<2026-06-01 Mon>--<2026-06-03 Wed>",
  "<%%(diary-float t 4 2)>",
];
const RULES = [
  "every week on Monday, Thursday",
  "every 2 weeks on Sunday, Monday",
  "every weekday",
  "every month on the last Friday",
  "every 3 months on the 2nd Wednesday",
  "every month on the last",
  "every month on the 31st",
  "every January, June on the 15th",
  "every 10 days when done",
  "every month on Friday the 13th",
];

const NOTES = {
  "daybook.config.json":
    `{ "calendar": { "holidays": ["2026-05-01"], "workdays": ["2026-05-09"] } }`,
  "a.org": ORG_DATES.map((date, i) => `* TODO Org ${i}\n${date}\n`).join("") +
    "* DONE Over\nSCHEDULED: <2026-04-01 Wed +1w>\n",
  "b.md": RULES.map((rule, i) => `- [ ] Rule ${i} 🔁 ${rule} 📅 2026-03-11\n`).join("") +
    "- [ ] Both 🔁 every month ⏳ 2026-03-27 📅 2026-04-02\n",
  "c.md": `## TODO: Course
- Scheduled: \`2026-03-16 18:00 +1w\`
- Deadline: \`2026-04-13 00:00\`

## INFO: Fair
- Scheduled: \`2026-05-29 00:00 +1x\`

## INFO: Regatta
- Scheduled: \`2026-08-22 00:00 +1z\`

## TODO Workday
\`SCHEDULED: <2026-03-10 Tue 07:00 +1wd>\`

## TODO Third workday
\`SCHEDULED: <2026-03-10 Tue +3wd>\`

## TODO Choir
\`SCHEDULED: <2026-03-12 Thu 19:00 +1w>\`
\`\`\`org-properties
ID: choir
EXDATE: 2026-03-26, 2026-04-02
\`\`\`

## TODO Choir, moved
\`SCHEDULED: <2026-04-10 Fri 19:00>\`
\`\`\`org-properties
SERIES_ID: choir
RECURRENCE_ID: 2026-04-09 19:00
\`\`\`
`,
};

async function eventsOf(box: Sandbox, args: string) {
  const calendar = new ICAL.Component(ICAL.parse(await box.ok(`${args} --format ics`)));
  return calendar.getAllSubcomponents("vevent").map((component) => new ICAL.Event(component));
}

Deno.test("expanding the calendar gives the agenda's dates", async () => {
  using box = sandbox(NOTES);
  const call = `agenda --from ${FROM} --to ${TO}`;
  const expanded = new Set<string>();
  const events = await eventsOf(box, call);
  for (const event of events) {
    const starts = event.iterator();
    const days = event.startDate.isDate ? event.duration.toSeconds() / 86_400 : 1;
    for (let at = starts.next(); at && at.toString().slice(0, 10) <= TO; at = starts.next()) {
      for (let day = 0; day < days; day++) {
        const start = at.clone().adjust(day, 0, 0, 0).toString().slice(0, 16);
        if (start >= FROM) expanded.add(`${event.summary.replace(" (due)", "")} ${start}`);
      }
    }
  }
  const rows = (await box.rows(call)).filter((row) => row.offset === 0);
  const shown = new Set(
    rows.map((row) => `${row.title} ${row.date}${row.time ? `T${row.time}` : ""}`),
  );
  assertEquals([...expanded.difference(shown)], []);
  assertEquals([...shown.difference(expanded)], []);
  assertEquals(new Set(events.map((event) => event.uid)).size, events.length);
});

Deno.test("repeaters are rules, with their exceptions and their end", async () => {
  using box = sandbox(NOTES);
  const choir = await box.ok("agenda --where choir --format ics");
  assertStringIncludes(choir, "DTSTART:20260312T190000\r\nRRULE:FREQ=WEEKLY\r\n");
  assertEquals(choir.match(/(?<=EXDATE:)\d+/g), ["20260326", "20260402", "20260409"]);
  const all = await box.ok("list --all --format ics");
  assertStringIncludes(all, "RRULE:FREQ=WEEKLY;UNTIL=20260413T235959");
  assertStringIncludes(all, "RRULE:FREQ=MONTHLY;BYMONTHDAY=-1");
  assertStringIncludes(all, "DTSTART:20260310T220000\r\nDTEND:20260311T010000");
  assertStringIncludes(all, "DTSTART;VALUE=DATE:20260601\r\nDTEND;VALUE=DATE:20260604");
});

Deno.test("UIDs survive moved lines, new dates and a checklist's next occurrence", async () => {
  using box = sandbox({
    "a.org":
      "* Flat\n** TODO Pay\nDEADLINE: <2026-03-12 Thu>\n* Car\n** TODO Pay\n<2026-03-13 Fri>\n",
    "b.md": "- [ ] Descale 🔁 every week 📅 2026-03-11\n",
  });
  const uids = async () =>
    (await eventsOf(box, "list")).map((event) => `${event.description} ${event.uid}`).sort();
  const before = await uids();
  box.write({
    "a.org":
      "* Car\n** TODO Pay\n<2026-04-13 Mon>\n\n* Flat\n** TODO Pay\nDEADLINE: <2026-05-12 Tue>\n",
    "b.md": "- [x] Descale 📅 2026-03-11\n- [ ] Descale 🔁 every week 📅 2026-03-18\n",
  });
  assertEquals(await uids(), before);
});

Deno.test("text is escaped, and folded between characters", async () => {
  const title = `a;b,c\\d ${"日本語😀".repeat(20)}`;
  using box = sandbox({ "a.org": `* TODO ${title}\x1b\n<2026-03-12 Thu>\n* TODO Some day\n` });
  const text = await box.ok("list --format ics");
  for (const line of text.split("\r\n")) {
    assert(new TextEncoder().encode(line).length <= 75 && line.isWellFormed() && !/\n/.test(line));
  }
  assertEquals((await eventsOf(box, "list"))[0].summary, title);
  assertStringIncludes(text, "BEGIN:VTODO");
  assertEquals(await eventsOf(box, "list nothing"), []);
});

Deno.test("an event on the last day that can be written has no end", async () => {
  using box = sandbox({ "a.org": "* TODO A\n<9999-12-31 Fri> <9999-12-31 Fri 23:00-01:00>\n" });
  assertEquals((await box.ok("list --format ics")).match(/^DT(?:START|END)/gm), [
    "DTSTART",
    "DTSTART",
  ]);
});

Deno.test("a delayed date stands on the day on which its delay is over", async () => {
  using box = sandbox({
    "a.org": "* TODO Once\nSCHEDULED: <2026-03-12 Thu -2d>\n" +
      "* TODO Weekly\nSCHEDULED: <2026-04-02 Thu +1w --1d>\n",
  });
  assertEquals((await box.ok("list --format ics")).match(/(?<=^DTSTART.*:)\d+|^RRULE.*/gm), [
    "20260314",
    "20260403",
    "20260409",
    "RRULE:FREQ=WEEKLY",
  ]);
});
