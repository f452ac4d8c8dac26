import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { calendar, event, settings, withCalendar } from "./support.ts";

const TEAM = calendar(
  event(
    "Planning",
    "UID:p1|DTSTART:20260303T110000Z|DURATION:PT1H|RRULE:FREQ=WEEKLY",
    "LOCATION:Attic|DESCRIPTION:Bring\\nnumbers|URL:https://example.org/p",
  ),
);
const NOTES = {
  "a.org": "* TODO Before\nSCHEDULED: <2026-03-10 Tue 10:00>\n* After\n<2026-03-10 Tue 13:00>\n",
};
const titles = (rows) => rows.map((row) => row.title);

Deno.test("an event is a row among those of the notes, with the same fields", async () => {
  using box = withCalendar(TEAM, NOTES);
  const [before, row, after] = await box.rows("agenda");
  assertEquals(titles([before, row, after]), ["Before", "Planning", "After"]);
  assertEquals(Object.keys(row), Object.keys(before));
  assertEquals([before.calendar, before.location], [null, null]);
  assertEquals(row, {
    ...row,
    ...{ ref: "team.ics:3", dialect: "ical", id: "p1", tags: ["office"], repeat: "FREQ=WEEKLY" },
    ...{ category: "team", calendar: "team", location: "Attic", status: "none", offset: 0 },
    properties: { DESCRIPTION: "Bring\nnumbers", URL: "https://example.org/p" },
    dates: [{
      kind: "event",
      start: "2026-03-10T11:00",
      end: "2026-03-10T12:00",
      repeat: "FREQ=WEEKLY",
    }],
  });
  for (const format of ["text", "md", "html"]) {
    assertStringIncludes(await box.ok(`agenda --format ${format}`), "Planning @ Attic · team");
  }
});

Deno.test("queries filter events", async () => {
  using box = withCalendar(TEAM, NOTES);
  for (const where of ["calendar:TEAM,other", "tag:office", "/numbers/", "is:repeating"]) {
    assertEquals(titles(await box.rows(["agenda", "--where", where])), ["Planning"], where);
  }
  assertEquals(titles(await box.rows("agenda --where calendar!=team")), ["Before", "After"]);
});

Deno.test("events are in the agenda and dashboards alone", async () => {
  using box = withCalendar(TEAM, NOTES);
  const [first] = await box.rows("dashboard");
  assertEquals([first.section, first.title], ["Calendar", "Planning"]);
  for (
    const args of [
      ...["agenda --no-calendars", "dashboard --no-calendars", "list --all", "timeline"],
      ...["agenda --format ics", "dashboard --format ics"],
    ]
  ) {
    const output = await box.ok(args);
    assert(output.includes("Before") && !/Planning|Calendar/.test(output), args);
  }
});

Deno.test("an edit of an event is refused, and writes nothing", async () => {
  using box = withCalendar(TEAM, NOTES);
  const refuses = async (args: string, stdin?: string) => {
    const { code, stderr } = await box.run(args, { stdin });
    assertEquals([code, stderr.includes("read-only")], [1, true], stderr);
  };
  await refuses("done a.org:1 team.ics:3");
  await refuses("schedule id:p1 friday");
  await refuses("delete team.ics:3");
  await refuses("done -", await box.ok("agenda"));
  await refuses("done -", await box.ok("agenda --format jsonl"));
  assertEquals((await box.run("done planning")).code, 1);
  assertEquals((await box.run("done --where calendar:team")).code, 1);
  assertEquals([box.read("team.ics"), box.read("a.org")], [TEAM, NOTES["a.org"]]);
});

Deno.test("a folder holds its own .ics files and those one folder down", async () => {
  const one = (title: string) => calendar(event(title, "DTSTART:20260311"));
  using box = sandbox({
    ...settings({ all: { path: "dav" }, lost: { path: "nowhere.ics" } }),
    ...{ "dav/a.ics": one("Top"), "dav/x/b.ICS": one("Below"), "dav/x/y/c.ics": one("Deep") },
    ...{ "dav/x/color": "#fff", "dav/x/bad.ics": "<html>" },
  });
  const { code, stderr } = await box.run("agenda");
  assertEquals(code, 0);
  assertStringIncludes(stderr, 'dav/x/bad.ics: warning: The calendar "all"');
  assertStringIncludes(stderr, '"lost" is missing');
  assertEquals(titles(await box.rows("agenda")), ["Top", "Below"]);
  assertEquals(
    (await box.rows("calendars"))[0],
    { name: "all", path: "dav", host: null, events: 2, syncedAt: null },
  );
});

Deno.test("outside the notebook, only trusted settings and the user's own are followed", async () => {
  using box = sandbox({
    ...settings({ out: { path: "dav" } }),
    "../own.ics": TEAM,
    "dav/keep": "",
  });
  Deno.symlinkSync(`${box.home}/own.ics`, `${box.dir}/dav/link.ics`);
  const { stdout, stderr } = await box.run("agenda --format jsonl");
  assertEquals([stdout, stderr.includes("daybook trust")], ["", true]);
  box.write({ "../config/daybook/config.json": '{"calendars":{"mine":{"path":"~/own.ics"}}}' });
  assertEquals((await box.rows("agenda")).map((row) => row.calendar), ["mine"]);
  await box.ok("trust");
  assertEquals((await box.rows("agenda")).map((row) => row.calendar), ["mine", "out"]);
});

Deno.test("a calendar has a path or a url, and no error shows the url", async () => {
  const url = "https://me:hush@localhost/hush.ics?hush";
  for (const bad of [{}, { path: "a.ics", url }, url, { url, tag: [] }]) {
    using box = sandbox(settings({ bad }));
    const { code, stderr } = await box.run("agenda");
    assertEquals([code, stderr.includes("hush")], [2, false], stderr);
  }
});

Deno.test("the cache serves an unchanged calendar, in any zone, and never a changed one", async () => {
  using box = withCalendar(TEAM);
  // A file is cached only once its time can no longer hide a change.
  await new Promise((resume) => setTimeout(resume, 2100));
  await box.ok("agenda");
  const folder = `${box.home}/cache/daybook/events`;
  const path = `${folder}/${[...Deno.readDirSync(folder)][0].name}`;
  Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace("Planning", "Cached"));
  const [row] = await box.rows("agenda --tz Asia/Tokyo");
  assertEquals([row.title, row.time], ["Cached", "20:00"]);
  assertEquals(titles(await box.rows("agenda --no-cache")), ["Planning"]);
  box.write({ "team.ics": TEAM.replace("Planning", "Plotting") });
  assertEquals(titles(await box.rows("agenda")), ["Plotting"]);
});

Deno.test("a rule with too many rows is refused", async () => {
  using box = withCalendar(calendar(event("Tick", "DTSTART:20260101T000000|RRULE:FREQ=SECONDLY")));
  const { code, stderr } = await box.run("agenda year");
  assertEquals([code, stderr.includes('"team" has more than 500000 rows')], [1, true]);
});
