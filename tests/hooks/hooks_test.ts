import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { runProgram } from "../support/programs.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

const TASKS = "* TODO Fix login\n:PROPERTIES:\n:ID: login\n:END:\n" +
  "* TODO Deploy\nSCHEDULED: <2026-03-10 Tue +1d>\n* TODO Fix logout\n";
const BAD = "* TODO Odd\nDEADLINE: <2026-02-30 Mon>\n";

/** A repository with one commit. Its PATH has git and a shell, but neither Deno nor daybook. */
async function repository(files: Files = {}) {
  const box = sandbox({ "tasks.org": TASKS, ...files });
  const env = { ...box.env, PATH: "/usr/bin:/bin", GIT_EDITOR: "true", GIT_CONFIG_NOSYSTEM: "1" };
  const tryGit = (...args: string[]) =>
    runProgram("git", args, { cwd: box.dir, env, clearEnv: true });
  const git = async (...args: string[]) => {
    const result = await tryGit(...args);
    assertEquals(result.code, 0, result.stderr);
    return result.stdout + result.stderr;
  };
  box.write({ "../.gitconfig": "[user]\nname = Test\nemail = test@example.invalid\n" });
  await git("init", "-q", "-b", "main");
  await git("add", ".");
  await git("commit", "-qm", "Start");
  const commit = (message: string, ...more: string[]) =>
    git(...more, "commit", "--allow-empty", "-m", message);
  const hook = (path: string, text: string) => {
    box.write({ [path]: text });
    Deno.chmodSync(`${box.dir}/${path}`, 0o755);
  };
  return Object.assign(box, { git, tryGit, commit, hook });
}

Deno.test("pre-commit judges the staged text: errors stop the commit, and warnings do not", async () => {
  const name = `-it's "odd" $(x).org`;
  using box = await repository();
  await box.ok("hooks install");
  box.write({ [name]: BAD });
  await box.git("add", "--", name);
  box.write({ [name]: "* TODO Odd\nDEADLINE: <2026-02-27 Mon>\n" });
  const stopped = await box.tryGit("commit", "-m", "Bad");
  assertEquals(stopped.code, 1);
  assertStringIncludes(stopped.stderr, `${name}:2:`);
  await box.git("add", "--", name);
  box.write({ [name]: BAD });
  assertStringIncludes(await box.commit("Wrong weekday only"), "warning");
});

Deno.test("a trailer closes its task once, also across an amend, a rebase and a pick", async () => {
  using box = await repository();
  await box.ok("hooks install --log");
  await box.commit("Ship 100% {{it}} <2026-03-12>\n\nCloses-Task: id:login\ncloses-task: deploy");
  const closed = box.read("tasks.org");
  assertStringIncludes(closed, "* DONE Fix login");
  assertStringIncludes(closed, "SCHEDULED: <2026-03-11 Wed +1d>");
  const journal = box.read("journal/2026/2026-03-10.md");
  assertStringIncludes(journal, "- Commit in notes: Ship 100% {{it}}");

  await box.git("add", ".");
  await box.git("commit", "--amend", "-m", "Reworded\n\nCloses-Task: deploy");
  await box.git("commit", "--allow-empty", "--no-edit", "--amend");
  await box.ok("hooks run post-commit --log");
  await box.git("rebase", "--force-rebase", "--root", "--ignore-date");
  assertEquals([box.read("tasks.org"), box.read("journal/2026/2026-03-10.md")], [closed, journal]);

  await box.commit("Again\n\nCloses-Task: deploy");
  assertStringIncludes(box.read("tasks.org"), "SCHEDULED: <2026-03-12 Thu +1d>");
});

Deno.test("a trailer is data, and one that names no task, or several, is a warning", async () => {
  using box = await repository({ "../outside.org": TASKS });
  await box.ok("hooks install");
  const refs = ["$(touch ran) `touch ran`", "fix", "--where is:open", "-", "../outside.org:1"];
  const said = await box.commit(`Try\n\n${refs.map((ref) => `Closes-Task: ${ref}`).join("\n")}`);
  for (const ref of refs) assertStringIncludes(said, `warning: Closes-Task: ${ref}:`);
  assertEquals([box.read("tasks.org"), box.read("../outside.org")], [TASKS, TASKS]);
  assertEquals(box.exists("ran"), false);
});

