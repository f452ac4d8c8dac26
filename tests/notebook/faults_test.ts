/** Writes while an editor saves, a signal arrives or the disk misbehaves. */
import { main } from "../../lib/cli/main.ts";
import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { patch } from "../support/patch.ts";
import { CLI, type Sandbox, sandbox } from "../support/sandbox.ts";

const OPEN = { "a.md": "- [ ] Figs\n", "b.md": "- [ ] Plums\n", "c.md": "- [ ] Pears\n" };
const done = (text: string) => text.replace("[ ]", "[x]").replace("\n", " ✅ 2026-03-10\n");
const DONE = Object.fromEntries(Object.entries(OPEN).map(([name, text]) => [name, done(text)]));

/** Hidden files too. */
function filesOf(box: Sandbox) {
  return Object.fromEntries(
    [...Deno.readDirSync(box.dir)].map(({ name }) => [name, box.read(name)]),
  );
}

/** Calls `save` once, just after a file has been replaced. */
function afterRenameOf(name: string, save: () => void) {
  let saved = false;
  return patch(Deno, "renameSync", (real, _from, to) => {
    real();
    if (!saved && (saved = to.endsWith(name))) save();
  });
}

Deno.test("a save between two renames stays, and the files before it are put back", async () => {
  using box = sandbox(OPEN);
  using _ = afterRenameOf("a.md", () => box.write({ "c.md": "Saved\n" }));
  const { code, stderr } = await box.run("done a.md:1 b.md:1 c.md:1");
  assertEquals([code, filesOf(box)], [1, { ...OPEN, "c.md": "Saved\n" }]);
  assertStringIncludes(stderr, "c.md: error: Another program changed the file");
  assertEquals(await box.rows("history"), []);
});

Deno.test("putting back overwrites no save, and undo finishes it", async () => {
  using box = sandbox(OPEN);
  const saved = { "b.md": `${DONE["b.md"]}- [ ] Quinces\n`, "c.md": "Saved\n" };
  using _ = afterRenameOf("b.md", () => box.write(saved));
  const { code, stderr } = await box.run("done a.md:1 b.md:1 c.md:1");
  assertEquals([code, filesOf(box)], [1, { ...OPEN, ...saved }]);
  assertStringIncludes(stderr, "b.md could not be put back");
  await box.ok("undo");
  assertEquals(filesOf(box), { ...OPEN, ...saved, "b.md": "- [ ] Plums\n- [ ] Quinces\n" });
});

Deno.test("a moved task stays at its destination when its source cannot be put back", async () => {
  using box = sandbox(OPEN);
  using _ = afterRenameOf("b.md", () => box.write({ "b.md": "Saved\n", "c.md": "Saved\n" }));
  assertEquals((await box.run("refile b.md:1 c.md:1 a.md")).code, 1);
  assertStringIncludes(box.read("a.md"), "Plums");
});

/** Runs the command line, which sends itself a signal once it has replaced the first note. */
async function signalled(box: Sandbox, signal: Deno.Signal, launcher: string[] = []) {
  box.write({
    "../signal.ts": `
      const rename = Deno.renameSync;
      Deno.renameSync = (from, to) => {
        rename(from, to);
        if (!to.endsWith("a.md")) return;
        Deno.kill(Deno.pid, "${signal}");
        // Stands in for the rest of a long write.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      };
      await import(${JSON.stringify(CLI)});`,
  });
  const [program, ...args] = [...launcher, Deno.execPath(), "run", "-A", "../signal.ts"];
  const output = await new Deno.Command(program, {
    args: [...args, "done", "a.md:1", "b.md:1", "c.md:1"],
    cwd: box.dir,
    env: box.env,
  }).output();
  return { signal: output.signal, stderr: new TextDecoder().decode(output.stderr) };
}

for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  Deno.test(`${name} waits until the write is whole, and then ends the command`, async () => {
    using box = sandbox(OPEN);
    // A runner in the background may have inherited a signal as ignored.
    const launcher = Deno.build.os === "linux" ? ["env", "--default-signal"] : [];
    const { signal, stderr } = await signalled(box, name, launcher);
    assertEquals([filesOf(box), signal], [DONE, name]);
    assertStringIncludes(stderr, "after the notes were written");
  });
}

