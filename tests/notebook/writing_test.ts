import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { patch } from "../support/patch.ts";
import { CLI, sandbox } from "../support/sandbox.ts";

const namesIn = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

Deno.test("20 processes that each finish another task of one file all land", async () => {
  const names = Array.from({ length: 20 }, (_, i) => `chore${String.fromCharCode(97 + i)}`);
  using box = sandbox({ "a.org": names.map((name) => `* TODO ${name}\n`).join("") });
  const results = await Promise.all(names.map((name) => box.spawn(["done", name])));
  assertEquals(results.filter(({ code }) => code !== 0), []);
  const done = names.map((name) => `* DONE ${name}\nCLOSED: [2026-03-10 Tue 09:30]\n`);
  assertEquals(box.read("a.org"), done.join(""));
  assertEquals((await box.rows("history")).length, 20);
});

/** Runs the command line, and has it kill itself at its nth call that touches the disk. */
const KILLER = `
  let left = Number(Deno.env.get("KILL_AT"));
  const trap = (owner, name) => {
    const real = owner[name];
    owner[name] = function (...args) {
      if (--left === 0) Deno.kill(Deno.pid, "SIGKILL");
      // A short write, so that a kill also falls in the middle of a file.
      if (name === "writeSync") args[0] = args[0].subarray(0, Math.max(400, args[0].length >> 1));
      return real.apply(this, args);
    };
  };
  for (const name of ["renameSync", "chmodSync"]) trap(Deno, name);
  for (const name of ["writeSync", "syncSync"]) trap(Deno.FsFile.prototype, name);
  await import(${JSON.stringify(CLI)});
`;

Deno.test("kill -9 at any step of a move leaves whole files, the task somewhere, and no lock", async () => {
  const filler = `* Filler\n${"text\n".repeat(100)}`;
  const old = { "from.org": `* TODO Move me\n${filler}`, "to.org": filler };
  const moved = { "from.org": filler, "to.org": `${filler}* TODO Move me\n` };
  const seen = new Set<string>();
  for (let step = 1, killed = true; killed; step++) {
    using box = sandbox({ ...old, "../killer.ts": KILLER });
    const { signal } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", "../killer.ts", "refile", "from.org:1", "to.org"],
      cwd: box.dir,
      env: { ...box.env, KILL_AT: `${step}` },
    }).output();
    killed = signal === "SIGKILL";
    const state = ["from.org", "to.org"].map((name) =>
      box.read(name) === old[name] ? "old" : box.read(name) === moved[name] ? "new" : "torn"
    );
    seen.add(state.join(" "));
    await box.run("undo");
    assertEquals([box.read("from.org"), box.read("to.org")], Object.values(old));
    await box.ok("refile from.org:1 to.org");
    assertEquals(namesIn(box.dir), ["from.org", "to.org"]);
  }
  assertEquals([...seen], ["old old", "old new", "new new"]);
});

Deno.test("a symlink stays a symlink, and a mode stays", async () => {
  using box = sandbox({ "real/a.md": "- [ ] Tea\n" });
  Deno.chmodSync(`${box.dir}/real/a.md`, 0o660);
  Deno.symlinkSync("real/a.md", `${box.dir}/link.md`);
  await box.ok("done link.md:1");
  assert(Deno.lstatSync(`${box.dir}/link.md`).isSymlink);
  assertEquals(box.read("real/a.md"), "- [x] Tea ✅ 2026-03-10\n");
  assertEquals(Deno.statSync(`${box.dir}/real/a.md`).mode & 0o777, 0o660);
});

Deno.test("a read-only file fails the whole command", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n", "b.md": "- [ ] Jam\n" });
  Deno.chmodSync(`${box.dir}/b.md`, 0o444);
  const { code, stderr } = await box.run("done a.md:1 b.md:1");
  assertEquals([code, box.read("a.md"), namesIn(box.dir)], [1, "- [ ] Tea\n", ["a.md", "b.md"]]);
  assertStringIncludes(stderr, "b.md: error: The file is read-only");
  assertEquals(await box.rows("history"), []);
});

for (
  const [owner, name] of [[Deno.FsFile.prototype, "syncSync"], [Deno, "renameSync"]] as const
) {
  Deno.test(`a full disk at the second file's ${name} leaves every file as it was`, async () => {
    using box = sandbox({ "a.md": "- [ ] Tea\n", "b.md": "- [ ] Jam\n" });
    using _ = patch(owner, name, (real, _from, to) => {
      const isSecond = to ? to.endsWith("b.md") : namesIn(box.dir).length === 4;
      if (isSecond) throw new Error("No space left on device (os error 28)");
      return real();
    });
    const { code, stderr } = await box.run("done a.md:1 b.md:1");
    assertEquals([code, box.read("a.md"), box.read("b.md")], [1, "- [ ] Tea\n", "- [ ] Jam\n"]);
    assertStringIncludes(stderr, "b.md: error: Cannot write it: the disk is full");
    assertEquals(namesIn(box.dir), ["a.md", "b.md"]);
  });
}

Deno.test("when not even the first file can be put back, undo can do it later", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n", "b.md": "- [ ] Jam\n" });
  {
    let calls = 0;
    using _ = patch(Deno, "renameSync", (real, _from, to) => {
      if (to.endsWith(".md") && ++calls > 1) throw new Error("Read-only file system (os error 30)");
      return real();
    });
    assertStringIncludes((await box.run("done a.md:1 b.md:1")).stderr, "daybook undo");
  }
  await box.ok("undo");
  assertEquals([box.read("a.md"), box.read("b.md")], ["- [ ] Tea\n", "- [ ] Jam\n"]);
});

Deno.test("an editor that saves during the write wins", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n" });
  using _ = patch(Deno.FsFile.prototype, "syncSync", () => box.write({ "a.md": "typed\n" }));
  const { code, stderr } = await box.run("done a.md:1");
  assertEquals([code, box.read("a.md"), namesIn(box.dir)], [1, "typed\n", ["a.md"]]);
  assertStringIncludes(stderr, "a.md: error: Another program changed the file");
});

Deno.test("a dry run prints a diff that git applies, and leaves no trace", async () => {
  const texts = ["# Shop\n- [ ] Tea", "\ufeff# Shop\r\n- [ ] Tea\r\n", "# Shop\n- [ ] Tea\r\nEnd"];
  for (const text of texts) {
    using box = sandbox({ "a b.md": text });
    const args = ["done", "a b.md:2", "--dry-run"];
    const diff = await box.ok(args);
    assertEquals([box.read("a b.md"), namesIn(box.home)], [text, ["notes"]]);
    assertStringIncludes(diff, "+++ b/a b.md\t\n");
    assert(!(await box.ok(args, { columns: 80 })).includes("\r"));
    box.write({ "../edit.diff": diff });
    await new Deno.Command("git", { args: ["apply", "../edit.diff"], cwd: box.dir }).output();
    assertEquals(box.read("a b.md"), text.replace("[ ] Tea", "[x] Tea ✅ 2026-03-10"));
  }
});

Deno.test("an edit by FILE:LINE reads no other note", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n", "other.md": "- [ ] Jam\n" });
  const touched: string[] = [];
  const record = (real, path) => (touched.push(String(path)), real());
  using stack = new DisposableStack();
  for (const name of ["readDirSync", "readFileSync", "readTextFileSync", "openSync"]) {
    stack.use(patch(Deno, name, record));
  }
  await box.ok("done a.md:1");
  const inNotes = touched.filter((path) => path.startsWith(box.dir) && !path.endsWith(".tmp"));
  assertEquals([...new Set(inNotes)], [`${box.dir}/a.md`]);
});
