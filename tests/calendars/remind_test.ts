import { announce } from "../../lib/remind/announce.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { calendar, component, event, withCalendar } from "./support.ts";

const task = (title: string, stamp: string, lead?: string) =>
  `* TODO ${title}\nSCHEDULED: <${stamp}>\n` +
  (lead ? `:PROPERTIES:\n:APPT_WARNTIME: ${lead}\n:END:\n` : "");
const KETTLE = task("Kettle", "2026-03-10 09:33");

async function due(box: Sandbox, now: string, ...args: string[]) {
  const rows = await box.rows(["remind", "--now", `2026-${now}`, ...args]);
  return rows.map(({ title, minutesLeft }) => `${title} ${minutesLeft}`);
}

Deno.test("a reminder is due from its lead time until five minutes after the start", async () => {
  using box = sandbox({
    "a.org": task("Owl", "2026-03-11 00:02") + task("Far", "2026-03-13 00:00", "2880") +
      "* DONE Shut\nSCHEDULED: <2026-03-11 00:02>\n",
  });
  const at = (now: string) => due(box, now, "--dry-run");
  assertEquals(await at("03-10T23:51"), []);
  assertEquals(await at("03-10T23:52"), ["Owl 10"]);
  assertEquals(await at("03-11T00:07"), ["Owl -5", "Far 2873"]);
  assertEquals(await at("03-11T00:08"), ["Far 2872"]);
});

Deno.test("repeats remind, also of late tasks and habits, and across a change of the clocks", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "reminders": { "before": 20 }, "timeZone": "Europe/Lisbon" }',
    "a.org": task("Late", "2026-01-05 02:05 +1d") +
      `${task("Habit", "2026-03-20 02:06 .+1d")}:PROPERTIES:\n:STYLE: habit\n:END:\n`,
    "b.md": "- [ ] Box (@2026-03-29 02:07)\n",
  });
  assertEquals(await due(box, "03-29T00:50"), ["Late 15", "Habit 16", "Box 17"]);
});

Deno.test("a date that repeats by hours reminds at each repeat", async () => {
  using box = sandbox({
    "a.org": `${task("Drops", "2026-03-10 07:00 +8h")}* Tide\n<2026-03-09 20:00-20:30 +5h>\n`,
  });
  assertEquals(await due(box, "03-09T22:55"), []);
  assertEquals(await due(box, "03-10T06:55"), ["Drops 5"]);
  assertEquals(await due(box, "03-10T14:55"), ["Drops 5"]);
  assertEquals(await due(box, "03-10T14:56"), []);
  assertEquals(await due(box, "03-20T22:55"), ["Drops 5"]);
  const [tide] = await box.rows(["remind", "--now", "2026-03-15T10:55"]);
  assertEquals([tide.title, tide.time, tide.endTime], ["Tide", "11:00", "11:30"]);
});

Deno.test("moved lines repeat nothing, and a new time reminds again", async () => {
  using box = sandbox({ "a.org": KETTLE });
  assertStringIncludes(await box.ok("remind"), "09:33, in 3 min");
  box.write({ "a.org": `* Above\n${KETTLE}More text.\n` });
  assertEquals(await box.ok("remind"), "");
  box.write({ "a.org": KETTLE.replace("33", "34") });
  assertEquals(await due(box, "03-10T09:30"), ["Kettle 4"]);
});

Deno.test("each alarm is a reminder, and those due together make one row", async () => {
  const alarm = (trigger: string, action = "DISPLAY") =>
    component("VALARM", `ACTION:${action}|TRIGGER${trigger}`);
  using box = withCalendar(calendar(event(
    "Talk",
    "DTSTART:20260310T120000Z|DURATION:PT1H",
    ...[alarm(":-P1D"), alarm(":-PT3H", "AUDIO"), alarm(";RELATED=END:-PT90M"), alarm(":PT1M")],
    ...[alarm(";VALUE=DATE-TIME:20260310T115500Z"), alarm(":-PT1H", "EMAIL")],
  )));
  assertEquals(await due(box, "03-10T09:30", "--no-calendars"), []);
  assertEquals(await due(box, "03-10T09:30", "--where", "tag:home"), []);
  const rows = [];
  for (const time of ["09:30", "11:29", "11:30", "11:54", "11:55", "12:02"]) {
    rows.push(...await due(box, `03-10T${time}`));
  }
  assertEquals(rows, ["Talk 150", "Talk 30", "Talk 5"]);
});

