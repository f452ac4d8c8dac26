import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edit, lines, refuses } from "./support.ts";

Deno.test("headings change level, and underlines give way below level 2", async () => {
  const text = lines("Trip", "====", "", "Bags", "----", "### Socks");
  assertEquals(
    await edit(text, ["demote a.md:1"]),
    lines("Trip", "----", "", "### Bags", "#### Socks"),
  );
  assertEquals(await edit(text, ["promote a.md:4 --only"]), text.replace("----", "===="));
  await refuses(text, "promote a.md:1", "top level");
  await refuses("###### Deep\n", "demote a.md:1", "level 6");
});

Deno.test("list items change level in the note's own indentation", async () => {
  for (const [indent, quote] of [["\t", ""], ["    ", ""], ["  ", "> "]]) {
    const list = (...depths: number[]) =>
      lines(...depths.map((depth, i) => `${quote}${indent.repeat(depth)}- [ ] Step ${i}`));
    assertEquals(await edit(list(0, 1, 0, 1), ["demote a.md:3"]), list(0, 1, 1, 2));
    assertEquals(await edit(list(0, 1, 1, 2), ["promote a.md:3"]), list(0, 1, 0, 1));
  }
  await refuses("- [ ] Only\n", "demote a.md:1", "no list item above");
  await refuses("- [ ] Only\n", "promote a.md:1", "top level");
});

Deno.test("numbered items keep the numbers in order when they move", async () => {
  assertEquals(
    await edit(lines("9. [ ] A", "   - [ ] child", "10. [ ] B"), ["move a.md:1 down"]),
    lines("9. [ ] B", "10. [ ] A", "    - [ ] child"),
  );
});

Deno.test("an underlined heading keeps a blank line above it", async () => {
  assertEquals(
    await edit(lines("B", "=", "", "A", "=", "prose"), ["move a.md:4 up"]),
    lines("A", "=", "prose", "", "B", "=", ""),
  );
});

Deno.test("refiling takes notes along, and indents them for their new place", async () => {
  using box = sandbox({
    "a.md": lines(
      "> - [ ] Pack",
      ">   ```",
      ">   x",
      ">   ```",
      ">",
      ">   - [ ] Socks",
      "",
      "# TODO Book",
      "## Train",
    ),
    "b.md": lines("# Trip", "", "1. [ ] Prepare", "", "## Later"),
  });
  await box.ok("refile a.md:8 b.md:1");
  await box.ok("refile a.md:1 b.md:3");
  assertEquals(
    box.read("b.md"),
    lines(
      "# Trip",
      "",
      "1. [ ] Prepare",
      "   - [ ] Pack",
      "     ```",
      "     x",
      "     ```",
      "",
      "     - [ ] Socks",
      "",
      "## Later",
      "",
      "## TODO Book",
      "### Train",
    ),
  );
  await refuses(lines("- [ ] Pack", "# Trip"), "refile a.md:2 a.md:1", "under a checklist line");
});

Deno.test("archived items leave the notebook, under a heading that says from where", async () => {
  using box = sandbox({
    "a.md": lines("# Trip", "## TODO Book", "- [ ] Pack", "## TODO Pay", "## DONE Ask"),
  });
  await box.ok("archive a.md:3 a.md:4");
  await box.ok("archive a.md:3");
  assertEquals(
    box.read("a.md_archive"),
    lines(
      "# Archived 2026-03-10 from a.md / Trip / Book",
      "",
      "- [ ] Pack",
      "",
      "# Archived 2026-03-10 from a.md / Trip",
      "",
      "## TODO Pay",
      "",
      "## DONE Ask",
    ),
  );
  assertEquals((await box.rows("list")).map((row) => row.title), ["Book"]);
});

Deno.test("a logbook that ended the note gets a blank line before the next heading", async () => {
  const logbook = ["<details logbook>", "", "</details>"];
  assertEquals(
    await edit(lines("# TODO: A", "# TODO: B", ...logbook), ["move a.md:2 up"]),
    lines("# TODO: B", ...logbook, "", "# TODO: A"),
  );
});

Deno.test("tasks are moved and sorted within their own list", async () => {
  const day = (first: string, second: string) =>
    lines("# Day", `- [ ] ${first}`, "", `- [ ] ${second}`, "", "Evening:", "- [ ] Cook") +
    lines("- Shop", "  - [ ] Bread", "- Post", "  - [ ] Airmail");
  assertEquals(await edit(day("Run", "Read"), ["sort a.md:1 --by title"]), day("Read", "Run"));
  await refuses(day("Run", "Read"), "move a.md:4 down", "last of its siblings");
  await refuses(day("Run", "Read"), "move a.md:11 up", "first of its siblings");
});

Deno.test("a Kanban board keeps its rule after a lane, and its settings at the end", async () => {
  const board = (...lanes: string[]) =>
    lines(...lanes, "", "%% kanban:settings", "```", "{}", "```", "%%");
  const text = board("## Now", "- [ ] A", "", "***", "", "## Old", "- [ ] B");
  assertEquals(
    await edit(text, ["add D --to a.md", "add C --under a.md:1"]),
    board("## Now", "- [ ] A", "- [ ] C", "", "***", "", "## Old", "- [ ] B", "- [ ] D"),
  );
  assertEquals(await edit(text, ["archive a.md:6"]), board("## Now", "- [ ] A", "", "***"));
});

Deno.test("an edit that would turn an indented checkbox into code is refused", async () => {
  const closed = lines("# DONE Trip", "`CLOSED: [2026-03-01 Sun]`", "\t- [ ] Unpack");
  await refuses(closed, "reopen a.md:1", "how the rest of the note is read");
  const planned = lines("# TODO: Trip", "- Scheduled: `2026-03-01 00:00 +1w`", "", "\t- [ ] Pack");
  for (const command of ["schedule a.md:1 none", "done a.md:1"]) {
    await refuses(planned, command, "how the rest of the note is read");
  }
});
