import { assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("a batch gives what its edits would give one after another", async () => {
  const files = {
    "a.org":
      "* TODO Boat [0/2]\n** TODO Hull [0/1]\n*** TODO Scrape\n** TODO Mast\nSCHEDULED: <2026-03-09 Mon +1w>\n",
    "b.md":
      "## TODO: Sails\n- [ ] Patch 🔁 every week 📅 2026-03-10\n  - [ ] Buy cloth 🏁 delete\n- [ ] Wash\n",
  };
  using together = sandbox(files);
  using apart = sandbox(files);
  await together.ok("done a.org:1 a.org:2 a.org:3 a.org:4 b.md:2 b.md:3 b.md:4");
  for (const words of ["scrape", "mast", "hull", "boat", "cloth", "wash", "patch"]) {
    await apart.ok(`done ${words}`);
  }
  for (const file of Object.keys(files)) assertEquals(together.read(file), apart.read(file));
  await together.ok("undo");
  for (const [file, text] of Object.entries(files)) assertEquals(together.read(file), text);
});

Deno.test("thousands of tasks of one file are finished in one step", async () => {
  const tasks = Array.from({ length: 3000 }, (_, i) => `** TODO Tile ${i}\n`);
  using box = sandbox({ "a.org": `* Roof [0/3000]\n${tasks.join("")}` });
  const notebook = await box.open();
  const { items } = await notebook.done({ where: "tile" });
  assertEquals(items.filter(({ status }) => status === "done").length, 3000);
  assertMatch(box.read("a.org"), /^\* Roof \[3000\/3000\]/);
  assertEquals((await notebook.history()).map(({ label }) => label), ["done 3000 items"]);
});

Deno.test("a refusal of one item names it, and changes no other", async () => {
  const text = "## TODO: Moor\n## TODO: Launch\n- Scheduled: `2026-04-01 00:00`\n";
  using box = sandbox({ "a.md": text, "b.md": "- [ ] Row\n" });
  const { code, stderr } = await box.run("done b.md:1 a.md:1 a.md:2");
  assertEquals(code, 1);
  assertStringIncludes(stderr, "a.md:2");
  assertEquals([box.read("a.md"), box.read("b.md")], [text, "- [ ] Row\n"]);
});

Deno.test("writers that finish other tasks of one file at once all land", async () => {
  using box = sandbox({
    "a.org": Array.from({ length: 8 }, (_, i) => `* TODO Plank ${i}\n`).join(""),
  });
  const items = await (await box.open()).items();
  await Promise.all(items.map(async (item) => (await box.open()).done(item)));
  assertEquals(box.read("a.org").match(/^\* DONE/gm)?.length, 8);
});

Deno.test("several checkboxes of one entry are each toggled", async () => {
  using box = sandbox({ "a.org": "* Kit [0/3]\n- [ ] Rope\n- [ ] Flare\n- [ ] Chart\n" });
  await box.ok("toggle a.org:4 a.org:2 a.org:2");
  assertEquals(box.read("a.org"), "* Kit [2/3]\n- [X] Rope\n- [ ] Flare\n- [X] Chart\n");
});

Deno.test("title words before a date need no quotes", async () => {
  using box = sandbox({ "a.org": "* TODO Tar the hull\n" });
  const plan = async (call: string) => {
    const [{ scheduled, repeat }] = await box.rows(call);
    return [scheduled, repeat];
  };
  assertEquals(await plan("schedule tar the hull next fri 14:00"), ["2026-03-20T14:00", null]);
  assertEquals(await plan("schedule tar hull --by +1wd"), ["2026-03-23T14:00", null]);
  assertEquals(await plan("schedule tar hull --repeat +1y"), ["2026-03-23T14:00", "+1y"]);
  assertEquals(await plan("schedule a.org:1 mon --repeat none"), ["2026-03-16T14:00", null]);
  assertEquals(await plan("schedule tar hull none"), [null, null]);
  assertEquals((await box.run("schedule tar --by +1d")).code, 1);
});

Deno.test("each edit says what it changed", async () => {
  using box = sandbox({ "a.org": "* TODO Tar the hull\nSCHEDULED: <2026-03-09 Mon +1w>\n" });
  const said = async (call: string) => (await box.ok(call)).replace(/ {2}a\.org:1@\w{4}\n$/, "");
  assertEquals(await said("done tar"), "Done: Tar the hull (next Mon 2026-03-16)");
  assertEquals(
    await said("schedule tar fri"),
    "Scheduled: Tar the hull (Mon 2026-03-16 → Fri 2026-03-13)",
  );
  assertEquals(await said("tag tar boat #yard"), "Changed: Tar the hull (+boat, +yard)");
  assertEquals(await said("tag tar boat"), "Unchanged: Tar the hull");
  assertEquals(await said("set tar Effort 2:00"), "Changed: Tar the hull (Effort 2:00)");
  assertEquals(await said("rename tar Paint it"), 'Renamed: Paint it (was "Tar the hull")');
  assertEquals(await said("priority paint a --quiet"), "");
});

Deno.test("control characters in typed values never reach a note", async () => {
  using box = sandbox({ "a.md": "- [ ] Row\n" });
  const notebook = await box.open();
  await notebook.rename("a.md:1", "Sa\0il");
  await notebook.tag("a.md:1", "bo\x1bat");
  await notebook.set("a.md:1", "crew", "tw\0o");
  await notebook.note("a.md:1", "Wi\x07ndy");
  assertEquals(box.read("a.md").match(/\p{Cc}/gu), ["\n", "\n"]);
});

Deno.test("add makes today's entry in the same step, and follows a file's dialect", async () => {
  using box = sandbox({
    "agenda.md": "## TODO: Moor\n- [ ] Rope\n- [ ] Fender\n",
    "plain.md": "# Notes\n",
    "org.md": "## TODO Moor\n",
  });
  const added = async (flags: string) => (await box.rows(`add Bail out ${flags}`))[0];
  assertEquals((await added("")).file, "journal/2026/2026-03-10.md");
  await box.ok("undo");
  assertEquals(box.exists("journal"), false);
  assertEquals((await added("--to agenda.md")).dialect, "md-agenda");
  assertEquals((await added("--under agenda.md:1")).dialect, "checklist");
  assertEquals((await added("--to plain.md")).dialect, "checklist");
  assertEquals((await added("--to org.md")).dialect, "markdown-org");
  assertEquals((await added("--to new/boat.org")).dialect, "org");
});

Deno.test("add refuses a place where the task would not be read", async () => {
  using box = sandbox({ ".gitignore": "drafts/\n", "a.md": "" });
  for (
    const flags of [
      "--to a.txt",
      "--to .hidden/a.md",
      "--to drafts/a.md",
      "--to ../a.md",
      "--to a.md --dialect org",
    ]
  ) {
    assertEquals((await box.run(`add Bail out ${flags}`)).code, 1, flags);
  }
  assertEquals([box.exists("a.txt"), box.exists("drafts"), box.read("a.md")], [false, false, ""]);
});

Deno.test("events fire after the write, and never in a dry run", async () => {
  const names = [
    "taskAdded",
    "taskDone",
    "taskCancelled",
    "taskReopened",
    "clockIn",
    "clockOut",
    "entryCreated",
    "itemChanged",
  ];
  using box = sandbox({
    "a.org": "* TODO Moor\n* TODO Bail\nSCHEDULED: <2026-03-10 Tue +1d>\n",
    "watch.ts":
      `const log = (name) => Deno.writeTextFileSync(import.meta.dirname + "/log", name + " ", { append: true });
      export default { on: Object.fromEntries(${
        JSON.stringify(names)
      }.map((name) => [name, () => log(name)])) };`,
  });
  const fired = async (call: string) => {
    box.write({ log: "" });
    await box.ok(`${call} --config watch.ts`);
    return box.read("log").trim();
  };
  assertEquals(await fired("done moor --dry-run"), "");
  assertEquals(await fired("clock in moor"), "clockIn itemChanged");
  assertEquals(await fired("done moor"), "taskDone clockOut itemChanged");
  assertEquals(await fired("state moor TODO"), "taskReopened itemChanged");
  assertEquals(await fired("done bail"), "taskDone itemChanged");
  assertEquals(await fired("cancel bail"), "taskCancelled itemChanged");
  assertEquals(await fired("skip bail"), "itemChanged");
  assertEquals(await fired("priority bail none"), "");
  assertEquals(await fired("add Row"), "entryCreated taskAdded itemChanged");
});

Deno.test("open gives the line that was named, or the item's first", async () => {
  using box = sandbox({ "a.org": "* Boat\n** TODO Moor\nAt the buoy.\n" });
  const notebook = await box.open();
  assertEquals(await notebook.open("moor"), { path: "a.org", line: 2 });
  assertEquals(await notebook.open("a.org:3"), { path: "a.org", line: 3 });
  assertEquals(await notebook.open("a.org"), { path: "a.org", line: 1 });
});
