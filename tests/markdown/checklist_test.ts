import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edit, lines, read, refuses, vault } from "./support.ts";

Deno.test("code, links and comments hold no fields or tags", async () => {
  const title = "See [[Plan #top]], [a #b](c) `📅 2026-01-01` %% ⏫ %%";
  assertEquals(await read(`- [ ] ${title} #real ^x1\n`, "title tags deadline priority"), [
    [title, ["real"], null, null],
  ]);
});

Deno.test("both forms of Dataview field are read, and others are properties", async () => {
  const text = "- [ ] Tile ( due:: 2026-04-01 ), [Effort:: 1h] [priority::low] [due:: soon]\n";
  assertEquals(await read(text, "deadline priority effortMinutes title"), [
    ["2026-04-01", "D", 60, "Tile [Effort:: 1h] [due:: soon]"],
  ]);
});

Deno.test("a time belongs to the scheduled date, else the due date, else the title", async () => {
  const text = lines(
    "- [ ] 9:05 A 📅 2026-03-12 ⏳ 2026-03-11",
    "- [ ] 2:00pm-3:00pm B 📅 2026-03-12",
    "- [ ] 14:00 C",
  );
  assertEquals(await read(text, "title scheduled deadline"), [
    ["A", "2026-03-11T09:05", "2026-03-12"],
    ["B", null, "2026-03-12T14:00"],
    ["14:00 C", null, null],
  ]);
  assertEquals(
    await edit("- [ ] 09:00 - 10:30 Tile ⏳ 2026-03-11\n", ["schedule a.md:1 fri 14:00"]),
    "- [ ] 14:00 - 15:30 Tile ⏳ 2026-03-13\n",
  );
});

Deno.test("a vault's statuses and global filter are read and written", async () => {
  const files = vault({
    globalFilter: "#task",
    setCreatedDate: true,
    setDoneDate: false,
    statusSettings: {
      customStatuses: [
        { symbol: "!", name: "Urgent", nextStatusSymbol: "d", type: "IN_PROGRESS" },
        { symbol: "d", name: "Dealt with", nextStatusSymbol: "!", type: "DONE" },
        { symbol: "i", name: "Idea", nextStatusSymbol: "i", type: "NON_TASK" },
      ],
    },
  });
  const text = lines("- [!] #task Tile #bath", "  - [ ] spacers", "- [i] #task Paint");
  assertEquals(await read(text, "keyword tags", files), [["DOING", ["bath"]], [null, []]]);
  assertEquals(
    await edit(text, ["done a.md:1", "toggle a.md:2", "add Grout --to a.md"], files),
    lines(
      "- [d] #task Tile #bath",
      "  - [x] spacers",
      "- [i] #task Paint",
      "- [ ] #task Grout ➕ 2026-03-10",
    ),
  );
  await refuses(text, "tag a.md:1 task --remove", "global filter", files);
});

Deno.test("a file's name gives undated tasks a date", async () => {
  using box = sandbox({
    ...vault({
      useFilenameAsScheduledDate: true,
      filenameAsScheduledDateFormat: "D MMM YYYY",
      filenameAsDateFolders: ["days"],
    }),
    "days/4 Mar 2026.md": "- [ ] A\n- [ ] B 🛫 2026-03-01\n",
    "days/log 20260305.md": "- [ ] C\n",
    "daysoff/2026-03-06.md": "- [ ] D\n",
  });
  const rows = await box.rows("list --sort title");
  assertEquals(rows.map((row) => row.scheduled), ["2026-03-04", null, "2026-03-05", null]);
});

Deno.test("a vault decides where the next occurrence goes and what it keeps", async () => {
  const files = vault({ recurrenceOnNextLine: true, removeScheduledDateOnRecurrence: true });
  assertEquals(
    await edit("- [ ] Mop 🔁 every week 🛫 2026-03-08 ⏳ 2026-03-09\n", ["done a.md:1"], files),
    lines(
      "- [x] Mop 🔁 every week 🛫 2026-03-08 ⏳ 2026-03-09 ✅ 2026-03-10",
      "- [ ] Mop 🔁 every week 🛫 2026-03-15",
    ),
  );
});

