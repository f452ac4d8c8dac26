import { assertEquals, assertObjectMatch, assertStringIncludes } from "../support/deps.ts";
import { type Files, type Sandbox, sandbox } from "../support/sandbox.ts";

const journal = (settings: unknown, files: Files = {}) =>
  sandbox({ "daybook.config.json": JSON.stringify({ journal: settings }), ...files });

async function checkPaths(box: Sandbox, paths: Record<string, string>) {
  for (const [phrase, path] of Object.entries(paths)) {
    assertEquals(await box.ok(`journal ${phrase} --path`), `${path}\n`, phrase);
  }
}

Deno.test("an entry is made once, and undo takes it back", async () => {
  using box = sandbox();
  const notebook = await box.open();
  const path = "journal/2026/2026-Q2.md";
  assertObjectMatch(await notebook.journal("next quarter", { dryRun: true }), {
    created: true,
    exists: false,
  });
  assertObjectMatch(await notebook.journal("next quarter"), {
    path,
    created: true,
    end: "2026-06-30",
  });
  assertEquals(box.read(path), "# Q2 2026\n\n");
  assertObjectMatch(await notebook.journal("q2"), { path, created: false });
  await notebook.undo();
  assertEquals(box.exists(path), false);
});

Deno.test("an Org entry has a title", async () => {
  using box = journal({ extension: "org", default: "last week" });
  assertEquals(box.read((await box.ok("journal")).trim()), "#+TITLE: Week 10, 2026\n\n");
});

Deno.test("an entry that another system spelt differently is not made again", async () => {
  const files = { "2026/Ma\u0308rz.md": "", "2026/April.MD": "" };
  const settings = { locale: "de", journal: { entries: { month: { path: "%Y/%B" } } } };
  using box = sandbox({ "daybook.config.json": JSON.stringify(settings), ...files });
  for (const month of ["märz", "april"]) {
    assertObjectMatch((await box.rows(`journal ${month}`))[0], { created: false });
  }
  assertEquals((await box.rows("journal --list")).length, 2);
});

Deno.test("two processes make one entry, and both add their line", async () => {
  using box = sandbox();
  const runs = await Promise.all(
    ["one", "two"].map((line) => box.spawn(`journal --append ${line}`)),
  );
  assertEquals(runs.map(({ code }) => code), [0, 0]);
  const lines = box.read("journal/2026/2026-03-10.md").split("\n").filter(Boolean);
  assertEquals(lines.sort(), ["# Tuesday, 10 March 2026", "one", "two"]);
});

Deno.test("a type's name may be a part of the date", async () => {
  using box = sandbox();
  await checkPaths(box, {
    "WEEK 2, 2025": "journal/2025/2025-W02.md",
    "week 2 june": "journal/2026/2026-W23.md",
    "week 30th": "journal/2026/2026-W14.md",
    "month 3 weeks ago": "journal/2026/2026-02.md",
    "day next week": "journal/2026/2026-03-16.md",
    "year 2001": "journal/2001/2001.md",
    "-2": "journal/2026/2026-03-08.md",
  });
  assertEquals((await box.run("journal month 13")).code, 2);
  assertStringIncludes((await box.run("journal quater")).stderr, 'Did you mean "quarter"?');
});

