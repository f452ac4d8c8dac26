import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const WORK = `* Boat [0/1] :hobby:
** TODO Sand the hull
:PROPERTIES:
:Cost: 12.5
:Effort: 20:00
:END:
CLOCK: [2026-02-28 Sat 23:00]--[2026-03-02 Mon 01:00] => 26:00
** Paint :wet:
:PROPERTIES:
:Cost: 30
:Effort: 6:30
:END:
CLOCK: [2026-03-09 Mon 10:00]--[2026-03-09 Mon 12:00] =>  2:00
`;

/** What `update` puts into a block above `WORK`. */
async function filled(header: string, old = "", files = {}): Promise<string> {
  const [before, after] = [`#+BEGIN: ${header}\n`, `#+END:\n${WORK}`];
  using box = sandbox({ "a.org": before + old + after, ...files });
  await box.ok("update a.org");
  const text = box.read("a.org");
  assertEquals([text.startsWith(before), text.endsWith(after)], [true, true]);
  await box.ok("update a.org");
  assertEquals(box.read("a.org"), text);
  return text.slice(before.length, -after.length);
}

Deno.test("a clock table clips to its block, and shows shares", async () => {
  assertEquals(
    await filled("clocktable :block thismonth :formula %"),
    String.raw`#+CAPTION: Clock summary at [2026-03-10 Tue 09:30], for March 2026.
| Headline          | Time      |         |     % |
|-------------------+-----------+---------+-------|
| *Total time*      | *1d 3:00* |         | 100.0 |
|-------------------+-----------+---------+-------|
| Boat [0/1]        | 1d 3:00   |         | 100.0 |
| \_  Sand the hull |           | 1d 1:00 |  92.6 |
| \_  Paint         |           |    2:00 |   7.4 |
`,
  );
});

Deno.test("periods and matches pick the clocks", async () => {
  const totals = {
    ":block lastmonth": "1:00",
    ":block 2026-W10": "1:00",
    ":block yesterday": "2:00",
    ":block 2026-Q1": "1d 4:00",
    ":block 2025": "0:00",
    ":block lastweek :wstart 0": "1d 1:00",
    ':tstart "<2026-03-09 Mon 11:30>" :tend "<now>"': "0:30",
    ':tstart "<-1w>"': "2:00",
    ':match "wet"': "2:00",
  };
  for (const [parameters, total] of Object.entries(totals)) {
    assertStringIncludes(await filled(`clocktable ${parameters}`), `*${total}*`, parameters);
  }
});