Deno.test("in a code repository the hooks act on the user's notebook, and run no found code", async () => {
  using box = await repository({
    "../own/work.md": "- [ ] Write the parser\n",
    "../config/daybook/config.json": '{"root": "~/own"}',
  });
  await box.ok("hooks install --log");
  await box.commit("Add the parser\n\nCloses-Task: the parser");
  assertEquals(box.read("../own/work.md"), "- [x] Write the parser ✅ 2026-03-10\n");
  assertStringIncludes(box.read("../own/journal/2026/2026-03-10.md"), "Add the parser");
  assertEquals(await box.git("status", "--porcelain"), "");

  box.write({ "daybook.config.ts": 'Deno.writeTextFileSync("ran", "");\nexport default {};\n' });
  await box.commit("More\n\nCloses-Task: id:login");
  assertEquals([box.exists("ran"), box.read("tasks.org").includes("DONE")], [false, true]);
});

Deno.test("earlier hooks keep running under their own name, and uninstall restores them", async () => {
  using box = await repository();
  const earlier = '#!/bin/sh\necho "earlier $(basename "$0")"\n[ ! -e veto ]\n';
  await box.git("config", "core.hooksPath", "my hooks");
  for (const name of ["pre-commit", "post-commit"]) box.hook(`my hooks/${name}`, earlier);
  await box.ok("hooks install");
  const status = await box.rows("hooks install");
  assert(
    status.every((hook) => hook.installed && hook.chained && hook.path.startsWith("my hooks/")),
  );
  const said = await box.commit("Go\n\nCloses-Task: id:login");
  for (const text of ["earlier pre-commit\n", "earlier post-commit\n", "done: Fix login"]) {
    assertStringIncludes(said, text);
  }
  box.write({ veto: "" });
  assertEquals((await box.tryGit("commit", "--allow-empty", "-m", "No")).code, 1);

  await box.ok("hooks uninstall");
  const names = [...Deno.readDirSync(`${box.dir}/my hooks`)].map(({ name }) => name).sort();
  assertEquals([names, box.read("my hooks/pre-commit")], [["post-commit", "pre-commit"], earlier]);
  assert((await box.rows("hooks status")).every((hook) => !hook.installed));
});

Deno.test("each worktree's hooks use its own copy of a notebook in a subfolder", async () => {
  using box = await repository({
    "notes/daybook.config.json": "{}",
    "notes/a.org": "* TODO Tea\n",
  });
  await box.git("worktree", "add", "-q", "../second");
  await box.ok("hooks install", { cwd: "../second/notes" });
  await box.commit("Tea\n\nCloses-Task: tea", "-C", "../second");
  assertStringIncludes(box.read("../second/notes/a.org"), "* DONE Tea");
  assertEquals(box.read("notes/a.org"), "* TODO Tea\n");
  for (const top of [".", "../second"]) {
    box.write({ [`${top}/notes/a.org`]: BAD });
    const { code, stderr } = await box.tryGit("-C", top, "commit", "-am", "Bad");
    assertEquals(code, 1);
    assertStringIncludes(stderr, "a.org:2:");
  }
});

Deno.test("outside a repository, hooks exit 2", async () => {
  using box = sandbox();
  const { code, stderr } = await box.run("hooks install");
  assertEquals(code, 2);
  assertStringIncludes(stderr, "git init");
});

