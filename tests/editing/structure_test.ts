import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const TREE = "* Fruit\n** Pear\n*** Ripe\n** Fig\n** Apple\n* Roots\n** Yam\n** Beet\n";
const titles = (text: string) => text.match(/(?<=^\*+ ).*/gm)!.join(" ");

Deno.test("several items move one step each, and the result names their new lines", async () => {
  using box = sandbox({ "a.org": TREE });
  const rows = await box.rows("move a.org:4 a.org:5 a.org:8 up");
  assertEquals(titles(box.read("a.org")), "Fruit Fig Apple Pear Ripe Roots Beet Yam");
  assertEquals(rows.map(({ title, line }) => `${title} ${line}`), ["Fig 2", "Apple 3", "Beet 7"]);
});

Deno.test("sort takes several parents, or a file's top level", async () => {
  using box = sandbox({ "a.org": TREE });
  await box.ok("sort a.org:1 a.org:6 --by title");
  await box.ok("sort a.org --by=-title");
  assertEquals(titles(box.read("a.org")), "Roots Beet Yam Fruit Apple Fig Pear Ripe");
});

Deno.test("sorting never puts a list line under a heading that was its sibling", async () => {
  using box = sandbox({
    "a.md": "# Shop\n\n- [ ] Yam\n- [ ] Fig\n\n## Market\n\n## Baker\n\n# End\n",
  });
  await box.ok("sort Shop --by title");
  assertEquals(
    box.read("a.md"),
    "# Shop\n\n- [ ] Fig\n- [ ] Yam\n\n## Baker\n\n## Market\n\n# End\n",
  );
});

Deno.test("a child named with its parent is shifted once", async () => {
  using box = sandbox({ "a.org": TREE });
  await box.ok("demote a.org:2 a.org:3");
  assertStringIncludes(box.read("a.org"), "* Fruit\n*** Pear\n**** Ripe\n** Fig\n");
});

Deno.test("promote and refile bring the cookies of both parents up to date", async () => {
  using box = sandbox({ "a.org": "* Sow [0/1]\n** TODO Bed [1/1]\n*** DONE Dig\n* Reap [0/0]\n" });
  await box.ok("promote dig");
  assertEquals(box.read("a.org"), "* Sow [1/2]\n** TODO Bed [0/0]\n** DONE Dig\n* Reap [0/0]\n");
  await box.ok("refile dig Reap");
  assertEquals(box.read("a.org"), "* Sow [0/1]\n** TODO Bed [0/0]\n* Reap [1/1]\n** DONE Dig\n");
});

Deno.test("refile gathers from several files, and changes its destination first", async () => {
  using box = sandbox({ "a.org": TREE, "b.org": "* Plum\n", "z.org": "* Basket\n" });
  const { changes, items } = await (await box.open()).refile([
    "b.org:1",
    "a.org:2",
    "a.org:3",
    "a.org:4",
  ], "Basket");
  assertEquals(box.read("z.org"), "* Basket\n** Plum\n** Pear\n*** Ripe\n** Fig\n");
  assertEquals(titles(box.read("a.org")), "Fruit Apple Roots Yam Beet");
  assertEquals(changes[0].path, "z.org");
  assertEquals(items.map(({ ref }) => ref), ["z.org:2", "z.org:3", "z.org:5"]);
});

Deno.test("a refile that would lose or misread an item is refused", async () => {
  using box = sandbox({ "a.org": TREE, "b.md": "- [ ] Plum\n" });
  Deno.symlinkSync("a.org", `${box.dir}/link.org`);
  assertStringIncludes((await box.run("refile a.org:2 b.md")).stderr, "Org and Markdown");
  for (
    const call of ["b.md:1 a.org:1", "a.org:2 a.org:2", "a.org:1 link.org:1", "a.org:2 .hidden.org"]
  ) {
    assertEquals((await box.run(`refile ${call}`)).code, 1, call);
  }
  assertEquals([box.read("a.org"), box.read("b.md")], [TREE, "- [ ] Plum\n"]);
});

Deno.test("archiving many gives what archiving each would", async () => {
  const files = {
    "a.org":
      "* DONE Sow\n\n* DONE Hoe\n** Row one\n\n* DONE Reap\n* DONE Thresh\n\n* DONE Mill\n* TODO Bake\n",
    "b.md":
      "- [x] Peel\n- [x] Chop\n  - [ ] Sweep\n- [x] Boil\n- [x] Mash\n\n# Later\n\n- [x] Wash\n- [x] Dry\n- [x] Stack\n",
  };
  using together = sandbox(files);
  using apart = sandbox(files);
  const { changes } = await (await together.open()).archive({ where: "is:done" });
  for (const word of "sow hoe reap thresh mill peel chop boil mash wash dry stack".split(" ")) {
    await apart.ok(`archive ${word}`);
  }
  assertEquals(changes.length, 4);
  for (const { path } of changes) assertEquals(together.read(path), apart.read(path));
});

Deno.test("archiving many into a date tree gives what archiving each would", async () => {
  const days = ["2026-02-03", "2025-12-31", "2026-02-03", "2026-01-09", "2026-02-01", "2027-01-01"];
  const entries = days.map((day, i) => `* DONE Crop${i}\nCLOSED: [${day}]\n${i % 2 ? "\n" : ""}`);
  const tree = "* 2026\n** 2026-02 February\n*** 2026-02-02 Monday\n**** DONE Old\n";
  for (const old of ["", tree]) {
    const files = { "a.org": `#+ARCHIVE: old.org::datetree/\n${entries.join("")}`, "old.org": old };
    using together = sandbox(files);
    using apart = sandbox(files);
    const rows = await together.rows(["archive", ...[2, 4, 7, 9, 12, 14].map((n) => `a.org:${n}`)]);
    for (const i of days.keys()) await apart.ok(`archive crop${i}`);
    assertEquals(rows.map((row) => row.path[2].slice(0, 10)), days);
    const lines = (text: string) => text.split("\n").filter(Boolean);
    assertEquals(lines(together.read("old.org")), lines(apart.read("old.org")));
  }
});
