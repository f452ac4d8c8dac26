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
