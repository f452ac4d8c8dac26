import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const TASK = "# TODO Task\n";

function notes(paths: string): Record<string, string> {
  return Object.fromEntries(paths.split(" ").map((path) => [path, TASK]));
}

async function files(box: Sandbox, flags = ""): Promise<string> {
  const tasks: { file: string }[] = JSON.parse(await box.ok(`extract --tasks ${flags}`));
  return tasks.map((task) => task.file).join(" ");
}

Deno.test("a glob matches the path or the name, and its star crosses folders", async () => {
  using box = sandbox(notes("a.md b-1.txt x/a.md x/y/c.md z/].md"));
  const cases = {
    "a.md": "a.md x/a.md",
    "x/*.md": "x/a.md x/y/c.md",
    "x/**/a.md": "x/a.md",
    "**/y/**": "x/y/c.md",
    "?-[0-9].{txt,md}": "b-1.txt",
    "[!ac].md": "z/].md",
    "[]c].md": "x/y/c.md z/].md",
    "\\].md": "z/].md",
    "*.MD": "",
  };
  for (const [glob, found] of Object.entries(cases)) {
    assertEquals(await files(box, `--glob ${glob}`), found, glob);
  }
  for (const glob of ["", "*.", "[a", "[!]", "{a", "a}", "[z-a]", "a\\"]) {
    assertEquals((await box.run(["extract", "--glob", glob])).code, 2, glob);
  }
});

Deno.test("inside a repository all of git's excludes apply, and .ignore outranks them", async () => {
  using box = sandbox({
    ...notes("a.md mine.md local.md out/b.md out/local.md kept/c.md sub/d.md sub/e.tmp.md"),
    ".git/info/exclude": "local.md\n",
    ".gitignore": "out/\nkept/\n*.tmp.md\n",
    ".ignore": "!kept/\n",
    "../config/git/ignore": "mine.md\n",
  });
  assertEquals(await files(box), "a.md kept/c.md sub/d.md");
  assertEquals(await files(box, "--dir sub"), "d.md");
  assertEquals(await files(box, "--dir out"), "b.md");
  box.write({ "../.gitconfig": "[core]\n\texcludesFile = ~/skip\n", "../skip": "a.md\n" });
  assertEquals(await files(box), "kept/c.md mine.md sub/d.md");
});

Deno.test("symlinks are skipped, unless --dir names one", async () => {
  using box = sandbox(notes("real/a.md"));
  Deno.symlinkSync("real", `${box.dir}/link`);
  Deno.symlinkSync("real/a.md", `${box.dir}/b.md`);
  assertEquals(await files(box), "real/a.md");
  assertEquals(JSON.parse(await box.ok("extract --tasks --dir link --dir real")), [
    {
      file: "a.md",
      root: `${box.dir}/real`,
      line: 1,
      heading: "Task",
      content: "",
      task_type: "TODO",
    },
  ]);
});

Deno.test("files that are not UTF-8 or are too large are skipped with a warning", async () => {
  using box = sandbox({
    "bom.md": "\ufeff# TODO Task\r\n`<2026-03-10>`",
    "latin.md": new Uint8Array([...new TextEncoder().encode(TASK), 0xe9]),
    "huge.md": TASK,
  });
  Deno.truncateSync(`${box.dir}/huge.md`, 10 * 2 ** 20 + 1);
  const { code, stdout, stderr } = await box.run("extract --tasks");
  assertEquals([code, JSON.parse(stdout).length], [0, 1]);
  assertEquals(JSON.parse(stdout)[0].timestamp, "<2026-03-10>");
  assertStringIncludes(stderr, "latin.md: The file is not UTF-8");
  assertStringIncludes(stderr, "Skipped 1 file larger than 10 MiB");
});

Deno.test("--max-tasks counts entries of any state in the order of paths", async () => {
  using box = sandbox({ "b.md": "# TODO [#A] Late\n", "a/z.md": "# DONE Old\n# TODO Early\n" });
  assertEquals(await files(box, "--max-tasks 2"), "a/z.md");
  assertStringIncludes((await box.run("extract --max-tasks 2")).stderr, "--max-tasks");
  assertEquals((await box.run("extract --max-tasks 3")).stderr, "");
});
