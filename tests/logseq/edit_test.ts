import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edit, graph, lines, refuses } from "./support.ts";

const UNTRACKED = ":feature/enable-timetracking? false";
const logbook = (...entries: string[]) =>
  lines(...[":LOGBOOK:", ...entries, ":END:"].map((line) => `  ${line}`));
const RUNNING = "CLOCK: [2026-03-10 Tue 09:00:15]";
const STOPPED = `${RUNNING}--[2026-03-10 Tue 09:30:00] =>  00:29:45`;

Deno.test("next and prev walk through each workflow", async () => {
  const steps = [
    ["", "LATER ", "DONE "],
    ["LATER ", "NOW ", ""],
    ["NOW ", "DONE ", "LATER "],
    ["TODO ", "DOING ", ""],
    ["DOING ", "DONE ", "TODO "],
    ["DONE ", "", "NOW "],
    ["WAITING ", "LATER ", "LATER "],
    ["CANCELED ", "LATER ", "LATER "],
  ];
  const page = (column: number) => lines(...steps.map((step) => `- ## ${step[column]}[#B] Hem`));
  const refs = steps.map((_, i) => `a.md:${i + 1}`);
  assertEquals(await edit(page(0), [["state", ...refs, "next"]], UNTRACKED), page(1));
  assertEquals(await edit(page(0), [["state", ...refs, "prev"]], UNTRACKED), page(2));
});

Deno.test("markers start and stop clocks, unless the graph says otherwise", async () => {
  const doing = "- DOING Hem\n" + logbook(RUNNING);
  assertEquals(await edit(doing, ["state Hem WAIT"]), "- WAIT Hem\n" + logbook(STOPPED));
  assertEquals(await edit(doing, ["state Hem NOW"]), "- NOW Hem\n" + logbook(RUNNING));
  assertEquals(await edit(doing, ["state Hem TODO"], UNTRACKED), "- TODO Hem\n" + logbook(RUNNING));
  assertEquals(await edit(doing, ["cancel Hem"], UNTRACKED), "- CANCELED Hem\n" + logbook(STOPPED));
  assertEquals(await edit(doing, ["clock out"]), "- DOING Hem\n" + logbook(STOPPED));
  assertEquals(await edit(doing, ["clock cancel"]), "- DOING Hem\n");
  assertEquals(
    await edit("- TODO Pin\n" + doing, ["state Pin DOING"]),
    "- DOING Pin\n" + logbook("CLOCK: [2026-03-10 Tue 09:30:00]") + "- DOING Hem\n" +
      logbook(STOPPED),
  );
});

Deno.test("a clock has seconds as the graph says, and never ends before it starts", async () => {
  assertEquals(
    await edit(
      "- Hem\n",
      ["clock add Hem 8:00 9:05"],
      ":logbook/settings {:with-second-support? false}",
    ),
    "- Hem\n" + logbook("CLOCK: [2026-03-10 Tue 08:00]--[2026-03-10 Tue 09:05] =>  01:05"),
  );
  const from = "[2026-03-10 Tue 09:30:40]";
  assertEquals(
    await edit("- NOW Hem\n" + logbook(`CLOCK: ${from}`), ["done Hem"]),
    "- DONE Hem\n" + logbook(`CLOCK: ${from}--${from} =>  00:00:00`),
  );
});

Deno.test("done moves each repeating date and logs it; skip only moves them", async () => {
  const task = (marker: string, scheduled: string, deadline: string) =>
    lines(`- ${marker} Dust`, `  SCHEDULED: <${scheduled} ++1w>`, `  DEADLINE: <${deadline} .+2d>`);
  const before = task("DOING", "2026-02-20 Fri", "2026-03-01 Sun 7:00") + logbook(RUNNING);
  const after = (marker: string) => task(marker, "2026-03-13 Fri", "2026-03-12 Thu 7:00");
  assertEquals(await edit(before, ["skip Dust"]), after("DOING") + logbook(RUNNING));
  assertEquals(
    await edit(before, ["done Dust"]),
    after("TODO") + logbook(STOPPED, '* State "DONE" from "DOING" [2026-03-10 Tue 09:30]'),
  );
});

Deno.test("a new line takes its place among the block's lines, and none is moved", async () => {
  const commands = ["clock in a.md:2", "set a.md:2 size 9", "deadline a.md:2 fri --repeat +1m"];
  assertEquals(
    await edit(
      lines("- A", "    - B", "      k:: v", "      SCHEDULED: <2026-03-11 Wed>", "      Text"),
      commands,
    ),
    lines(
      "- A",
      "    - B",
      "      k:: v",
      "      size:: 9",
      "      SCHEDULED: <2026-03-11 Wed>",
      "      DEADLINE: <2026-03-13 Fri +1m>",
      "      :LOGBOOK:",
      "      CLOCK: [2026-03-10 Tue 09:30:00]",
      "      :END:",
      "      Text",
    ),
  );
  assertEquals(
    await edit("- ```\n  x\n  ```\n", ["set a.md:1 k v"]),
    "- ```\n  x\n  ```\n  k:: v\n",
  );
});