Deno.test("runs at the same moment announce each reminder once", async () => {
  const names = Array.from({ length: 12 }, (_, i) => `Task ${i}`);
  using box = sandbox({ "a.org": names.map((name) => task(name, "2026-03-10 09:33")).join("") });
  const args = ["remind", "--exec", "sh -c 'printenv DAYBOOK_TITLE | tee -a heard'"];
  const runs = await Promise.all([box.spawn(args), box.spawn(args)]);
  const sorted = (text: string) => text.trim().split("\n").sort();
  assertEquals(sorted(box.read("heard")), names.toSorted());
  assertEquals(sorted(runs.map(({ stderr }) => stderr).join("")), names.toSorted());
  assertEquals(runs.map(({ stdout }) => stdout).join("").match(/Task/g)?.length, names.length);
});

Deno.test("a failed command is tried again, and stops no other", async () => {
  using box = sandbox({ "a.org": KETTLE + task("Oven", "2026-03-10 09:34") });
  const exec = ["--exec", `sh -c 'test "$DAYBOOK_TITLE" = Oven -o -e mended'`];
  const { code, stderr } = await box.run(["remind", "-q", ...exec]);
  assertEquals(code, 1);
  assertStringIncludes(stderr, '"Kettle": sh ended with status 1');
  box.write({ mended: "" });
  assertEquals(await due(box, "03-10T09:31", ...exec), ["Kettle 2"]);
  assertStringIncludes((await box.run("remind --exec ./absent")).stderr, "was not found");

  const [reminder] = (await (await box.open()).remind()).reminders;
  const place = { cwd: box.dir, env: (name: string) => box.env[name] };
  assertEquals(await announce(["sleep", "60"], reminder, place, 50), "took over 0.05 seconds");
});

Deno.test({
  name: "the notifier has a record of its own, and gets a title as text",
  ignore: Deno.build.os !== "linux",
  async fn() {
    using box = sandbox({
      "a.org": task("--help $(x)", "2026-03-10 09:33"),
      "bin/notify-send": '#!/bin/sh\nprintf "%s\\n" "$@" >> shown\n',
    });
    Deno.chmodSync(`${box.dir}/bin/notify-send`, 0o755);
    const env = { PATH: `${box.dir}/bin` };
    for (const args of ["", "--notify --dry-run", "--notify", "--notify"]) {
      await box.ok(`remind ${args}`, { env });
    }
    assertEquals(box.read("shown"), "--app-name=daybook\n--\n--help $(x)\n09:33, in 3 min\n");
  },
});

Deno.test("--watch stays, and follows changes", async () => {
  using box = sandbox({ "a.org": KETTLE });
  await using child = box.start("remind --watch --format jsonl");
  const titles = [];
  for await (const line of child.stdout.pipeThrough(new TextDecoderStream())) {
    if (titles.push(JSON.parse(line).title) === 2) break;
    box.write({ "b.org": task("Oven", "2026-03-10 09:34") });
  }
  await child.stderr.cancel();
  assertEquals(titles, ["Kettle", "Oven"]);
});

Deno.test("--format ics has alarms for open, timed items that have a lead time", async () => {
  using box = sandbox({
    "a.org": task("Own", "2026-03-11 10:00", "0") + task("Plain", "2026-03-11 11:00") +
      task("All day", "2026-03-11", "7") + "* DONE Shut\nSCHEDULED: <2026-03-11 12:00>\n",
  });
  const triggers = async () => (await box.ok("agenda --format ics")).match(/(?<=TRIGGER:).*/g);
  assertEquals(await triggers(), ["-PT0M"]);
  box.write({ "daybook.config.json": '{ "reminders": { "before": 75 } }' });
  assertEquals(await triggers(), ["-PT0M", "-PT75M"]);
});
