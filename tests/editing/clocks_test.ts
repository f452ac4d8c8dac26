import { assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const TASKS = "* TODO Glaze\n:PROPERTIES:\n:Effort:   1:00\n:END:\n* TODO Fire\n";

Deno.test("one clock runs at a time, and status sets it against the estimate", async () => {
  using box = sandbox({ "a.org": TASKS });
  assertEquals(await box.ok("clock status"), "No clock is running.\n");
  await box.ok("clock in glaze --at 8:00");
  assertMatch(
    await box.ok("clock in fire --at 8:45"),
    /^Clocked out: Glaze \(Tue 2026-03-10 \S+, 0:45.*\nClocked in: Fire/,
  );
  await box.ok("clock in glaze --at 9:00");
  assertStringIncludes((await box.run("clock in glaze")).stderr, "running since 2026-03-10 09:00");
  assertStringIncludes(
    await box.ok("clock status"),
    "0:30  Glaze  since 09:00, 1:15 of 1:00 estimated, 0:15 over",
  );
  const rows = await box.rows("clock status");
  assertEquals(rows.map((row) => [row.since, row.runningMinutes]), [["2026-03-10T09:00", 30]]);
});

Deno.test("a clock cannot end before it starts, nor start on two items", async () => {
  using box = sandbox({ "a.org": TASKS });
  await box.ok("clock in glaze");
  const before = box.read("a.org");
  for (
    const call of [
      "out --at 9:00",
      "in fire --at 9:00",
      "add fire 15:00 13:00",
      "in --where is:open",
    ]
  ) {
    assertEquals((await box.run(`clock ${call}`)).code, 1, call);
  }
  assertEquals((await box.run("clock add fire yesterday today")).code, 2);
  assertEquals(box.read("a.org"), before);
  await box.ok("clock cancel");
  assertEquals(box.read("a.org"), TASKS);
});

Deno.test("clock add finds its two ends without quotes", async () => {
  const ends = {
    "8:00 9:15": "2026-03-10 Tue 08:00]--[2026-03-10 Tue 09:15",
    "8:00 now": "2026-03-10 Tue 08:00]--[2026-03-10 Tue 09:30",
    "yesterday 1pm to 3pm": "2026-03-09 Mon 13:00]--[2026-03-09 Mon 15:00",
    "mon 13:00-15:05": "2026-03-09 Mon 13:00]--[2026-03-09 Mon 15:05",
    "-2d 22:00 -1d 6:00": "2026-03-08 Sun 22:00]--[2026-03-09 Mon 06:00",
    "2026-03-08T22:00 2026-03-09T06:00": "2026-03-08 Sun 22:00]--[2026-03-09 Mon 06:00",
    "fri 9:00 10:00": "2026-03-06 Fri 09:00]--[2026-03-06 Fri 10:00",
  };
  using box = sandbox();
  for (const [words, written] of Object.entries(ends)) {
    box.write({ "a.org": TASKS });
    await box.ok(`clock add fire ${words}`);
    assertStringIncludes(box.read("a.org"), written);
  }
});

Deno.test("an older clock that was left open is named, not booked", async () => {
  const open = (stamp: string) => `* TODO Throw\n:LOGBOOK:\nCLOCK: [${stamp}]\n:END:\n`;
  using box = sandbox({
    "a.org": open("2021-05-03 Mon 10:00"),
    "b.org": open("2026-03-10 Tue 09:00"),
  });
  assertStringIncludes((await box.run("clock out")).stderr, "a.org:3");
  assertEquals(box.read("a.org"), open("2021-05-03 Mon 10:00"));
  assertStringIncludes(box.read("b.org"), "=>  0:30");
});