Deno.test("periods are counted from an anchor, a day's start or a year's", async () => {
  using box = journal({
    entries: {
      sprint: { path: "s/%F", every: { weeks: 2 }, anchor: "2026-04-06" },
      bill: { path: "b/%F", every: { months: 1 }, anchor: "2025-10-31" },
      half: { path: "h/%F", every: { months: 6 } },
      watch: { path: "w/%F-%H", every: { hours: 4 } },
      review: { path: "r/%F", every: { weeks: 1 }, anchor: "Friday" },
      club: { entries: { week: { path: "c/%F" } } },
    },
  });
  await checkPaths(box, {
    "sprint": "s/2026-03-09.md",
    "sprint 8": "s/2026-02-23.md",
    "bill": "b/2026-02-28.md",
    "bill next": "b/2026-03-31.md",
    "half -1": "h/2025-07-01.md",
    "watch -3": "w/2026-03-09-20.md",
    "watch fri 5pm": "w/2026-03-13-16.md",
    "review tomorrow": "r/2026-03-13.md",
    "club next week": "c/2026-03-16.md",
    "club week 2": "c/2026-01-05.md",
    "forward 2 --relative-to w/2026-03-09-20.md": "w/2026-03-10-04.md",
    "back --relative-to b/2026-02-28.md": "b/2026-01-31.md",
    "week forward 0 --relative-to r/2026-03-13.md": "journal/2026/2026-W11.md",
  });
  assertStringIncludes((await box.run("journal club")).stderr, 'Name "club week"');
  assertEquals((await box.run("journal back")).code, 2);
  assertEquals((await box.run("journal back --relative-to s/2026-03-10.md")).code, 1);
});

Deno.test("presets number weeks as their tools do", async () => {
  using first = journal({ preset: "journal.nvim" });
  await checkPaths(first, { "week 1 2025": "2025/01-January/weekly/week-01.md" });
  using second = journal({ preset: "daily-notes.nvim" });
  await checkPaths(second, {
    "week 0 2024": "weekly/2024-week-00.md",
    "05/06/2026": "daily/2026-06-05.md",
    "05/06/26": "daily/2026-05-06.md",
  });
});

Deno.test("a variable in a path names no folder", async () => {
  using box = journal({ entries: { meeting: { path: "m/%F {{topic}}" } } });
  const path = await box.ok("journal meeting --var topic=a/../%Y");
  assertEquals(path, "m/2026-03-10 a-..-%Y.md\n");
  assertEquals(await box.ok("journal --list meeting"), path);
  assertStringIncludes((await box.run("journal meeting")).stderr, "--var topic=VALUE");
});

Deno.test("--list gives entries only, oldest first", async () => {
  const names = ["2026-02", "2026-02-27", "2026-W10", "2026-03-02"];
  const strays = ["2026-02-30", "2026-03-02 copy", "2025-03-02", "2026-W60"];
  const pathOf = (name: string) => `journal/2026/${name}.md`;
  using box = sandbox(Object.fromEntries([...names, ...strays].map((name) => [pathOf(name), ""])));
  const list = async (phrase: string) =>
    (await box.rows(`journal --list ${phrase}`)).map((row) => row.path);
  assertEquals(await list(""), names.map(pathOf));
  assertEquals(await list("day"), [names[1], names[3]].map(pathOf));
  assertEquals(await list("last month"), names.slice(0, 2).map(pathOf));
  assertEquals(await list("week -1"), [pathOf("2026-W10")]);
});

Deno.test("bad settings are refused, and nothing is written outside", async () => {
  const faults = [
    [{ entries: { a: { path: "a", every: { days: 0 } } } }, 2, "journal.entries.a.every"],
    [
      { entries: { a: { entries: { b: { anchor: "mon day" } } } } },
      2,
      "journal.entries.a.entries.b.anchor",
    ],
    [{ entries: { day: { path: "%Y/" } } }, 2, "names no file"],
    [{ entries: { day: { templateFile: "gone.md" } } }, 2, "gone.md"],
    [{ default: "somday" }, 2, "journal.default"],
    [{ root: ".." }, 1, "daybook trust"],
    [{ entries: { day: { templateFile: "../secret.md" } } }, 1, "daybook trust"],
  ] as const;
  for (const [settings, status, message] of faults) {
    using box = journal(settings, { "../secret.md": "secret\n" });
    const { code, stderr } = await box.run("journal");
    assertEquals(
      [code, box.exists("journal"), box.exists("../journal")],
      [status, false, false],
      stderr,
    );
    assertStringIncludes(stderr, message);
  }
});
