import { assertEquals, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { GUTTER, JIB, KEEL, NOTES, OIL, RING, SURVEY, TABLE, titles } from "./notes.ts";

const PICKS: Record<string, string[]> = {
  "": [JIB, KEEL, SURVEY, TABLE, OIL],
  "THE patch": [JIB],
  '"the jib" or "keel the"': [JIB],
  "CAFÉ": [TABLE],
  "/near the c.ew/": [JIB],
  "/^:yard:/i": [JIB],
  "tag:home": [TABLE],
  "#home/garden": [TABLE],
  "tag:deck": [JIB, KEEL, SURVEY],
  "tag:sails,hull": [JIB, KEEL],
  "tag:boat tag!=sails,hull": [SURVEY],
  "state:done": [RING],
  "priority<=B": [JIB],
  "priority!=a": [KEEL],
  "priority:none tag:boat": [SURVEY],
  "file:*.md": [TABLE, OIL],
  "file:boat": [JIB, KEEL, SURVEY],
  "file:boat/**/*.ORG jib": [JIB],
  "file:other/*.org": [],
  "under:house": [TABLE, OIL],
  "level>0 level<3": [JIB, KEEL, SURVEY],
  "prop.effort>30": [JIB],
  "prop.EFFORT<1h": [KEEL],
  'prop.yard:"north quay"': [JIB],
  "prop.yard:any": [JIB],
  "prop.ordered-on<-1m": [JIB],
  "is:overdue": [JIB, OIL],
  "is:blocked": [OIL],
  "is:stuck": [SURVEY],
  "is:clocked is:repeating": [KEEL],
  "is:archived is:open": ["Varnish the oars"],
  "is:cancelled Re:": [GUTTER],
  "not is:done tag:boat": [JIB, KEEL, SURVEY],
  "not (not is:done)": [RING],
  "closed:yesterday": [RING],
  "deadline:soon": [TABLE],
  "deadline:past or scheduled:soon": [JIB, KEEL],
  "deadline:none and scheduled:none": [SURVEY],
  "scheduled:this week keel": [KEEL],
  "deadline<next week": [JIB],
  "deadline<=next week": [JIB, TABLE],
  "deadline>last week": [TABLE],
  "scheduled>fri 13:00": [KEEL],
  "scheduled>fri": [],
  "jib or keel tag:home": [JIB],
  "(jib or keel) not tag:sails": [KEEL],
};

Deno.test("each term picks what it says", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  for (const [query, expected] of Object.entries(PICKS)) {
    const found = (await notebook.items(query)).map((item) => item.title);
    assertEquals(found.sort(), expected.toSorted(), query);
  }
});

Deno.test("a query means the same however the shell splits it", async () => {
  using box = sandbox(NOTES);
  const list = (...args: string[]) => titles(box, ["list", ...args]);
  assertEquals(await list("deadline:next week"), [TABLE]);
  assertEquals(await list("deadline:next", "week"), [TABLE]);
  assertEquals(await list('deadline:"next week"'), [TABLE]);
  assertEquals(await list("file:My Notes/*", "oil"), [OIL]);
  assertEquals(await list("prop.yard:North Quay"), [JIB]);
  assertEquals(await list("file:refit.org keel"), [KEEL]);
  assertEquals(await list("jib or oil", "--where", "tag:boat"), [JIB]);
});

Deno.test("a query that cannot be read is marked at the fault", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  const faults: [query: string, column: number, cause: string][] = [
    ["a (b or c", 3, "never closed"],
    ["a b)", 4, "closes nothing"],
    ["a or", 3, "missing after"],
    ["x tga:work", 3, "no field"],
    ["is:lat", 4, "does not know"],
    ["tag:", 1, "needs a value"],
    ["tag<b", 1, "cannot be compared"],
    ["deadline<blursday jib", 10, "blursday"],
    ["priority:high", 10, "no priority"],
    ['a "b', 3, "never closed"],
    ["/(/", 1, "regular expression"],
    ["@constructor", 1, "No filter"],
    ["(".repeat(5000), 201, "nests"],
  ];
  for (const [query, column, cause] of faults) {
    const error = await assertRejects(() => notebook.items(query), Error, cause);
    assertEquals([error.exitCode, error.place.excerpt, error.place.column], [2, query, column]);
  }
});

Deno.test("named filters nest, widen the list, and name their cycles", async () => {
  const filters = { shut: "is:done", mine: "@shut tag:boat", a: "@b", b: "x or @a", bad: "is:" };
  using box = sandbox({ ...NOTES, "daybook.config.json": JSON.stringify({ filters }) });
  assertEquals(await titles(box, "list @mine"), [RING]);
  assertEquals((await titles(box, "list not @mine")).length, 5);
  assertStringIncludes((await box.run("list @a")).stderr, "@a → @b → @a");
  assertStringIncludes((await box.run("list @bad")).stderr, "in the filter @bad");
});

Deno.test("a function filter gets the item and today, and must answer at once", async () => {
  using box = sandbox({
    ...NOTES,
    "c.ts": `export default { filters: {
      ahead: (item, { today }) => item.deadline && item.deadline > today.toString(),
      slow: async () => true,
    } };`,
  });
  assertEquals(await titles(box, "list @ahead --config c.ts"), [TABLE]);
  const { code, stderr } = await box.run("list @slow --config c.ts");
  assertEquals(code, 1);
  assertStringIncludes(stderr, "slow");
});
