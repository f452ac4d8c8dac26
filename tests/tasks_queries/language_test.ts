import { assertEquals, assertNotEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { picked, SETTINGS } from "./support.ts";

const NOTES = {
  "Boat/Hull/paint.md": `---
tags: [boat]
---
## Spring #yard
- [ ] scrape the keel #dirty #outside ⏫ 🆔 k1 📅 2026-03-08 ^keel
  - [/] mask it ⛔ k1 🛫 2026-03-14 ⏳ 2026-03-15
### TODO Below
- [X] order paint [priority:: low] [completion:: 2026-03-02] ➕ 2026-02-20 🆔 p1
`,
  "list.md": `- [ ] 08:00 wind the clock 🔁 every sunday ⏳ 2026-03-10 ⛔ p1
- [-] sell "Dory" (maybe) #Outside/far ❌ 2026-03-03 ✅ 2026-03-01

> - [?] ask 🔁 every so often 📅 2026-02-30 ⏬
>   - [ ] nested 🔺
`,
  "other.org": "* TODO heading\n- [ ] box\n",
};

Deno.test("each filter picks its tasks", async () => {
  using box = sandbox(NOTES);
  const cases = {
    "": "ask mask nested order scrape sell wind",
    "NOT Done": "ask mask nested scrape wind",
    "done": "order sell",
    "status.type is cancelled": "sell",
    "status.type is not todo": "mask order sell",
    "status.name includes unknown": "ask",
    "priority above none": "nested scrape",
    "priority is below none": "ask order",
    "priority is not none": "ask nested order scrape",
    "priority highest": "nested",
    "is recurring": "wind",
    "recurrence includes week on Sunday": "wind",
    "is blocked": "mask",
    "is blocking": "scrape",
    "is not blocked\nhas depends on": "wind",
    "has id": "order scrape",
    "has tag": "scrape sell",
    "exclude sub-items": "ask order scrape sell wind",
    "tags include outside": "scrape sell",
    "tags\xa0include\xa0dirty": "scrape",
    "tags include yard": "",
    "tags do not include #dirty\nhas tags": "sell",
    "tag regex matches /^#outside$/gi": "scrape",
    "description regex matches /^scrape the keel #dirty #outside$/": "scrape",
    "description regex matches /^08:00 wind the clock$/": "wind",
    "description regex matches /S/gi": "ask mask nested scrape sell",
    'description includes "dory"': "sell",
    "[description includes (maybe)] OR [has id]": "order scrape sell",
    "(description includes (maybe) #out) OR (is blocked)": "mask sell",
    "heading includes #yard": "mask scrape",
    "heading includes todo below": "order",
    "heading regex matches /^$/": "ask nested sell wind",
    "folder regex matches /^Boat\\/Hull\\/$/\nroot regex matches /^Boat\\/$/": "mask order scrape",
    "root regex matches /^\\/$/\nfilename includes LIST.md": "ask nested sell wind",
    "path does not include boat\nid does not include k": "ask nested sell wind",
    "due date is invalid": "ask",
    "has due date": "scrape",
    "done before 2026-03-02": "sell",
    "cancelled 2026-03-03": "sell",
    "created in last month": "order",
    "starts after 2026-03-14": "ask nested order scrape sell wind",
    "happens 2026-03-15": "mask",
    "happens on or before today": "scrape wind",
    "scheduled in or after this week": "mask wind",
    "# done\n(has id) \\\n  AND NOT (done)": "scrape",
    "description includes \\\\\nhas id": "",
    "has id\nSHORT MODE\nhide backlinks\nshow due date\nexplain\nview list": "order scrape",
  };
  for (const [query, expected] of Object.entries(cases)) {
    assertEquals((await picked(box, query)).split(" ").sort().join(" "), expected, query);
  }
});

Deno.test("date words are the plugin's, whatever the settings say", async () => {
  const days = Array.from({ length: 800 }, (_, i) => new Date(Date.UTC(2025, 0, 1 + i)));
  using box = sandbox({
    "days.md": days.map((day) => day.toISOString().slice(0, 10))
      .map((day) => `- [ ] ${day} 📅 ${day}\n`).join(""),
    "daybook.config.json": '{"weekStart":"saturday","dates":{"weekday":{"this":"forward"}}}',
  });
  const cases = {
    "Tomorrow": "2026-03-11",
    "sunday": "2026-03-08",
    "on fri": "2026-03-13",
    "saturday": "2026-03-07",
    "this saturday": "2026-03-14",
    "next sunday": "2026-03-15",
    "last tuesday": "2026-03-03",
    "in three weeks": "2026-03-31",
    "in a year": "2027-03-10",
    "on 2 months ago": "2026-01-10",
    "on 3 days from now": "2026-03-13",
    "2nd November": "2025-11-02",
    "June": "2026-06-01",
    "in december": "2025-12-01",
    "April 5th, 2025": "2025-04-05",
    "[[2026-01-02]]": "2026-01-02",
    "2026-01-03 Daily log": "2026-01-03",
    "this week": "2026-03-09 2026-03-15",
    "in last quarter": "2025-10-01 2025-12-31",
    "2026-W01": "2025-12-29 2026-01-04",
    "2026-02": "2026-02-01 2026-02-28",
    "in 2026-q3": "2026-07-01 2026-09-30",
    "2026-05-04 2026-05-01": "2026-05-01 2026-05-04",
    "yesterday in 2 days": "2026-03-09 2026-03-12",
    "after 2026\ndue before 2027-02": "2027-01-01 2027-01-31",
  };
  for (const [phrase, expected] of Object.entries(cases)) {
    const found = (await picked(box, `due ${phrase}\nsort by due`)).split(" ");
    assertEquals([...new Set([found[0], found.at(-1)])].join(" "), expected, phrase);
  }
});

Deno.test("sorting, limits and groups", async () => {
  using box = sandbox(NOTES);
  const cases = {
    "": "mask scrape nested wind ask order sell",
    "sort by due reverse": "mask nested wind ask order sell scrape",
    "sort by status reverse\nsort by priority": "sell order nested scrape mask wind ask",
    "sort by happens\nlimit 9\nlimit to 3 tasks": "scrape wind mask",
    "sort by recurring\nlimit 1": "wind",
    "has tags\nsort by tag 2": "scrape sell",
    "has tags\nsort by tag reverse 2": "sell scrape",
    "has id\nsort by heading reverse": "order scrape",
    "limit groups 1\ndone": "order sell",
    "group by status\nlimit groups to 1 task": "Done: order; Todo: mask",
    "limit 2\ngroup by tags": "(No tags): mask; #dirty: scrape; #outside: scrape",
    "limit 4\ngroup by urgency": "15.71: scrape; 9.00: nested; 6.95: wind; -1.05: mask",
    "has id\ngroup by priority reverse": "Low priority: order; High priority: scrape",
    "done\ngroup by status.type": "DONE: order; CANCELLED: sell",
    "done\ngroup by backlink": "list: sell; paint > TODO Below: order",
    "done\ngroup by created": "2026-02-20 Friday: order; No created date: sell",
    "done\ngroup by path\nview columns by root": "/ > list: sell; Boat/ > Boat/Hull/paint: order",
    "done\nview columns by root\nview list": "order sell",
    "has depends on\ngroup by recurrence": "every week on Sunday: wind; None: mask",
  };
  for (const [query, expected] of Object.entries(cases)) {
    assertEquals(await picked(box, query), expected, query);
  }
});

Deno.test("descriptions sort by letter and number, without their first marks", async () => {
  const titles = ["[[z|b10]]", "**B9**", "==a==", "[c](x)", "_d_"];
  using box = sandbox({ "a.md": titles.map((title) => `- [ ] ${title}\n`).join("") });
  assertEquals(await picked(box, "sort by description"), "==a== **B9** [[z|b10]] [c](x) _d_");
});

Deno.test("a random order lasts for a day", async () => {
  using box = sandbox({ "a.md": [..."abcdefghijkl"].map((name) => `- [ ] ${name}\n`).join("") });
  const at = (now) => box.ok(["list", "--tasks-query", "sort by random", "--now", now]);
  assertEquals(await at("2026-03-10T01:00"), await at("2026-03-10T23:00"));
  assertNotEquals(await at("2026-03-10T01:00"), await at("2026-03-11T01:00"));
});

Deno.test("the global filter is in neither the description nor the tags", async () => {
  using box = sandbox({
    [SETTINGS]: '{"globalFilter":"#task"}',
    "a.md": "- [ ] #task row\n- [ ] plain\n- [ ] #task\n",
  });
  assertEquals(await picked(box, "no tags\ndescription regex matches /^row$/"), "row");
  assertEquals(await picked(box, "path includes a.md"), "row");
});

Deno.test("the dates of other plugins are a task's own, valid or not", async () => {
  using box = sandbox({ "a.md": "- [ ] card @{2026-03-10} @@{14:00}\n- [ ] bell (@2026-04-31)\n" });
  assertEquals(await picked(box, "due today\ndescription regex matches /^card$/"), "card");
  assertEquals(await picked(box, "scheduled date is invalid"), "bell");
});

Deno.test("what cannot be run is refused with its cause", async () => {
  using box = sandbox(NOTES);
  const cases = {
    "Group By Function task.id": "group by function needs JavaScript",
    "(done) OR (filter by function f())": "filter by function needs JavaScript",
    "not dnoe": 'Did you mean "not done"?',
    "start before today": 'spelt "starts"',
    "due 2026-02-30": '"2026-02-30" is no date',
    "due 12": '"12" is no date',
    "due 2026-W60": "no week 60",
    "due <% tp.date.now() %>": "Templater",
    "happens date is invalid": "is no date",
    "priority is urgent": '"urgent" is no priority',
    "status.type is waiting": "no status type",
    "title includes x": "no field of text",
    "sort by folder": "no key to sort by",
    "group by constructor": "no key to group by",
    "hide all": "nothing to hide",
    "limit few": "no instruction",
    "path regex matches x": "between slashes",
    "path regex matches /(/": "unterminated group",
    "path regex matches /((a|b*)c)+/": "a repeat inside a repeat",
    [`path regex matches /${"a?".repeat(26)}/`]: "over 25 repeats",
    [`path regex matches /${"a".repeat(501)}/`]: "over 500 characters",
    "(path includes a) or (done)": "in capitals",
    "(done) AND [has id]": '( is missing before "[has"',
    "(done) AND (description includes (x))": "needs another kind",
    [`${"(".repeat(300)}done${")".repeat(300)}`]: "nests more than",
    "path includes {{query.file.path}}": "needs a note",
    "path includes {{1 + 1}}": "no placeholder",
    "preset toString": 'no preset "toString"',
    "preset this_folder_only": 'in the preset "this_folder_only": filter by function',
  };
  for (const [query, cause] of Object.entries(cases)) {
    const { code, stdout, stderr } = await box.run(["list", "--tasks-query", query]);
    assertEquals([code, stdout], [2, ""], query);
    assertStringIncludes(stderr, cause);
  }
});

Deno.test("words that the plugin passes over draw a warning", async () => {
  using box = sandbox(NOTES);
  const query = "has id\nsort by due date\nsort by id desc";
  const { code, stdout, stderr } = await box.run(["list", "--tasks-query", query]);
  assertEquals([code, stdout.match(/scrape|order/g)], [0, ["scrape", "order"]]);
  assertEquals(stderr.match(/warning: ".*/g), [
    'warning: "desc" has no effect in "sort by id desc"',
  ]);
});
