/** Which history a command uses, what a damaged record does, and redo. */
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const TASKS = "* TODO Rake\n* TODO Mow\n";

const labels = async (box: Sandbox, flags = "") =>
  (await box.rows(`history ${flags}`)).map(({ label }) => label);

function latestRecord(box: Sandbox): string {
  const top = `${box.env.XDG_STATE_HOME}/daybook/history`;
  const [{ name }] = Deno.readDirSync(top);
  const names = [...Deno.readDirSync(`${top}/${name}`)].map((file) => file.name);
  return `${top}/${name}/${names.sort().at(-1)}`;
}

Deno.test("a part of a notebook shares the notebook's history", async () => {
  const marks = [{ ".obsidian/app.json": "{}" }, { "daybook.config.json": '{"root":"all"}' }];
  for (const mark of marks) {
    using box = sandbox({ ...mark, "all/yard/a.org": TASKS });
    await box.ok("done Rake");
    await box.ok("done Mow --dir all/yard");
    await box.ok("reopen Mow --dir all/yard/a.org");
    for (const flags of ["", "--dir .", "--dir all/yard"]) {
      assertEquals(await labels(box, flags), ["reopen Mow", "done Mow", "done Rake"]);
    }
    for (const flags of ["", "--dir all", "--dir all/yard"]) await box.ok(`undo ${flags}`);
    assertEquals(box.read("all/yard/a.org"), TASKS);
  }
});

Deno.test("the root in untrusted settings leads to no other notebook's history", async () => {
  using box = sandbox({ "a.org": TASKS, "../clone/daybook.config.json": '{"root":"../notes"}' });
  await box.ok("done Rake");
  assertEquals(await labels(box, "--dir ../clone"), []);
});

const bytesOf = (text: string) => new TextEncoder().encode(text);
const DAMAGE: Record<string, (bytes: Uint8Array) => Uint8Array> = {
  "its last byte zeroed": (bytes) => bytes.with(-1, 0),
  "a letter changed": (bytes) => bytes.with(-12, 0x21),
  "its label changed": (bytes) => bytesOf(new TextDecoder().decode(bytes).replace("done", "dune")),
  "its end cut off": (bytes) => bytes.subarray(0, -1),
  "nothing in it": () => new Uint8Array(),
  "only zeros": (bytes) => bytes.fill(0),
  "an empty object": () => bytesOf("{}\n"),
  "no step": () => bytesOf('{"version":1}\n'),
};

for (const [name, damage] of Object.entries(DAMAGE)) {
  Deno.test(`a record with ${name} is not believed, and can be dropped`, async () => {
    using box = sandbox({ "a.org": TASKS, "b.md": "- [ ] Dig\n" });
    await box.ok("done Dig");
    await box.ok("done Mow");
    const [record, written] = [latestRecord(box), box.read("a.org")];
    Deno.writeFileSync(record, damage(Deno.readFileSync(record)));

    const { code, stderr } = await box.run("undo");
    assertEquals([code, box.read("a.org"), await labels(box)], [1, written, ["done Dig"]]);
    assertStringIncludes(stderr, "damaged");
    assertStringIncludes((await box.run("history")).stderr, "warning: This step");
    await box.ok("undo --forget");
    await box.ok("undo");
    assertEquals([box.read("a.org"), box.read("b.md")], [written, "- [ ] Dig\n"]);
  });
}

Deno.test("redo goes forward step by step, and undo takes it back again", async () => {
  using box = sandbox({ "a.org": TASKS });
  const state = () =>
    ["a.org", "new/b.org", "a.org_archive"].map((f) => box.exists(f) && box.read(f));
  const states = [state()];
  for (const command of ["done Rake", "refile Mow new/b.org", "archive Rake"]) {
    await box.ok(command);
    states.push(state());
  }
  const history = await box.rows("history");
  for (let round = 0; round < 2; round++) {
    for (const step of [2, 1, 0]) assertEquals((await box.ok("undo"), state()), states[step]);
    assertEquals([await labels(box), box.exists("new")], [[], false]);
    for (const step of [1, 2, 3]) assertEquals((await box.ok("redo"), state()), states[step]);
    assertEquals(await box.rows("history"), history);
    assertEquals((await box.run("redo")).code, 1);
  }
});

Deno.test("another write ends redo, but a dry run or a refused edit does not", async () => {
  using box = sandbox({ "a.org": TASKS });
  const notebook = await box.open();
  await notebook.done("Rake");
  await notebook.undo();
  await notebook.done("Mow", { dryRun: true });
  assertEquals((await box.run("done Dig")).code, 1);
  assertStringIncludes(await box.ok("redo --dry-run"), "+* DONE Rake");
  assertEquals((await notebook.redo()).redone.label, "done Rake");
  await notebook.undo();
  await notebook.done("Mow");
  assertStringIncludes((await box.run("redo")).stderr, "nothing to redo");
});

Deno.test("redo keeps what was typed since, and refuses to overwrite it", async () => {
  using box = sandbox({ "a.org": TASKS });
  await box.ok("rename Mow Scythe");
  await box.ok("undo");
  box.write({ "a.org": "* TODO Rake\n* TODO Mow again\n" });
  assertStringIncludes((await box.run("redo")).stderr, 'a.org:2: error: Cannot redo "rename Mow"');
  box.write({ "a.org": `Typed\n${TASKS}` });
  assertEquals(await box.ok("redo"), "Redid: rename Mow (a.org)\n");
  assertEquals(box.read("a.org"), "Typed\n* TODO Rake\n* TODO Scythe\n");
});
