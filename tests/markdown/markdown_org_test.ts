import { assertEquals } from "../support/deps.ts";
import { edit, lines, read, refuses } from "./support.ts";

Deno.test("stamps count only in top-level code, with the right brackets", async () => {
  const text = lines(
    "# **TODO** Tune [#07] #car",
    "SCHEDULED: <2026-03-01 Sun> *`DEADLINE: <2026-03-02 Mon>`* `CLOSED: <2026-03-03 Tue>`",
    "```org",
    "* A sample",
    "DEADLINE: <2026-03-04 Wed>",
    "```",
    "- `SCHEDULED: <2026-03-05 Thu>`",
    "# TODO Wash",
    "`SCHEDULED: <2026-03-06 Fri> DEADLINE: <2026-03-07 Sat>`",
    "---",
  );
  assertEquals(await read(text, "keyword title priority scheduled deadline closed"), [
    ["TODO", "Tune [#07] #car", null, null, null, null],
    ["TODO", "Wash", null, "2026-03-06", "2026-03-07", null],
  ]);
});

Deno.test("a new line neither underlines nor joins what follows", async () => {
  const closed = "`CLOSED: [2026-03-10 Tue 09:30]`";
  for (const below of [["---"], ["Next", "===="], ["    code"]]) {
    assertEquals(
      await edit(lines("# TODO Tune", ...below), ["done a.md:1"]),
      lines("# DONE Tune", closed, "", ...below),
    );
  }
});

Deno.test("edits can be taken back by their opposites", async () => {
  const text = lines("## TODO Tune", "`CREATED: [2026-03-01 Sun]`", "Prose.");
  const pairs = [
    ["done a.md:1", "reopen a.md:1"],
    ["deadline a.md:1 fri", "deadline a.md:1 none"],
    ["priority a.md:1 12", "priority a.md:1 none"],
    ["set a.md:1 ID tune", "unset a.md:1 id"],
    ["clock in a.md:1", "clock cancel"],
    ["state a.md:1 none", "state a.md:1 next"],
  ];
  for (const pair of pairs) assertEquals(await edit(text, pair), text, pair[0]);
});

Deno.test("a new clock goes on top, in the form of the others", async () => {
  const old = "CLOCK: [2026-03-09 Mon 08:00]--[2026-03-09 Mon 09:00] =>  1:00";
  const fresh = "CLOCK: [2026-03-10 Tue 09:30]--[2026-03-10 Tue 10:15] =>  0:45";
  const commands = ["clock in a.md:1", "clock out --now 2026-03-10T10:15"];
  assertEquals(
    await edit(lines("# TODO Tune", "```", old, "```"), commands),
    lines("# TODO Tune", "```", fresh, old, "```"),
  );
  assertEquals(await edit("# TODO Tune\n", commands), lines("# TODO Tune", `\`${fresh}\``));
});

Deno.test("done passes over cancelled occurrences", async () => {
  const text = (date: string) =>
    lines(
      "# TODO Tune",
      `\`SCHEDULED: <${date} +1w>\``,
      "```org-properties",
      "EXDATE: 2026-03-17",
      "```",
    );
  assertEquals(await edit(text("2026-03-10 Tue"), ["done a.md:1"]), text("2026-03-24 Tue"));
});

Deno.test("typed text stays text", async () => {
  const commands = [
    ["rename", "a.md:1", "TODO: [#A] now #"],
    ["note", "a.md:1", "see\n\n`DEADLINE: <2026-04-01 Wed>`"],
  ];
  const text = await edit("# Tune\n", commands);
  assertEquals(await read(text, "title keyword priority dates"), [
    ["`TODO`: `[#A]` now \\#", null, null, []],
  ]);
  await refuses(text, "tag a.md:1 car", "cannot hold tags");
});

Deno.test("a new planning line splits no sentence, and stays apart from a table", async () => {
  const deadline = "`DEADLINE: <2026-03-13 Fri>`";
  const prose = ["We meet on `<2026-03-12 Thu>` in", "the hall."];
  assertEquals(
    await edit(lines("# TODO Talk", ...prose), ["deadline a.md:1 fri"]),
    lines("# TODO Talk", deadline, ...prose),
  );
  assertEquals(
    await edit(lines("# TODO Talk", "| a |", "| - |"), ["deadline a.md:1 fri"]),
    lines("# TODO Talk", deadline, "", "| a |", "| - |"),
  );
});
