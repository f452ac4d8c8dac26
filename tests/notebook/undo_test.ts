import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const DONE = "- [x] Tea ✅ 2026-03-10\n";

function historyFiles(box: Sandbox) {
  const top = `${box.env.XDG_STATE_HOME}/daybook/history`;
  const [{ name }] = Deno.readDirSync(top);
  return [...Deno.readDirSync(`${top}/${name}`)].map((file) => `${top}/${name}/${file.name}`)
    .sort();
}

Deno.test("undo goes back step by step, and then says that it cannot", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n- [ ] Jam\n" });
  await box.ok("done tea");
  await box.ok("cancel jam");
  assertEquals((await box.rows("history")).map(({ label }) => label), ["cancel Jam", "done Tea"]);
  await box.ok("undo");
  assertEquals(box.read("a.md"), `${DONE}- [ ] Jam\n`);
  await box.ok("undo");
  assertEquals(box.read("a.md"), "- [ ] Tea\n- [ ] Jam\n");
  assertEquals((await box.run("undo")).code, 1);
});

Deno.test("undo keeps what was typed later, and line ends that were converted since", async () => {
  using box = sandbox({ "a.md": "# Shop\n- [ ] Tea\n" });
  await box.ok("done tea");
  box.write({ "a.md": `New top\n\n# Shop\n${DONE}- [ ] Typed\n`.replaceAll("\n", "\r\n") });
  await box.ok("undo");
  assertEquals(box.read("a.md"), "New top\r\n\r\n# Shop\r\n- [ ] Tea\r\n- [ ] Typed\r\n");
});

Deno.test("undo refuses to overwrite a later change to its lines, until the step is forgotten", async () => {
  using box = sandbox({ "a.md": "# Shop\n- [ ] Tea\n", "b.md": "- [ ] Jam\n" });
  await box.ok("done jam");
  await box.ok("done tea");
  const typed = box.read("a.md").replace("Tea", "Green tea");
  box.write({ "a.md": typed });
  const { code, stderr } = await box.run("undo");
  assertEquals([code, box.read("a.md")], [1, typed]);
  assertStringIncludes(stderr, "a.md:2: error");
  await box.ok("undo --forget");
  await box.ok("undo");
  assertEquals([box.read("a.md"), box.read("b.md")], [typed, "- [ ] Jam\n"]);
});

Deno.test("undo removes a new file and its folders, but never one that was typed in", async () => {
  using box = sandbox();
  await box.ok("journal");
  await box.ok("undo");
  assertEquals(box.exists("journal"), false);
  const path = (await box.ok("journal")).trim();
  box.write({ [path]: `${box.read(path)}Dear diary\n` });
  assertEquals((await box.run("undo")).code, 1);
  assertStringIncludes(box.read(path), "Dear diary");
});

Deno.test("a dry run of undo changes neither notes nor history", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n" });
  await box.ok("done tea");
  assertStringIncludes(await box.ok("undo --dry-run"), "+- [ ] Tea");
  assertEquals([box.read("a.md"), (await box.rows("history")).length], [DONE, 1]);
});

Deno.test("the history is private and bounded", async () => {
  using box = sandbox({ "a.org": "* TODO Tea\n" });
  const notebook = await box.open();
  for (let i = 0; i < 203; i++) await notebook.rename("a.org:1", `Tea ${i}`);
  const files = historyFiles(box);
  assertEquals(files.length, 200);
  assertEquals(Deno.statSync(files[0]).mode & 0o777, 0o600);
});

Deno.test("history in format 1 can be undone, and a later format is refused", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n" });
  await box.ok("done tea");
  box.write({ "a.md": "- [x] Tea\n" });
  const record = (version: number) =>
    `{"version":${version},"label":"done Tea","time":"2026-03-01T08:00","folders":[],"files":[` +
    `{"real":"${box.dir}/a.md","mode":null,"after":10,` +
    `"before":{"prefix":3,"removed":1,"suffix":6}}]}\n- [x] Tea\n `;
  const [path] = historyFiles(box);
  Deno.writeTextFileSync(path, record(99));
  assertStringIncludes((await box.run("undo")).stderr, "newer daybook");
  Deno.writeTextFileSync(path, record(1));
  await box.ok("undo");
  assertEquals(box.read("a.md"), "- [ ] Tea\n");
});
