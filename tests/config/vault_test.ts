import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const COMMUNITY = ".obsidian/community-plugins.json";
const CORE = ".obsidian/core-plugins.json";
const dataOf = (id) => `.obsidian/plugins/${id}/data.json`;

const titles = async (box: Sandbox, args = "list") =>
  (await box.rows(args)).map((row) => row.title);

Deno.test("a plugin's settings count unless a list that can be read leaves it out", async () => {
  const lists = {
    '["obsidian-tasks-plugin"]': ["Sow"],
    '["dataview"]': ["Sow", "Weed"],
    "[]": ["Sow", "Weed"],
    "[broken": ["Sow"],
    "": ["Sow"],
    "7": ["Sow"],
  };
  for (const [list, expected] of Object.entries(lists)) {
    using box = sandbox({
      [COMMUNITY]: list,
      [dataOf("obsidian-tasks-plugin")]: '{ "globalFilter": "#do" }',
      "garden.md": "- [ ] Sow #do\n- [ ] Weed\n",
    });
    assertEquals(await titles(box), expected, list);
  }
});

Deno.test("core plugins are listed in an array or in an object", async () => {
  const lists = {
    '["daily-notes"]': "Log/",
    '{ "daily-notes": true }': "Log/",
    '["graph"]': "journal/2026/",
    '{ "daily-notes": false }': "journal/2026/",
    '{ "graph": true }': "journal/2026/",
  };
  for (const [list, folder] of Object.entries(lists)) {
    using box = sandbox({ [CORE]: list, ".obsidian/daily-notes.json": '{ "folder": "Log" }' });
    assertEquals(await box.ok("journal --path"), `${folder}2026-03-10.md\n`, list);
  }
});

Deno.test("folders of templates hold no items even when their plugin is off", async () => {
  using box = sandbox({
    [COMMUNITY]: "[]",
    [CORE]: "[]",
    ".obsidian/templates.json": '{ "folder": "Core" }',
    [dataOf("templater-obsidian")]: '{ "templates_folder": "Scripts" }',
    "Core/a.md": "- [ ] One\n",
    "Scripts/a.md": "- [ ] Two\n",
    "a.md": "- [ ] Three\n",
  });
  assertEquals(await titles(box), ["Three"]);
});

Deno.test("broken settings draw a warning only while their plugin is on", async () => {
  using box = sandbox({ [COMMUNITY]: "[]", [dataOf("calendar")]: "{ broken" });
  assertEquals((await box.run("list")).stderr.includes("calendar"), false);
  box.write({ [COMMUNITY]: '["calendar"]' });
  assertStringIncludes((await box.run("list")).stderr, "calendar/data.json");
});

const ignoring = (...userIgnoreFilters) => ({
  ".obsidian/app.json": JSON.stringify({ userIgnoreFilters }),
});
const tasksIn = (...files) => Object.fromEntries(files.map((file) => [file, `- [ ] ${file}\n`]));

Deno.test("a vault's excluded files are prefixes or patterns, in any letter case", async () => {
  using box = sandbox({
    ...ignoring(" old ", "", "/TMP\\d/", "/[/", "*.md"),
    ...tasksIn("Older/a.md", "x/Old/b.md", "x/tmp1.md", "Old/c (conflicted copy 1).md"),
    "links.md": "[[a]] [b](x/tmp1.md)\n",
  });
  assertEquals(await titles(box), ["x/Old/b.md"]);
  assertEquals((await box.run("list")).stderr, "");
  assertEquals((await box.rows("links")).map(({ status }) => status), ["resolved", "resolved"]);
  box.write({ "daybook.config.json": '{ "vaultExcludes": false }' });
  assertEquals((await titles(box)).length, 3);
});

Deno.test("journal entries, and paths that are named, are not excluded", async () => {
  const entry = "journal/2026/2026-03-09.md";
  using box = sandbox({
    ...ignoring("journal/", "Old/", "Old/Deep/"),
    ...tasksIn(entry, "journal/loose.md", "Old/a.md", "Old/Deep/b.md"),
  });
  assertEquals(await titles(box), [entry]);
  assertEquals(await titles(box, "list --dir Old"), ["Old/a.md"]);
  await box.ok("add New --to Old/new.md");
  await box.ok("done Old/new.md:1");
  box.write({ "daybook.config.json": '{ "files": [".", "Old/Deep/b.md"] }' });
  assertEquals(await titles(box), ["Old/Deep/b.md", entry]);
});

Deno.test("a template that is found by its name holds no items", async () => {
  using box = sandbox({
    ".obsidian/daily-notes.json": '{ "template": "Day" }',
    ...tasksIn("Forms/Day.md", "a.md"),
  });
  assertEquals(await titles(box), ["a.md"]);
});

Deno.test("localeOverride gives names and weeks, unless a setting says otherwise", async () => {
  const weekOf = async (calendar, config = {}, app = {}) => {
    using box = sandbox({
      [dataOf("calendar")]: JSON.stringify({
        weeklyNoteFormat: "gggg-ww ddd Do MMM",
        ...calendar,
      }),
      ".obsidian/app.json": JSON.stringify(app),
      "daybook.config.json": JSON.stringify(config),
    });
    const path = await box.ok("journal week 2027-01-02");
    assertEquals(await box.ok("journal --list week"), path);
    const [year, week] = path.split(/[- ]/);
    assertEquals(await box.ok(`journal week ${week} ${year} --path`), path);
    return path.slice(0, -4);
  };
  assertEquals(await weekOf({ localeOverride: "de" }), "2026-53 Mo. 28. Dez.");
  assertEquals(await weekOf({ localeOverride: "en-gb" }), "2026-53 Mon 28th Dec");
  assertEquals(await weekOf({ localeOverride: "pt-br" }), "2027-01 dom 27º dez");
  assertEquals(await weekOf({ localeOverride: "uk" }), "2027-01 пн 28-го груд");
  assertEquals(await weekOf({ localeOverride: "de", weekStart: "sunday" }), "2026-53 So. 27. Dez.");
  assertEquals(await weekOf({ localeOverride: "de" }, { locale: "en-GB" }), "2026-53 Mon 28th Dec");
  assertEquals(await weekOf({ localeOverride: "xx" }), "2027-01 Sun 27th Dec");
  assertEquals(await weekOf({}, {}, { localeOverride: "de" }), "2027-01 Sun 27th Dec");
});

Deno.test("y, yy, yyy and yyyy are the whole year", async () => {
  using box = sandbox({ ".obsidian/daily-notes.json": '{ "format": "y/yy/yyy/yyyy-MM-DD" }' });
  assertEquals(await box.ok("journal"), "2026/2026/2026/2026-03-10.md\n");
  assertEquals(await box.ok("journal --list"), "2026/2026/2026/2026-03-10.md\n");
});