Deno.test("tags, titles, dates and properties are changed where they are written", async () => {
  const text = lines("- TODO [#C] Buy #a nails #[[b c]]", "  tags:: [[d]], e", "  Size::  4");
  const cases: [string[], string][] = [
    [["rename", "a.md:1", "Sell"], text.replace("Buy #a nails", "Sell #a")],
    [["tag", "a.md:1", "e", "f g"], text.replace("c]]", "c]] #[[f g]]")],
    [["tag", "--remove", "a.md:1", "A", "d"], text.replace(" #a", "").replace("[[d]], ", "")],
    [["tag", "--remove", "a.md:1", "d", "e"], text.replace(/.*tags.*\n/, "")],
    [["priority", "a.md:1", "none"], text.replace("[#C] ", "")],
    [["set", "a.md:1", "size", "5"], text.replace(" 4", "5")],
    [["unset", "a.md:1", "size"], text.replace(/.*Size.*\n/, "")],
    [["toggle", "a.md:1"], text.replace("TODO", "DONE")],
  ];
  for (const [command, after] of cases) assertEquals(await edit(text, [command]), after);
  assertEquals(await edit("- TODO #a\n", ["tag --remove a.md:1 a"]), "- TODO \n");
  const dates = "- A\n  SCHEDULED: <2026-03-11 Wed> DEADLINE: <2026-03-12 Thu>\n";
  assertEquals(await edit(dates, ["schedule a.md:1 none"]), "- A\n  DEADLINE: <2026-03-12 Thu>\n");
  assertEquals(await edit(dates, ["deadline a.md:1 none", "schedule a.md:1 none"]), "- A\n");
});

Deno.test("typed text stays text", async () => {
  const renamed = (title: string) => edit("- A\n", [["rename", "a.md:1", title]]);
  assertEquals(await renamed("NOW playing"), "- `NOW` playing\n");
  assertEquals(await renamed("id:: 5"), "- id:\\: 5\n");
  assertEquals(await renamed("[x] it"), "- \\[x] it\n");
  assertEquals(
    await renamed("By DEADLINE: <2026-04-01 Wed>"),
    "- By `DEADLINE: <2026-04-01 Wed>`\n",
  );
  assertEquals(
    await edit("- [ ] A\n", [["note", "a.md:1", "DEADLINE: <2026-04-01 Wed>\ntemplate:: x"]]),
    "- [ ] A\n\t- 2026-03-10 09:30 DEADLINE\\: <2026-04-01 Wed>\n\t  template:\\: x\n",
  );
});

Deno.test("what Logseq cannot hold, or would misread, is refused", async () => {
  await refuses("- TODO A\n", "deadline a.md:1 fri 9:00-9:30", "a range of times");
  await refuses("- TODO A\n", "schedule a.md:1 fri --repeat +1wd", "repeat rule");
  await refuses("- TODO A\n", "priority a.md:1 D", "the priority D");
  await refuses("- TODO A\n", "progress a.md:1 1", "progress");
  await refuses("- TODO A\n", "state a.md:1 MAYBE", "no keyword");
  await refuses("- TODO A\n", "set a.md:1 template x", "would be a template");
  await refuses("- TODO NOW A\n", "state a.md:1 none", "something else");
  await refuses("- id:: 5\n", "state a.md:1 TODO", "starts with a property");
});

Deno.test("add writes a block, indented as its siblings or by one more tab", async () => {
  const under = "add New --under a.md:1";
  const cases = [
    ["- A\n  - B\n", under, "  - LATER New\n"],
    ["- A\n" + logbook('* State "DONE" [2026-03-01 Sun]'), under, "\t- LATER New\n"],
    ["- A\n\t- [ ] B\n", under, "\t- LATER New\n"],
    ["## A\n", under, "\t- LATER New\n"],
    ["## A\n- B\n", under, "- LATER New\n"],
    ["- A\n\t- B\n", "add New --to a.md --priority A --tag x", "- LATER [#A] New #x\n"],
    ["-\n", "add New --to a.md", "- LATER New\n"],
    ["## A\n", "add New --to a.md", "- LATER New\n"],
    ["type:: list\n", "add New --to a.md", "\n- LATER New\n"],
    ["- [ ] A\n", "add New --to a.md", "- [ ] New\n"],
  ];
  for (const [text, command, added] of cases) {
    assertEquals(await edit(text, [command]), text + added);
  }
});

Deno.test("a block moves with all its lines, however they are indented", async () => {
  const text = lines("- A", " - B", "   k:: v", "  - C", "- D", "\t- E");
  assertEquals(
    await edit(text, ["refile a.md:2 a.md:5"]),
    lines("- A", "- D", "\t- E", "\t- B", "\t  k:: v", "\t - C"),
  );
  assertEquals(await edit("- A\n- B\n  k:: v\n", ["demote a.md:2"]), "- A\n\t- B\n\t  k:: v\n");
  using box = sandbox({ ...graph(), "a.md": "- A\n\t- DONE B\n\t  k:: v\n\t\t- C\n" });
  await box.ok("archive a.md:2");
  assertEquals(box.read("a.md"), "- A\n");
  assertEquals(box.read("a.md_archive").split("\n\n")[1], "- DONE B\n  k:: v\n\t- C\n");
});

Deno.test("in a transaction, notes and markers have their whole effect", async () => {
  using box = sandbox({ ...graph(), "a.md": "- TODO A\n- TODO B\n- TODO C\n" });
  const notebook = await box.open();
  await notebook.transaction(async (each) => {
    for (const item of await each.items()) await each.note(item, "Seen");
    for (const item of await each.items()) await each.state(item, "DOING");
  });
  assertEquals((await notebook.clockStatus()).map(({ title }) => title), ["C"]);
  assertEquals((await notebook.items("", { all: true })).length, 6);
});
