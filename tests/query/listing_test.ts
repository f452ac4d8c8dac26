import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { JIB, KEEL, NOTES, OIL, RING, SURVEY, TABLE, titles } from "./notes.ts";

const withoutHashes = (text: string) => text.replace(/@[\da-f]{4}\b/g, "");

Deno.test("list orders by priority and date, or by --sort with missing values last", async () => {
  using box = sandbox(NOTES);
  assertEquals(await titles(box, "list"), [JIB, SURVEY, KEEL, OIL, TABLE]);
  assertEquals(await titles(box, "list --sort -deadline,title"), [TABLE, JIB, OIL, KEEL, SURVEY]);
  assertEquals(await titles(box, "list --sort effort --limit 2"), [KEEL, JIB]);
  const { code, stderr } = await box.run("list --sort dedline");
  assertEquals(code, 2);
  assertStringIncludes(stderr, 'Did you mean "deadline"?');
});

Deno.test("groups follow the workflow, and JSON has each item once", async () => {
  using box = sandbox(NOTES);
  assertEquals(
    withoutHashes(await box.ok("list file:boat --group state --limit 3")),
    `TODO · 1
  TODO     [C] Scrape the keel #boat #hull  Fri 13 Mar 14:00  boat/refit.org:12

NEXT · 1
  NEXT     [A] Patch the jib #boat #sails   due, 4 days late  boat/refit.org:4

WAITING · 1
  WAITING  Survey #boat #rig@mast                             boat/refit.org:18
`,
  );
  assertEquals(await titles(box, "list file:boat --group tag"), [JIB, SURVEY, KEEL]);
});

Deno.test("an empty list says so on stderr only", async () => {
  using box = sandbox(NOTES);
  const { code, stdout, stderr } = await box.run("list tag:moon");
  assertEquals([code, stdout], [0, ""]);
  assertStringIncludes(stderr, "Nothing matches tag:moon in 2 notes");
  assertEquals(await box.ok("list tag:moon --format json"), "[]\n");
});

Deno.test("show has the item's facts and its subtree", async () => {
  using box = sandbox(NOTES);
  const [row] = await box.rows("show boat/refit.org:18");
  assertEquals(row.text.split("\n").length, 4);
  const text = await box.ok("show the keel");
  assertStringIncludes(text, "Scheduled  Fri 13 Mar 2026 14:00, in 3 days, repeats +1w");
  assertStringIncludes(text, "12 │ ** TODO [#C] Scrape the keel :hull:");
});

Deno.test("tags counts inherited tags", async () => {
  using box = sandbox(NOTES);
  const tags = await (await box.open()).tags({ where: "under:refit" });
  assertEquals(tags.slice(0, 2), [
    { tag: "boat", count: 4, open: 3 },
    { tag: "hull", count: 1, open: 1 },
  ]);
});

Deno.test("a sparse tree keeps the headings above its matches", async () => {
  using box = sandbox(NOTES);
  assertEquals(
    withoutHashes(await box.ok(["outline", "boat", "--where", "is:done or jib"])),
    `boat/refit.org
└─ Refit #boat                       boat/refit.org:3
   ├─ NEXT [A] Patch the jib #sails  boat/refit.org:4
   └─ WAITING Survey #rig@mast       boat/refit.org:18
      └─ DONE Ring the surveyor      boat/refit.org:19
`,
  );
  const rows = await box.rows("outline --where is:done");
  assertEquals(rows.map((row) => [row.title, row.depth, row.matched]), [
    ["Refit", 1, false],
    [SURVEY, 2, false],
    [RING, 3, true],
  ]);
  assertEquals(await titles(box, "outline boat/refit.org --depth 1"), ["Refit", "Shelf"]);
  assertEquals((await box.run("outline gone.org")).code, 2);
});
