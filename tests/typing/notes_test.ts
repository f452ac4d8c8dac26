import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("an emoji in a tag is a field only with its value, or as a last priority", async () => {
  using box = sandbox({
    "a.md": [
      "- [ ] A #ok✅ #🔺hot #⛔stuck #a🔁b",
      "- [ ] B #home📅 2026-03-12",
      "- [ ] C #home⏫⏳2026-03-12",
      "- [ ] D <b title='a #b'>e</b> <i id= #f> #g",
      "",
      "## TODO: E #top🔺",
    ].join("\n"),
  });
  const rows = await box.rows("list --sort title");
  assertEquals(rows.map(({ tags, priority }) => [tags.join(" "), priority]), [
    ["ok✅ 🔺hot ⛔stuck a🔁b", null],
    ["home", null],
    ["home", "B"],
    ["g", null],
    ["top🔺", null],
  ]);
  assertEquals([rows[1].deadline, rows[2].scheduled], ["2026-03-12", "2026-03-12"]);
  assertEquals((await box.run("tag a.md:2 top🔺")).code, 1);
});

Deno.test("check reports each impossible date of a line", async () => {
  using box = sandbox({
    "a.md": "- [ ] A 🛫 2026-02-30 📅 2026-06-31 📅 2026-13-01\n",
    "b.org": "* TODO B\nDEADLINE: <2026-02-30 Mon> SCHEDULED: <2026-06-31 Wed>\n",
    "c.md": "## TODO C\n`<2026-02-30 Mon>--<2026-06-31 Wed>`\n",
  });
  const { stdout } = await box.run("check --format jsonl");
  assertEquals(stdout.match(/impossible-date/g)?.length, 7);
});

Deno.test("until and for N times end a series, on the agenda too", async () => {
  using box = sandbox({
    "a.md": "- [ ] A 🔁 every day until 2026-03-12 when done 📅 2026-03-10\n" +
      "- [ ] B 🔁 every 2 days for 2 times ⏳ 2026-03-10 📅 2026-03-11\n",
  });
  const rows = await box.rows("agenda --days 14");
  const days = (title: string, reason: string) =>
    rows.filter((row) => row.title === title && row.reason === reason).map((row) => row.date);
  assertEquals(days("B", "scheduled"), ["2026-03-10", "2026-03-12"]);
  assertEquals(days("B", "deadline"), ["2026-03-11", "2026-03-13"]);
  assert(days("A", "deadline").every((day) => day <= "2026-03-12"));
  await box.ok("done B");
  assertStringIncludes(box.read("a.md"), "- [ ] B 🔁 every 2 days for 1 times ⏳ 2026-03-12");
  assertStringIncludes((await box.run("skip B")).stderr, "last task of its series");
  await box.ok("done B");
  await box.ok("done A", { env: { DAYBOOK_NOW: "2026-03-11T08:00" } });
  assertEquals((await box.rows("list")).map((row) => row.deadline), ["2026-03-12"]);
  await box.ok("done A", { env: { DAYBOOK_NOW: "2026-03-12T08:00" } });
  assertEquals(await box.rows("list"), []);
});

Deno.test("words that a rule ignores are named", async () => {
  using box = sandbox({ "a.md": "- [ ] Swim 🔁 every week unless ill #pool 📅 2026-03-10\n" });
  assertEquals((await box.rows("check")).map(({ rule }) => rule), ["partial-repeater"]);
  for (const command of ["skip", "done"]) {
    assertStringIncludes((await box.run([command, "swim"])).stderr, '"unless ill"');
  }
});

Deno.test("a week 1 that starts in December is named for the new year", async () => {
  using box = sandbox({
    ".obsidian/community-plugins.json": '["periodic-notes"]',
    ".obsidian/plugins/periodic-notes/data.json":
      '{"weekly": {"enabled": true, "format": "YYYY/YYYY [week] WW", "folder": "weeks"}}',
    "weeks/2024/2024 week 01.md": "January\n",
  });
  const { stdout, stderr } = await box.run("journal week 2024-12-31");
  assertEquals(stdout, "weeks/2025/2025 week 01.md\n");
  assertStringIncludes(stderr, "2024 week 01.md");
  const starts = (await box.rows("journal week --list")).map(({ start }) => start);
  assertEquals(starts, ["2024-01-01", "2024-12-30"]);
});

Deno.test("%Y beside %V is named in a week where %G differs", async () => {
  using box = sandbox({
    "daybook.config.json": '{"journal": {"entries": {"week": {"path": "%Y-%V"}}}}',
  });
  assertStringIncludes((await box.run("journal week 2024-12-31 --path")).stderr, "%G");
  assertEquals((await box.run("journal week 2024-12-20 --path")).stderr, "");
});