Deno.test("steps, several files, and formulas that survive", async () => {
  const steps = await filled("clocktable :block 2026-03 :step week :stepskip0 t");
  assertEquals(steps.match(/(?<=starting on: \[)[\d-]+/g), [
    "2026-03-01",
    "2026-03-02",
    "2026-03-09",
  ]);
  const more = {
    "a.org_archive": "* Old\nCLOCK: [2026-01-05 Mon 10:00]--[2026-01-05 Mon 11:00] =>  1:00\n",
  };
  assertStringIncludes(
    await filled("clocktable :scope agenda-with-archives", "", more),
    "*1d 5:00*",
  );
  const billed = await filled(
    "clocktable :maxlevel 1",
    "#+NAME: t\n| old |\n#+TBLFM: $3=$2*10;t\n",
  );
  assertStringIncludes(billed, "#+NAME: t\n#+CAPTION");
  assertStringIncludes(billed, "*1d 4:00* | 280.00 |\n");
  assertStringIncludes(billed, "| 280.00 |\n#+TBLFM: $3=$2*10;t\n");
});

Deno.test("a column view sums up children", async () => {
  assertEquals(
    await filled(
      'columnview :id global :indent t :format "%ITEM(Job) %Cost{$} %Effort{:} %CLOCKSUM"',
    ),
    String.raw`| Job               |  Cost | Effort | CLOCKSUM |
|-------------------+-------+--------+----------|
| Boat              | 42.50 |  26:30 | 1d 4:00  |
| \_  Sand the hull |  12.5 |  20:00 | 1d 2:00  |
| \_  Paint         |    30 |   6:30 | 2:00     |
`,
  );
});

Deno.test("a query block makes no task and no agenda row", async () => {
  using box = sandbox({
    "a.org":
      '* Lists\n#+BEGIN: daybook :query "call"\n#+END:\n* TODO Call | ask <2026-03-11 Wed>\n',
    "b.md":
      '# Lists\n<!-- BEGIN: daybook :columns (title deadline) :query "pay" -->\n<!-- END -->\n\n' +
      "- [ ] Pay rent 📅 2026-03-12\n",
  });
  const counts =
    async () => [(await box.rows("list --all")).length, (await box.rows("agenda")).length];
  const before = await counts();
  await box.ok("update a.org");
  await box.ok("update b.md");
  assertStringIncludes(
    box.read("a.org"),
    "| TODO  | Call \\vert{} ask [2026-03-11 Wed] | a.org |\n",
  );
  assertStringIncludes(
    box.read("b.md"),
    "-->\n\n| Title    | Deadline   |\n| -------- | ---------- |\n| Pay rent | 2026-03-12 |\n\n<!-- END -->",
  );
  assertEquals(await counts(), before);
});

Deno.test("a block that cannot be filled is refused at its line", async () => {
  const faults = {
    "clocktable :formatter mine\n#+END:": ":formatter",
    "clocktable :tstart (format-time-string x)\n#+END:": "Emacs Lisp",
    'clocktable :scope ("a.org" (f))\n#+END:': "Emacs Lisp in :scope",
    'clocktable :scope ("a.org"\n#+END:': "Emacs Lisp in :scope",
    'clocktable :match "work\n#+END:': "quote is not closed",
    "clocktable :block soon\n#+END:": "soon",
    "clocktable :step day\n#+END:": ":step needs",
    'daybook :query "(a"\n#+END:': "a.org:1",
    "clocktable\n* Notes\n#+END:": "has no end",
  };
  for (const [block, cause] of Object.entries(faults)) {
    using box = sandbox({ "a.org": `#+BEGIN: ${block}\n` });
    const { code, stderr } = await box.run("update a.org");
    assertEquals([code, box.read("a.org")], [1, `#+BEGIN: ${block}\n`]);
    assertStringIncludes(stderr, cause);
    assertStringIncludes(stderr, "a.org:1");
  }
});

Deno.test("a kind of block that only Emacs knows is kept, with a warning", async () => {
  const text = "#+BEGIN: propview\nkept\n#+END:\n";
  using box = sandbox({ "a.org": text });
  assertStringIncludes((await box.run("update a.org")).stderr, '"propview"');
  assertEquals(box.read("a.org"), text);
});

Deno.test("a summary's format applies to the values beneath it too", async () => {
  using box = sandbox({
    "a.org": '#+BEGIN: columnview :id global :format "%ITEM %Kg{+;%.1f}"\n#+END:\n' +
      "* Bag\n** Tent\n:PROPERTIES:\n:Kg: 2\n:END:\n",
  });
  await box.ok("update a.org");
  assertStringIncludes(box.read("a.org"), "| Bag  | 2.0 |\n| Tent | 2.0 |\n");
});

Deno.test("a dynamic block in a comment, a formula or an example is not seen", async () => {
  const [begin, end] = ["<!-- BEGIN: daybook -->\n", "<!-- END -->\n"];
  using box = sandbox({
    "a.md": `- [ ] Sow\n\n%%\n${begin}${end}%%\n\n$$\n${begin}${end}$$\n\n%%\n${begin}%%\n`,
    "a.org": "#+begin_example\n#+BEGIN: daybook\n#+END:\n#+end_example\n",
  });
  const notebook = await box.open();
  for (const file of ["a.md", "a.org"]) assertEquals((await notebook.update(file)).parts, []);
});

Deno.test("a dynamic block cannot reach past a heading or the block around it", async () => {
  const notes = {
    "a.md": "text\n<!-- BEGIN: daybook -->\n\nKept\n====\n\n<!-- END -->\n",
    "a.org": "#+begin_quote\n#+BEGIN: daybook\n#+end_quote\nKept\n#+END:\n",
  };
  using box = sandbox(notes);
  for (const [file, text] of Object.entries(notes)) {
    const { code, stderr } = await box.run(["update", file]);
    assertEquals([code, box.read(file)], [1, text]);
    assertStringIncludes(stderr, `${file}:2`);
    assertStringIncludes(stderr, "This dynamic block has no end");
  }
});
