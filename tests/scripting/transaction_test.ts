import { ConflictError, RefError, RefusalError, UsageError } from "../../mod.ts";
import { assertEquals, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const NOTES = { "home.md": "- [ ] Sweep\n- [ ] Dust\n", "work.org": "* TODO Invoice\n" };
const SWEPT = "- [x] Sweep ✅ 2026-03-10\n- [ ] Dust\n";
const titles = (items: readonly { title: string }[]) => items.map(({ title }) => title).sort();

Deno.test("a transaction reads its own edits, and is one step of undo", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  const { value, changes } = await notebook.transaction(async (notebook) => {
    await notebook.done("Sweep");
    await notebook.cancel("Invoice");
    await notebook.write("new/list.md", "- [ ] Mop\n");
    assertEquals([box.read("home.md"), box.exists("new")], [NOTES["home.md"], false]);
    return titles(await notebook.items());
  });
  assertEquals(value, ["Dust", "Mop"]);
  assertEquals(changes.map(({ path }) => path), ["home.md", "work.org", "new/list.md"]);
  assertEquals(box.read("home.md"), SWEPT);
  assertEquals((await notebook.history()).map(({ label }) => label), ["done Sweep, and 2 more"]);
  await notebook.undo();
  assertEquals([box.read("home.md"), box.read("work.org")], Object.values(NOTES));
  assertEquals(box.exists("new"), false);
});

Deno.test("a throw or a dry run writes nothing, even through the outer notebook", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  const both = async () => [await notebook.done("Sweep"), await notebook.done("Nothing")];
  await assertRejects(() => notebook.transaction(both), RefusalError);
  const dry = await notebook.transaction(() => notebook.done("Sweep"), { dryRun: true });
  assertEquals([dry.dryRun, dry.value.dryRun, dry.changes[0].after], [true, true, SWEPT]);
  assertEquals([box.read("home.md"), await notebook.history()], [NOTES["home.md"], []]);
});

Deno.test("only a save of a file that it changed is a conflict, and the function runs once", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  let runs = 0;
  const saving = (file: string) =>
    notebook.transaction(async (notebook) => {
      runs++;
      await notebook.read("work.org");
      await notebook.done("Sweep");
      box.write({ [file]: `${box.read(file)}Typed\n` });
    });
  assertEquals((await assertRejects(() => saving("home.md"), ConflictError)).place.file, "home.md");
  assertEquals([runs, box.read("home.md")], [1, `${NOTES["home.md"]}Typed\n`]);
  await saving("work.org");
  assertEquals(box.read("home.md"), `${SWEPT}Typed\n`);
});

Deno.test("a transaction inside another joins it, and takes back its own edits if it throws", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  await notebook.transaction(async (inner) => {
    await notebook.transaction((notebook) => notebook.done("Sweep"));
    const failing = inner.transaction(async (notebook) => {
      await notebook.done("Dust");
      await notebook.done("Nothing of the kind");
    });
    await assertRejects(() => failing, RefError);
    assertEquals(box.read("home.md"), NOTES["home.md"]);
  }, { label: "chores" });
  assertEquals(box.read("home.md"), SWEPT);
  assertEquals((await notebook.history()).map(({ label }) => label), ["chores"]);
});

Deno.test("edits that run at once are all made, and a call from outside stays outside", async () => {
  using box = sandbox({ ...NOTES, "many.md": "- [ ] a\n- [ ] b\n- [ ] c\n- [ ] d\n" });
  const notebook = await box.open();
  const [edited, outside] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  const running = notebook.transaction(async (notebook) => {
    const [a, b, ...rest] = (await notebook.read("many.md")).items;
    await Promise.all([
      notebook.done(a),
      notebook.done(b),
      ...rest.map((item) => notebook.transaction((notebook) => notebook.done(item))),
    ]);
    edited.resolve();
    await outside.promise;
  });
  await edited.promise;
  await notebook.done("Sweep");
  assertEquals([box.read("home.md"), box.read("many.md").includes("[x]")], [SWEPT, false]);
  outside.resolve();
  await running;
  assertEquals(box.read("many.md").match(/\[x\]/g)?.length, 4);
});

Deno.test("what cannot be part of a transaction is refused", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  const { value: kept } = await notebook.transaction((notebook) => notebook);
  await assertRejects(() => kept.done("Sweep"), UsageError, "has ended");
  await notebook.done("Sweep");
  await assertRejects(() => notebook.transaction((n) => n.undo()), RefusalError, "undo cannot");
  for (const next of [(n) => n.mv("house.md", "hut.md"), (n) => n.write("home.md", "New")]) {
    const afterMove = notebook.transaction(async (notebook) => {
      await notebook.mv("home.md", "house.md");
      await notebook.transaction(next);
    });
    await assertRejects(() => afterMove, RefusalError, "in the same transaction");
  }
  assertEquals(box.read("home.md"), SWEPT);
});

