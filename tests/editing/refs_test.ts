import { assertEquals, assertMatch, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { RefError } from "../../lib/errors/errors.ts";

const SHED = "- [ ] Oil the saw\n- [ ] Oil the spade\n- [ ] Sweep the floor\n";
const ticked = (text: string) =>
  text.split("\n").flatMap((line) => /^- \[x\] (.*) ✅/.exec(line)?.[1] ?? []);

Deno.test("a file's name may hold spaces, colons and @", async () => {
  const name = "sub/10:30 at @home.md:2.md";
  using box = sandbox({ [name]: SHED });
  const [{ hash }] = await box.rows("list sweep");
  await box.ok(["done", `${name}:1`, `${name}:3@${hash.slice(0, 4)}`]);
  assertEquals(ticked(box.read(name)), ["Oil the saw", "Sweep the floor"]);
});

Deno.test("a hashed ref follows its item, and is refused once the item has changed", async () => {
  using box = sandbox({ "shed.md": SHED });
  const [saw, spade] = await box.rows("list oil");
  box.write({ "shed.md": `- [ ] Buy oil\n${SHED.replace("spade", "fork")}` });
  await box.ok(`done shed.md:1@${saw.hash.slice(0, 4)}`);
  const { code, stderr } = await box.run(`done shed.md:2@${spade.hash.slice(0, 4)}`);
  assertEquals(code, 1);
  assertStringIncludes(stderr, "has changed");
  assertEquals(ticked(box.read("shed.md")), ["Oil the saw"]);
});

Deno.test("a changed item's short hash does not find a distant stranger that shares it", async () => {
  const lines = Array.from({ length: 2000 }, (_, i) => `- [ ] Task ${i}\n`);
  using box = sandbox({ "long.md": lines.join("") });
  const items = await (await box.open()).items();
  const [first] = [...Map.groupBy(items, ({ hash }) => hash.slice(0, 4)).values()]
    .find((same) => same.length === 2 && same[1].line - same[0].line > 300)!;
  box.write({ "long.md": lines.with(first.line - 1, "- [ ] Rewritten\n").join("") });
  assertEquals((await box.run(`done ${first.ref}@${first.hash.slice(0, 4)}`)).code, 1);
});

Deno.test("the ref that an edit prints can be pasted into the next", async () => {
  using box = sandbox({ "shed.md": SHED });
  const output = await box.ok("priority sweep A");
  assertMatch(output, /^Changed: Sweep the floor \(priority A\) {2}shed\.md:3@[0-9a-f]{4}\n$/);
  await box.ok("done -", { stdin: output });
  assertEquals(ticked(box.read("shed.md")), ["Sweep the floor 🔺"]);
});

Deno.test("title words name one task, or the command lists the candidates", async () => {
  using box = sandbox({ "shed.md": `# Oil store\n${SHED}` });
  const { code, stderr } = await box.run("done oil");
  assertEquals(code, 1);
  assertMatch(stderr, /2 tasks match "oil"[^]*shed\.md:2@[^]*shed\.md:3@/);
  assertEquals((await box.run("done store")).code, 1);
  await box.ok("done SPADE oil");
  await box.ok("done oil");
  assertEquals(ticked(box.read("shed.md")), ["Oil the saw", "Oil the spade"]);
});

Deno.test("on a terminal the user picks among the candidates", async () => {
  using box = sandbox({ "shed.md": SHED });
  const refuse = () => Promise.reject(new Error("not asked for"));
  const select = (_: string, choices: readonly string[]) =>
    Promise.resolve(choices.findIndex((choice) => choice.includes("spade")));
  await (await box.open({ ask: { text: refuse, confirm: refuse, select } })).done("oil");
  assertEquals(ticked(box.read("shed.md")), ["Oil the spade"]);
});

Deno.test("a repeating task's finished copies do not make its title ambiguous", async () => {
  using box = sandbox({ "a.md": "- [ ] Wind the clock 🔁 every day 📅 2026-03-08\n" });
  for (const now of ["2026-03-08", "2026-03-09"]) await box.ok(`done wind --now ${now}`);
  const [reopened] = await box.rows("reopen wind");
  assertEquals(reopened.deadline, "2026-03-09");
});

Deno.test("stdin takes refs, JSON in any layout, text rows and grep's matches", async () => {
  using box = sandbox({ "tool shed.md": SHED });
  const inputs = [
    "tool shed.md:1\r\n\r\ntool shed.md:2\r\n",
    "tool shed.md:1:- [ ] Oil the saw\ntool shed.md:2:7: Oil the spade\n",
    await box.ok("list oil"),
    await box.ok("list oil --group file --color always"),
    await box.ok("list oil --format json"),
    await box.ok("list oil --format jsonl"),
    await box.ok("list oil --format quickfix"),
    (await box.rows("list oil")).map(({ ref, hash }) => JSON.stringify({ ref, hash }, null, 2))
      .join("\n"),
  ];
  for (const stdin of inputs) {
    box.write({ "tool shed.md": SHED });
    await box.ok("done -", { stdin });
    assertEquals(ticked(box.read("tool shed.md")), ["Oil the saw", "Oil the spade"], stdin);
  }
});

Deno.test("a wrong call exits 2, a ref without an item 1, and neither writes", async () => {
  using box = sandbox({ "shed.md": SHED });
  const calls: [string[], number, string?][] = [
    [["done"], 2],
    [["done", "--where", " "], 2],
    [["done", "shed.md:1", "--where", "oil"], 2],
    [["done", "-"], 2, '{"ref": "shed.md:1"\n'],
    [["done", "-"], 2, '{"title": "Oil the saw"}\n'],
    [["priority", "shed.md:1"], 2],
    [["schedule", "shed.md:1", "someday"], 2],
    [["schedule", "shed.md:1", "fri", "--by", "+1d"], 2],
    [["done", "shed.md:1", "shed.md:4"], 1],
    [["done", "shed.md:0"], 1],
    [["done", "shed.md:1@a"], 1],
    [["done", "barn.md:1"], 1],
    [["done", "id:saw"], 1],
    [["done", "--where", "tag:none"], 1],
    [["done", "-"], 0, ""],
  ];
  for (const [args, code, stdin] of calls) {
    assertEquals((await box.run(args, { stdin })).code, code, args.join(" "));
  }
  assertEquals(box.read("shed.md"), SHED);
});

Deno.test("the API finds an item by file and hash, and edits it once", async () => {
  using box = sandbox({ "a.org": "* TODO Wind the clock\nSCHEDULED: <2026-03-10 Tue +1w>\n" });
  const notebook = await box.open();
  const [item] = await notebook.items();
  box.write({ "a.org": `* Hall\n${box.read("a.org")}` });
  const { items, edits } = await notebook.done([item, "a.org:3", "wind"]);
  assertEquals(items.map(({ ref, scheduled }) => [ref, scheduled]), [["a.org:2", "2026-03-17"]]);
  assertEquals(edits[0].next, "2026-03-17");
  await assertRejects(() => notebook.done(item), RefError);
});

Deno.test("an edit by FILE:LINE reads no other note", async () => {
  using box = sandbox({ "shed.md": SHED, "bad.md": "- [ ] Never 📅 2026-02-30\n" });
  assertEquals((await box.run("done shed.md:1")).stderr, "");
  assertStringIncludes((await box.run("done sweep")).stderr, "bad.md:1");
});

Deno.test("one command may name a file by two paths", async () => {
  using box = sandbox({ "shed.md": SHED });
  Deno.symlinkSync("shed.md", `${box.dir}/hut.md`);
  const rows = await box.rows("done shed.md:1 hut.md:3 hut.md:1");
  assertEquals(rows.length, 2);
  assertEquals(ticked(box.read("shed.md")), ["Oil the saw", "Sweep the floor"]);
  await box.ok("refile shed.md:1 hut.md:3");
  assertMatch(box.read("shed.md"), /^- \[ \] Oil the spade\n.*Sweep.*\n +- \[x\] Oil the saw.*\n$/);
});