Deno.test("a note behind a git filter is checked as a checkout would write it", async () => {
  using box = await repository({
    "notes/daybook.config.json": "{}",
    ".gitattributes": "notes/*.org filter=packed\n",
  });
  await box.git("config", "filter.packed.clean", "gzip -n");
  await box.git("config", "filter.packed.smudge", "gzip -d");
  await box.ok("hooks install", { cwd: "notes" });
  box.write({ "notes/a.org": TASKS });
  await box.git("add", ".");
  assertEquals((await box.commit("Packed")).includes("a.org:"), false);
  box.write({ "notes/a.org": BAD });
  assertStringIncludes((await box.tryGit("commit", "-am", "Bad")).stderr, "a.org:2:");
});

Deno.test("when daybook's own files have moved, the hooks say so and let the commit through", async () => {
  using box = await repository();
  await box.ok("hooks install");
  for (const name of ["pre-commit", "post-commit"]) {
    const path = `.git/hooks/${name}`;
    box.hook(path, box.read(path).replaceAll("/cli.ts", "/gone/cli.ts"));
  }
  assertStringIncludes(await box.commit("Go"), "Run: daybook hooks install");
});

Deno.test("a hook that is not executable is not installed, until it is installed again", async () => {
  using box = await repository();
  await box.ok("hooks install");
  Deno.chmodSync(`${box.dir}/.git/hooks/pre-commit`, 0o644);
  const installed = async (command) => (await box.rows(command)).map((hook) => hook.installed);
  assertEquals(await installed("hooks status"), [false, true]);
  assertStringIncludes(await box.ok("hooks status"), "not executable");
  assertEquals(await installed("hooks install"), [true, true]);
});

const ENTRY = "journal/2026/2026-03-10.md";

/** With a second repository, `../code`, that has the same hooks. */
async function sharingHooks() {
  const box = await repository({ "../code/README.org": BAD });
  await box.git("config", "--global", "core.hooksPath", `${box.home}/hooks`);
  await box.git("init", "-q", "../code");
  await box.git("-C", "../code", "add", ".");
  return box;
}

Deno.test("shared hooks leave alone a repository that leads to no notebook", async () => {
  using box = await sharingHooks();
  assertStringIncludes((await box.spawn("hooks install --log")).stdout, "folder is shared");
  await box.commit("In the code", "-C", "../code");
  assertEquals(box.exists("../code/journal"), false);

  await box.commit("At home");
  await box.git("worktree", "add", "-q", "../second");
  await box.commit("In a worktree", "-C", "../second");
  assertStringIncludes(box.read(ENTRY), "At home");
  assertStringIncludes(box.read(`../second/${ENTRY}`), "In a worktree");

  box.write({ "../config/daybook/config.json": '{"root": "~/notes"}' });
  await box.commit("With a notebook", "-C", "../code");
  assertStringIncludes(box.read(ENTRY), "With a notebook");
});

Deno.test("shared hooks use the notebook that --dir named, from every repository", async () => {
  using box = await sharingHooks();
  await box.spawn("hooks install --log --dir .");
  box.write({ "../code/README.org": "* About\n" });
  await box.git("-C", "../code", "commit", "-am", "In the code");
  assertEquals(box.exists("../code/journal"), false);
  assertStringIncludes(box.read(ENTRY), "In the code");
});

Deno.test("a repository's own hooks are not shared, and go on working when it moves", async () => {
  using box = await repository();
  assertEquals((await box.rows("hooks install --log")).map((hook) => hook.shared), [false, false]);
  Deno.renameSync(box.dir, `${box.home}/moved`);
  Deno.mkdirSync(box.dir);
  await box.commit("Moved", "-C", "../moved");
  assertStringIncludes(box.read(`../moved/${ENTRY}`), "Moved");
});

Deno.test("a trailer leads no write through a link out of the notebook", async () => {
  using box = await repository({ "../outside.org": TASKS });
  Deno.symlinkSync("../outside.org", `${box.dir}/link.org`);
  await box.ok("hooks install");
  const said = await box.commit("Try\n\nCloses-Task: link.org:1\nCloses-Task: tasks.org:1");
  assertEquals(box.read("../outside.org"), TASKS);
  assertStringIncludes(said, "outside the notebook");
  assertStringIncludes(box.read("tasks.org"), "* DONE Fix login");
});
