import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, type Sandbox, sandbox } from "../support/sandbox.ts";

const WRONG = "* TODO A\nDEADLINE: <2026-03-12 Mon>\n";
const RIGHT = WRONG.replace("Mon", "Thu");
const IMPOSSIBLE = "- [ ] A 📅 2026-02-30\n";

function git(box: Sandbox, ...args: string[]): string {
  const output = new Deno.Command("git", { args, cwd: box.dir, env: box.env, clearEnv: true })
    .outputSync();
  assertEquals(output.code, 0);
  return new TextDecoder().decode(output.stdout);
}

function staged(files: Files): Sandbox {
  const box = sandbox(files);
  git(box, "init", "-q");
  git(box, "add", ".");
  return box;
}

Deno.test("the staged text counts, not the working copy", async () => {
  using box = staged({ '-a "b".md': IMPOSSIBLE, "c.md": "- [ ] C ⛔ elsewhere [x](gone.md)\n" });
  box.write({ '-a "b".md': "", "c.md": IMPOSSIBLE, "d.md": IMPOSSIBLE });
  const { code, stdout } = await box.run("check --staged --format quickfix");
  assertEquals(code, 1);
  assertEquals(
    stdout,
    '-a "b".md:1:12: error: There is no such date as 2026-02-30 [impossible-date]\n',
  );
  assertEquals(await box.rows("check --staged c.md"), []);
});

Deno.test("what the notebook excludes is skipped, and what lies outside it is not", async () => {
  using box = staged({
    "notes/daybook.config.json": '{ "exclude": ["old/**"] }',
    "notes/old/a.org": WRONG,
    "README.org": WRONG,
  });
  const rows = await box.rows("check --staged", { cwd: "notes" });
  assertEquals(rows.map((row) => row.ref), ["../README.org:2"]);
});

Deno.test("a fix is staged, and never touches a file with unstaged work", async () => {
  using box = staged({ "*.org": WRONG, "b.org": WRONG });
  box.write({ "b.org": `${WRONG}More\n` });
  await box.ok("check --staged --fix --dry-run");
  assertEquals(box.read("*.org"), WRONG);

  const { stdout, stderr } = await box.run("check --staged --fix");
  assertEquals([box.read("*.org"), git(box, "cat-file", "blob", ":*.org")], [RIGHT, RIGHT]);
  assertEquals([box.read("b.org"), git(box, "show", ":b.org")], [`${WRONG}More\n`, WRONG]);
  assertStringIncludes(stdout, "b.org:2:23: warning");
  assertStringIncludes(stderr, "b.org: warning: The file has changes that were not checked");
});

Deno.test("outside a repository --staged is a wrong call", async () => {
  using box = sandbox();
  assertEquals((await box.run("check --staged")).code, 2);
});

Deno.test("a staged note is read with its staged set-up file", async () => {
  using box = staged({
    "a.org": "#+SETUPFILE: words.setup\n* NEXT Tea\n",
    "words.setup": "#+TODO: NEXT | DONE\n",
  });
  box.write({ "words.setup": "#+TODO: TODO | DONE\n" });
  const rules = async (args: string) => (await box.rows(args)).map((row) => row.rule);
  assertEquals([await rules("check --staged"), await rules("check")], [[], ["undeclared-keyword"]]);
});
