import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { runProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("init finds dialects and keywords, and its settings make them tasks", async () => {
  using box = sandbox({
    "a.org": "* TODO Tea\n* NEXT Jam\n* API design\n* API review\n* KILL Van\n" +
      "* LENT Drill\nDEADLINE: <2026-03-12 Thu>\n* LENT Saw\nDEADLINE: <2026-03-13 Fri>\n",
    "b.md": "## SOMEDAY: Sail\n\n- [ ] Oil\n",
  });
  const said = await box.ok("init");
  for (const text of ["1 org, 1 checklist", "of which NEXT, LENT, SOMEDAY, KILL must"]) {
    assertStringIncludes(said, text);
  }
  const titles = (await box.rows("list --sort title")).map(({ title }) => title);
  assertEquals(titles, ["Drill", "Jam", "Oil", "Sail", "Saw", "Tea"]);
  assertEquals(
    Object.keys(JSON.parse(box.read("daybook.schema.json")).properties).length > 20,
    true,
  );
});

Deno.test("init declares the states that log lines show, last on their side of the bar", async () => {
  const log = (to: string, from: string) =>
    `- State "${to}" from "${from}" [2026-03-02 Mon 10:00]\n`;
  using box = sandbox({
    "a.org": `* PAID Roof\nCLOSED: [2026-03-02 Mon]\n:LOGBOOK:\n${log("PAID", "ON HOLD")}:END:\n` +
      `* PAID Door\n* NEXT Tea\n  ${log("DROPPED", "TODO")}* KILL Van\n` +
      `#+begin_example\n${log("SHOWN", "TODO")}#+end_example\n`,
    "b.org": `#+TODO: READ | KEPT\n* KEPT Book\n${log("KEPT", "READ")}${log("DONE", "TODO")}`,
  });
  assertEquals(JSON.parse(await box.ok("init --format json")).settings.keywords, [
    ["TODO", "NEXT", "ON HOLD", "|", "DONE", "CANCELLED", "CANCELED", "KILL", "PAID", "DROPPED"],
  ]);
});

const LAYOUTS = {
  "log/2025/12-December/daily/30-Tuesday.md": "log/2026/03-March/daily/10-Tuesday.md",
  "notes/daily/2025-12-30.md": "notes/daily/2026-03-10.md",
  "diary/2025/12/30.norg": "diary/2026/03/10.norg",
  "journals/2025_12_30.org": "journals/2026_03_10.org",
  "2025/December/2025-12-30 Tue.md": "2026/March/2026-03-10 Tue.md",
  "work.org": "journal/2026/2026-03-10.org",
  "2025-12-30 Budget meeting.md": "journal/2026/2026-03-10.md",
};

for (const [old, today] of Object.entries(LAYOUTS)) {
  Deno.test(`after init beside ${old}, today's entry is ${today}`, async () => {
    using box = sandbox({ [old]: "", [old.replace("30", "23")]: "" });
    await box.ok("init");
    assertEquals(await box.ok("journal --path"), `${today}\n`);
  });
}

Deno.test("one dated file is no journal", async () => {
  using box = sandbox({ "trips/2025-12-30.md": "" });
  const { settings, skipped } = JSON.parse(await box.ok("init --format json"));
  assertEquals([settings, skipped], [{}, []]);
});

Deno.test("init overwrites nothing, and says what it would have written", async () => {
  const files = { "daybook.config.json": "{ }", "deno.json": "{ }", "a.org": "* NEXT Tea\n" };
  using box = sandbox(files);
  assertStringIncludes(await box.ok("init"), '"NEXT"');
  assertStringIncludes(await box.ok("init --typescript"), 'add "daybook"');
  assertEquals(Object.keys(files).map(box.read), Object.values(files));
});

Deno.test("init --typescript gives settings that type-check, and that load once trusted", async () => {
  using box = sandbox({ "a.org": "* NEXT Tea\n" });
  await box.ok("init --typescript");
  await box.ok("trust");
  assertEquals((await box.rows("list")).length, 1);
  const check = () =>
    runProgram(Deno.execPath(), ["check", "daybook.config.ts"], { cwd: box.dir, env: box.env });
  assertEquals((await check()).code, 0);
  const misspelt = "filters: { big: (item) => item.efortMinutes > 60 }";
  box.write({
    "daybook.config.ts": box.read("daybook.config.ts").replace("recipes: []", misspelt),
  });
  assertStringIncludes((await check()).stderr, "'efortMinutes' does not exist on type 'Item'");
});
