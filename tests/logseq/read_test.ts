import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { graph, lines, read } from "./support.ts";

Deno.test("a marker and a priority count only at the start of a block", async () => {
  const text = lines(
    "- STARTED [#C] Knit",
    "- ### CANCELLED Sew",
    "- [#A] Wool",
    "- WAIT for [#A] post 📅 2026-03-11",
    "- NOW: or never",
    "- Now then",
    "- DONE",
    "- TODO ",
  );
  assertEquals(await read(text, "keyword status priority title deadline"), [
    ["STARTED", "open", "C", "Knit", null],
    ["CANCELLED", "cancelled", null, "Sew", null],
    [null, "none", "A", "Wool", null],
    ["WAIT", "open", null, "for [#A] post 📅 2026-03-11", null],
    [null, "none", null, "NOW: or never", null],
    [null, "none", null, "Now then", null],
    [null, "none", null, "DONE", null],
    ["TODO", "open", null, "", null],
  ]);
});

Deno.test("tags come from the first line, tags::, the ancestors and the page", async () => {
  const text = lines(
    "tags:: [[big plans]], year",
    "",
    "- Ask #7 about #a/b, [[Mum]] `#no` https://x.example/#no and #[[two words]].",
    "  tags:: one, [[with, comma]]",
    "  #later",
    "\t- C# for #v1.2.",
  );
  const above = ["big plans", "year", "7", "a/b", "two words", "one", "with, comma"];
  assertEquals(await read(text, "title tags"), [
    ["Ask about, [[Mum]] `#no` https://x.example/#no and.", above],
    ["C# for.", [...above, "v1.2"]],
  ]);
});

Deno.test("a block's parent is the nearest one with less indentation", async () => {
  const text = lines(
    "## Head",
    "\t- A",
    "\t\t\t\t- B",
    "\t\t- C",
    "\t\t  text",
    "\t\t-",
    "\t\t\t- D",
    "- ---",
    " - - E",
    "   * list",
    "     - F",
    "- [ ] Box",
    "\t- G",
  );
  assertEquals(await read(text, "title path dialect"), [
    ["Head", [], "markdown-org"],
    ["A", ["Head"], "logseq"],
    ["B", ["Head", "A"], "logseq"],
    ["C", ["Head", "A"], "logseq"],
    ["D", ["Head", "A"], "logseq"],
    ["---", ["Head"], "logseq"],
    ["- E", ["Head", "---"], "logseq"],
    ["F", ["Head", "---", "- E"], "logseq"],
    ["Box", ["Head"], "checklist"],
    ["G", ["Head", "Box"], "logseq"],
  ]);
});

Deno.test("code, quotes, formulas and templates hold no items", async () => {
  const text = lines(
    "- ```yaml",
    "- TODO no",
    "        ```",
    "- Quote",
    "  > - TODO no",
    "  #+begin_tip",
    "- TODO no",
    "  DEADLINE: <2026-03-11 Wed>",
    "  #+end_tip",
    "- Sum",
    "  $$",
    "",
    "  - x",
    "  $$",
    "- Form",
    "  template:: form",
    "\t- TODO no",
    "\t\t- [ ] no",
    "## Other form",
    "template:: other",
    "\t- TODO no",
    "- TODO Yes",
  );
  assertEquals(await read(text, "title deadline"), [
    ["```yaml", null],
    ["Quote", null],
    ["Sum", null],
    ["Yes", null],
  ]);
});

Deno.test("what is never closed hides nothing, and draws a warning", async () => {
  const text = lines("- A", "  ```", "- B", "  #+BEGIN_SRC", "- C", "  :LOGBOOK:", "- $$", "- $$");
  using box = sandbox({ ...graph(), "a.md": text });
  const { stdout, stderr } = await box.run("list --all --format jsonl");
  assertEquals(stdout.trim().split("\n").length, 5);
  for (const what of ["code fence", "block", "logbook"]) {
    assertStringIncludes(stderr, `This ${what} is never closed`);
  }
});

Deno.test("dates and properties count on any of a block's own lines", async () => {
  const text = lines(
    "- A",
    "  Words first.",
    "",
    "DEADLINE: <2026-03-12 Thu 8:05 ++2w> SCHEDULED: <2026-03-11 Wed +1wd>",
    "  a::b",
    "  __proto__:: x",
    "\t- id:: 12",
    "\t  SCHEDULED: <2026-03-11>",
    "\t  `DEADLINE: <2026-03-11 Wed>`",
  );
  assertEquals(await read(text, "scheduled deadline repeat id properties"), [
    ["2026-03-11", "2026-03-12T08:05", "++2w", null, JSON.parse('{"__proto__":"x"}')],
    [null, null, null, "12", { id: "12" }],
  ]);
});

Deno.test("the lines of the other dialects' fields are no blocks", async () => {
  const text = lines("- [ ] Box", "  - [clock:: 2026-03-09 10:00--10:30]", "## TODO: Plan");
  using box = sandbox({ ...graph(), "a.md": text });
  await box.ok("schedule Plan fri");
  await box.ok("clock in Box");
  assertEquals((await box.rows("list --all")).map(({ title }) => title).sort(), ["Box", "Plan"]);
});

const CLOCKED = lines(
  "- DONE Mix",
  "  :LOGBOOK:",
  "  CLOCK: [2026-03-08 Sun 23:59:20]--[2026-03-09 Mon 00:00:50] =>  00:01:30",
  "  CLOCK: [2026-03-09 Mon 10:00:10]--[2026-03-09 Mon 10:00:55] =>  00:00:45",
  "  CLOCK: [2026-03-09 Mon 11:00:59]--[2026-03-09 Mon 11:01:01] =>  00:00:03",
  "  :END:",
  "  DEADLINE: <2026-03-20>",
);

Deno.test("seconds are added up before they are rounded, in reports too", async () => {
  using box = sandbox({ ...graph(), "a.md": CLOCKED });
  assertEquals((await box.rows("list --all"))[0].clockedMinutes, 2);
  const days = await box.rows("clock report --from 2026-03-01 --to 2026-03-10 --by day");
  assertEquals(days.map(({ key, minutes }) => [key, minutes]), [["2026-03-09", 1]]);
});

Deno.test("an open clock above a later one does not run", async () => {
  const text = CLOCKED.replace(":LOGBOOK:", "$&\n  CLOCK: [2026-03-08 Sun 23:59:15]");
  using box = sandbox({ ...graph(), "a.md": text });
  assertEquals(await box.rows("list --all is:running"), []);
  assertStringIncludes((await box.run("check")).stdout, "A later clock was started");
});

Deno.test("check mends a wrong sum and a missing weekday, and nothing else", async () => {
  using box = sandbox({ ...graph(), "a.md": CLOCKED });
  await box.ok("check --fix");
  assertEquals(box.read("a.md"), CLOCKED.replace("00:00:03", "00:00:02").replace("20>", "20 Fri>"));
});