Deno.test("under nohup a hangup stays ignored", { ignore: Deno.build.os !== "linux" }, async () => {
  using box = sandbox(OPEN);
  assertEquals([(await signalled(box, "SIGHUP", ["nohup"])).signal, filesOf(box)], [null, DONE]);
});

Deno.test("after SIGKILL, undo also removes the step's hidden copies", async () => {
  using box = sandbox(OPEN);
  await signalled(box, "SIGKILL");
  assertEquals(Object.keys(filesOf(box)).length, 5);
  await box.ok("undo");
  assertEquals(filesOf(box), OPEN);
});

Deno.test("the undo record is synced and renamed into place before any note is replaced", async () => {
  using box = sandbox(OPEN);
  const calls: string[] = [];
  using _sync = patch(Deno.FsFile.prototype, "syncSync", (real) => (calls.push("sync"), real()));
  using _rename = patch(Deno, "renameSync", (real, _, to) => {
    calls.push(to.split(".").at(-1));
    real();
  });
  await box.ok("done a.md:1");
  assertEquals(calls, ["sync", "undo", "sync", "sync", "md"]);
});

Deno.test("a disk that cannot sync is written, but a sync that fails stops the write", async () => {
  const outcomes = {
    "Operation not supported (os error 45)": DONE,
    "Invalid argument (os error 22)": DONE,
    "Input/output error (os error 5)": OPEN,
  };
  for (const [message, files] of Object.entries(outcomes)) {
    using box = sandbox(OPEN);
    using _ = patch(Deno.FsFile.prototype, "syncSync", () => {
      throw new Error(message);
    });
    const { code } = await box.run("done --where is:open");
    assertEquals([code, filesOf(box)], [files === DONE ? 0 : 1, files], message);
  }
});

Deno.test("a file whose owner cannot be kept is written, with a warning", async () => {
  using box = sandbox(OPEN);
  using _stat = patch(Deno, "statSync", (real, path) => {
    const info = real();
    return String(path).endsWith("b.md") ? { ...info, uid: info.uid + 1 } : info;
  });
  using _chown = patch(Deno, "chownSync", (_real, _path, uid) => {
    if (uid !== null) throw new Deno.errors.PermissionDenied("Operation not permitted");
  });
  const { code, stderr } = await box.run("done --where is:open");
  assertEquals([code, filesOf(box), stderr.match(/^\S+ warning/gm)], [0, DONE, ["b.md: warning"]]);
  assertStringIncludes(stderr, "owner");
});

Deno.test("a failure to print says whether the notes were written, and how to take that back", async () => {
  using box = sandbox(OPEN);
  async function withFullDisk(...words: string[]) {
    let said = "";
    const code = await main(words, {
      cwd: box.dir,
      terminal: { stdin: false, stdout: false, stderr: false },
      env: (name) => box.env[name],
      columns: () => null,
      stdout() {
        throw new Error("No space left on device (os error 28)");
      },
      stderr: (text) => void (said += text),
      readStdin: () => Promise.resolve(""),
    });
    assertEquals(code, 1);
    return said;
  }
  assert(!(await withFullDisk("done", "a.md:1", "--dry-run")).includes("written"));
  assertStringIncludes(await withFullDisk("done", "a.md:1"), "this error. `daybook undo` takes");
  assertStringIncludes(await withFullDisk("undo"), "this error. `daybook redo` takes");
  assertStringIncludes(await withFullDisk("mv", "a.md", "z.md"), "`daybook undo` takes");
  assertStringIncludes(await withFullDisk("undo"), "`daybook redo` takes");
});

Deno.test("JSON escapes the characters that a terminal acts on, and no others", async () => {
  const title = "Ké\x7f\x85\u202a\u2069\u2070\xa1🙂 end";
  using box = sandbox({ "a.org": `* TODO ${title}\n` });
  for (const format of ["json", "jsonl"]) {
    const json = await box.ok(`list --format ${format}`);
    assertStringIncludes(json, '"Ké\\u007f\\u0085\\u202a\\u2069\u2070\xa1🙂 end"');
    assertEquals([JSON.parse(json)].flat()[0].title, title);
  }
});