Deno.test("edits and moves in one transaction give what they give one by one", async () => {
  const files = {
    "home.md": "- [ ] Sweep [w](job/work.org) ![](job/i.png)\r\n- [ ] Dust [[log]]\r\n",
    "job/work.org": "* TODO Invoice\n* TODO Post [[file:../home.md]]\n",
    "job/i.png": "x",
  };
  async function script(notebook) {
    await notebook.done("Sweep");
    await notebook.write("log.md", "[h](home.md)\n");
    await notebook.mv("home.md", "old/house.md");
    await notebook.mv("job", "office");
    await notebook.mv("log.md", "old");
    await assertRejects(() => notebook.read("home.md"));
    await notebook.transaction((inner) => inner.tag("old/house.md:2", "slow"));
    await notebook.refile("Post", "office/new.org");
    await notebook.delete("Invoice");
    return [await notebook.files(), await notebook.items(), await notebook.links()];
  }
  using plain = sandbox(files);
  using box = sandbox(files);
  const notebook = await box.open();
  const { value } = await notebook.transaction(script);
  assertEquals(value, await script(await plain.open()));
  const paths = [...value[0], "office/i.png", "log.md", ...Object.keys(files)];
  const texts = (box) => paths.map((path) => box.exists(path) ? box.read(path) : undefined);
  assertEquals(texts(box), texts(plain));
  await notebook.undo();
  assertEquals(texts(box), paths.map((path) => files[path]));
  await notebook.redo();
  assertEquals(texts(box), texts(plain));
});

Deno.test("a moved note stays private, and its events name its new path", async () => {
  using box = sandbox({
    ...NOTES,
    "settings.ts": `export default { on: { taskDone: (e) => e.notebook.tag(e.item, "seen") } };`,
  });
  const notebook = await box.open({ config: "settings.ts" });
  Deno.chmodSync(`${notebook.root}/home.md`, 0o600);
  await notebook.transaction(async (notebook) => {
    await notebook.done("Sweep");
    await notebook.mv("home.md", "house.md");
    await notebook.refile("Dust", "later.md");
  });
  assertStringIncludes(box.read("house.md"), "#seen");
  assertEquals(Deno.statSync(`${notebook.root}/later.md`).mode! & 0o77, 0);
});

Deno.test("events fire after the write, with items that a handler can edit", async () => {
  using box = sandbox({
    ...NOTES,
    "settings.ts": `export default { on: { async taskDone({ notebook, item }) {
      const onDisk = Deno.readTextFileSync(notebook.root + "/work.org").includes("DONE");
      await notebook.tag(item, onDisk ? "line" + item.line : "early");
    } } };`,
  });
  const notebook = await box.open({ config: "settings.ts" });
  await notebook.transaction(async (notebook) => {
    const { items } = await notebook.transaction((n) => n.done("Sweep")).then(({ value }) => value);
    await notebook.rename(items, "Sweep well");
    await notebook.write("home.md", (text) => `Chores\n\n${text}`);
    await notebook.done("Invoice");
  });
  assertStringIncludes(box.read("home.md"), "- [x] Sweep well #line3 ✅");
  assertStringIncludes(box.read("work.org"), ":line1:");
});

Deno.test("a template's function can write inside a transaction", async () => {
  using box = sandbox({
    "settings.ts": `export default { journal: { entries: { day: { async template({ notebook }) {
      await notebook.write("index.md", "Begun\\n");
      return "# Today\\n";
    } } } } };`,
  });
  const notebook = await box.open({ config: "settings.ts" });
  const { changes } = await notebook.transaction((notebook) => notebook.journal());
  assertEquals(changes.map(({ after }) => after), ["Begun\n", "# Today\n"]);
});

Deno.test("run writes edit by edit, with --atomic all or none, and with --dry-run one diff", async () => {
  const script = (last: string) =>
    `export default async ({ notebook }) => {
      const { items } = await notebook.rename("Sweep", "Mop");
      await notebook.done(items);
      ${last}
    };`;
  using box = sandbox({ ...NOTES, "good.ts": script(""), "bad.ts": script("throw 'no';") });
  const diff = await box.ok("run good.ts --dry-run");
  assertEquals(diff.match(/^[-+].*/gm)?.slice(2), ["-- [ ] Sweep", "+- [x] Mop ✅ 2026-03-10"]);
  assertEquals((await box.run("run --atomic bad.ts")).code, 1);
  assertEquals(box.read("home.md"), NOTES["home.md"]);
  await box.ok("run --atomic good.ts");
  assertEquals((await box.rows("history")).map(({ label }) => label), ["run good.ts"]);
  await box.ok("undo");
  assertEquals((await box.run("run bad.ts")).code, 1);
  assertEquals((await box.rows("history")).length, 2);
});

Deno.test("a note without a final newline reads inside a transaction as it will on disk", async () => {
  using box = sandbox({ "a.org": "* Keep\n\n* Drop" });
  const notebook = await box.open();
  const { value } = await notebook.transaction(async (notebook) => {
    await notebook.delete("a.org:3");
    return (await notebook.read("a.org")).text;
  });
  assertEquals(value, (await notebook.read("a.org")).text);
});
