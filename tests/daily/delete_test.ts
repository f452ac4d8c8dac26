import { assertEquals, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const MOVE = "* Move [1/3]\n** DONE Boxes\n** TODO Van\nRing first.\n*** Prices\n** TODO Keys\n";

Deno.test("delete removes an item, recounts, and is undone", async () => {
  using box = sandbox({ "m.org": MOVE });
  assertEquals(await box.ok("delete keys"), "Deleted: Keys (was at m.org:6)\n");
  assertEquals(box.read("m.org"), MOVE.replace("1/3", "1/2").replace("** TODO Keys\n", ""));
  await box.ok("undo");
  assertEquals(box.read("m.org"), MOVE);
});

Deno.test("delete needs --force for an item with any item beneath it", async () => {
  using box = sandbox({ "m.org": MOVE });
  const { code, stderr } = await box.run("delete m.org:6 m.org:3");
  assertEquals([code, box.read("m.org")], [1, MOVE]);
  assertStringIncludes(stderr, '"Van" has 1 item beneath it');
  assertStringIncludes(stderr, "--force");
  const rows = await box.rows("delete m.org:6 m.org:3 m.org:5 --force");
  assertEquals(rows.map(({ title }) => title), ["Keys", "Van"]);
  assertEquals(box.read("m.org"), "* Move [1/1]\n** DONE Boxes\n");
});

Deno.test("delete asks once, and deletes no more than was agreed", async () => {
  using box = sandbox({ "m.org": MOVE });
  const answering = (confirm) => box.open({ ask: { confirm } });
  await assertRejects(async () => (await answering(() => false)).delete("van"), Error, "Nothing");
  const grown = MOVE.replace("*** Prices\n", "*** Prices\n*** Sizes\n");
  const slow = await answering(() => (box.write({ "m.org": grown }), true));
  await assertRejects(() => slow.delete("van"), Error, "2 items beneath");
  assertEquals(box.read("m.org"), grown);

  const asked = [];
  await (await answering((question) => asked.push(question) > 0)).delete("van");
  assertEquals(asked, ['Delete "Van" and the 2 items beneath it?']);
  assertEquals(box.read("m.org"), "* Move [1/2]\n** DONE Boxes\n** TODO Keys\n");
});

Deno.test("delete takes a checklist task's own lines, and keeps the file's line ends", async () => {
  using box = sandbox({ "a.md": "- [ ] Oil\r\n  - the blue can\r\n- [ ] Salt\r\n" });
  await box.ok("delete oil");
  assertEquals(box.read("a.md"), "- [ ] Salt\r\n");
});