Deno.test("finishing again on another day makes no second occurrence", async () => {
  const commands = ["done a.md:1", "reopen a.md:2", "done a.md:2 --now 2026-03-12"];
  assertEquals(
    await edit("- [ ] Mop 🔁 every week when done 📅 2026-03-01\n", commands),
    lines(
      "- [ ] Mop 🔁 every week when done 📅 2026-03-17",
      "- [x] Mop 🔁 every week when done 📅 2026-03-01 ✅ 2026-03-12",
    ),
  );
});

Deno.test("new fields go where Obsidian Tasks reads them", async () => {
  const commands = [
    "priority a.md:1 B",
    "tag a.md:1 bath",
    "set a.md:1 id tile",
    "set a.md:1 effort 2h",
    "deadline a.md:1 fri --repeat .+2w",
    "state a.md:1 doing",
    "rename a.md:1 Lay tiles",
  ];
  assertEquals(
    await edit("- [ ] Tile ⏳ 2026-03-11 the floor ^b\n", commands),
    "- [/] Lay tiles ⏳ 2026-03-11 #bath  [effort:: 2h] 🆔 tile ⏫ 🔁 every 2 weeks when done 📅 2026-03-13 ^b\n",
  );
});

Deno.test("typed text stays text", async () => {
  assertEquals(
    await edit("", [
      ["add", "Pay 📅 2026-04-01\n- [ ] [due:: 2026-04-02] 5%% ^up", "--to", "a.md"],
      ["note", "a.md:1", "first\n- [ ] second\n# third\n```\n1. [ ] fourth"],
    ]),
    lines(
      "- [ ] Pay `📅 2026-04-01` - [ ] `[due:: 2026-04-02]` 5%\\% `^up`",
      "  - 2026-03-10 09:30 first",
      "    \\- [ ] second",
      "    \\# third",
      "    \\```",
      "    1\\. [ ] fourth",
    ),
  );
  await refuses("- [ ] Tile\n", ["set", "a.md:1", "k", "x] [due:: 2026-04-01"], "cannot hold");
  await refuses("- [ ] Tile\n", ["set", "a.md:1", "k", "📅 2026-04-01"], "cannot hold");
});

Deno.test("what a line cannot hold is refused", async () => {
  for (const command of ["priority a.md:1 F", "progress a.md:1 2"]) {
    await refuses("- [ ] Tile\n", command, "cannot hold");
  }
});

Deno.test("the subtasks of a deleted task stay tasks", async () => {
  const children = ["\t- [ ] Socks", "\t\t- wool", "\t- [ ] Hat"];
  assertEquals(
    await edit(lines("- [ ] Pack 🏁 delete", ...children), ["done a.md:1"]),
    lines("- [ ] Socks", "\t- wool", "- [ ] Hat"),
  );
  assertEquals(
    await edit(lines("- [ ] Plan", "- [ ] Pack 🏁 delete", ...children), ["done a.md:2"]),
    lines("- [ ] Plan", ...children),
  );
});

Deno.test("finishing always leaves one open occurrence", async () => {
  const task = (box: string, day: number) =>
    `- [${box}] Shave 🔁 every week when done 📅 2026-03-${day}`;
  const done = (day: number) => `${task("x", day)} ✅ 2026-03-10`;
  assertEquals(
    await edit(lines(task(" ", 20), done(17)), ["done a.md:1"]),
    lines(task(" ", 17), done(20), done(17)),
  );
  assertEquals(
    await edit(lines(task(" ", 17)), ["done a.md:1", "reopen a.md:2", "done a.md:2"]),
    lines(task(" ", 17), done(17)),
  );
  assertEquals(
    await edit(lines(task(" ", 12), task(" ", 11)), ["done a.md:1 a.md:2"]),
    lines(task(" ", 17), done(12), done(11)),
  );
});

Deno.test("the last date takes the line's time along", async () => {
  const text = lines("- [ ] 9:00 - 9:30 Call ⏳ 2026-03-11 📅 2026-03-12");
  assertEquals(await edit(text, ["deadline a.md:1 none"]), text.replace(" 📅 2026-03-12", ""));
  assertEquals(await edit(text, ["deadline a.md:1 none", "schedule a.md:1 none"]), "- [ ] Call\n");
  assertEquals(await edit("- [ ] 9:00 Call\n", ["schedule a.md:1 none"]), "- [ ] 9:00 Call\n");
});

Deno.test("a priority may be typed as Obsidian Tasks names it", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n" });
  await box.ok("priority tea high");
  assertEquals(box.read("a.md"), "- [ ] Tea ⏫\n");
});
