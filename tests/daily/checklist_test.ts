import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const RUNS = "- [clock:: 2026-03-10 09:30]";
const OLD = "- [clock:: 2026-03-01 08:00--2026-03-01 08:20]";

Deno.test("a clock line is indented as the note's child lines are, and cancel removes it", async () => {
  for (
    const expected of [
      `- [ ] Mow\n\t${RUNS}\n`,
      `- [ ] Mow\n    ${RUNS}\n- Tools\n    - rake\n`,
      `- [ ] Mow\n  ${RUNS}\n  - [ ] Edges\n`,
      `- [ ] Mow\n  - wet\n  ${OLD}\n  ${RUNS}\n  - [ ] Edges\n`,
      `- Yard\n\t- [ ] Mow\n\t\t${RUNS}\n`,
      `- Yard\n  - rake\n\n1. [ ] Mow\n   ${RUNS}\n`,
      `- [ ] Mow\n  ${RUNS}\n\t\t- [ ] Edges\n`,
      `100. [ ] Mow\n     ${RUNS}\n`,
      `> - [ ] Mow\n> \t${RUNS}\n`,
      `- [ ] Mow\nthe lawn\n\t${RUNS}\n\nProse.\n`,
      `- [ ] Mow\n\t${RUNS}\n  <div>\n`,
    ]
  ) {
    const before = expected.split("\n").filter((line) => !line.endsWith(RUNS)).join("\n");
    using box = sandbox({ "a.md": before });
    await box.ok("clock in mow");
    assertEquals(box.read("a.md"), expected);
    assertEquals((await box.rows("clock status")).map(({ title }) => title), ["Mow"]);
    await box.ok("clock cancel");
    assertEquals(box.read("a.md"), before);
  }
});

Deno.test("clock lines are read as people type them, and a bad one is named", async () => {
  using box = sandbox({
    "a.md": "- [ ] Mow\n  * [Clock::2026-03-01 8:00:10 -- 2026-03-01 08:20:59] wet\n" +
      "  * (clock:: 2026-03-02T23:30–24:00)\n  * [clock:: 2026-02-30 08:00--09:00]\n" +
      `  * [clock:: cuckoo]\n  * [ ] Edges\n    ${OLD}\n`,
  });
  const rows = await box.rows("list --all");
  assertEquals(rows.map((row) => [row.title, row.clockedMinutes]), [["Mow", 50], ["Edges", 20]]);
  const { stderr } = await box.run("list");
  assertEquals(stderr.match(/a\.md:\d+/g), ["a.md:4"]);
  assertStringIncludes(await box.ok("clock report march"), "1:10");
});

Deno.test("clock cancel keeps a remark", async () => {
  using box = sandbox({ "a.md": `- [ ] Mow\n  ${RUNS} wet\n` });
  await box.ok("clock cancel");
  assertEquals(box.read("a.md"), "- [ ] Mow\n  - wet\n");
});

Deno.test("closing a task stops its clock, which stays with it", async () => {
  const [runs, ran] = ["]", "--2026-03-10 09:30]"].map((end) =>
    `\t- [clock:: 2026-03-10 09:00${end}\n`
  );
  const weekly = "Mow 🔁 every week ⏳ 2026-03-";
  using box = sandbox({
    ".obsidian/plugins/obsidian-tasks-plugin/data.json": '{ "recurrenceOnNextLine": true }',
    "a.md": `- [ ] ${weekly}10\n${runs}`,
    "b.md": `- [ ] Top\n- [ ] Rake 🏁 delete\n${runs}`,
    "c.md": "## TODO Dig\n`CLOCK: [2026-03-10 Tue 09:00]`\n",
  });
  await box.ok("done a.md:1 b.md:2 c.md:1");
  assertEquals(box.read("a.md"), `- [x] ${weekly}10 ✅ 2026-03-10\n${ran}- [ ] ${weekly}17\n`);
  assertEquals(box.read("b.md"), `- [ ] Top\n- [x] Rake 🏁 delete ✅ 2026-03-10\n${ran}`);
  assertStringIncludes(box.read("c.md"), "09:00]--[2026-03-10 Tue 09:30] =>  0:30`");
  assertEquals(await box.rows("clock status"), []);
});

Deno.test("a repeating task with the tag habit has the done days of its copies", async () => {
  const copy = (day, rule = "every day") => `- [x] Floss 🔁 ${rule} ✅ 2026-03-0${day}\n`;
  using box = sandbox({
    "a.md": "- [ ] Floss #habit 🔁 every day 📅 2026-03-10\n- [ ] Once #habit\n" + copy(9),
    "old/b.md": copy(8) + copy(7, "every week") + copy(6),
  });
  const [row, ...others] = await box.rows("habits --past 5 --future 1");
  assertEquals([row.streak, row.scheduled, row.deadline, others], [2, null, "2026-03-10", []]);
  assertEquals(
    row.days.map(({ mark }) => mark),
    ["free", "done", "missed", "done", "done", "scheduled", "scheduled"],
  );
  assertEquals((await box.rows("agenda --days 3")).length, 3);
});
