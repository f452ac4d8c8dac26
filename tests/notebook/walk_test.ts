import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const TASK = "- [ ] Task\n";
const notes = (...names: string[]) => Object.fromEntries(names.map((name) => [name, TASK]));
const config = (settings: unknown) => ({ "daybook.config.json": JSON.stringify(settings) });

async function filesOf(box, options = {}) {
  return await (await box.open({ onWarning() {}, ...options })).files();
}

Deno.test("a notebook holds Markdown and Org files in any letter case, in path order", async () => {
  using box = sandbox(notes("b.ORG", "a/z.mdx", "c.markdown", "d.txt", "md", "e.org_archive"));
  box.write(notes(".hidden.md", ".trash/x.md", "a/node_modules/y.md"));
  assertEquals(await filesOf(box), ["a/z.mdx", "b.ORG", "c.markdown"]);
});

Deno.test("ignore files apply from their folder down, and a deeper one wins", async () => {
  using box = sandbox({
    ...notes(
      "a.md",
      "a.draft.md",
      "top.md",
      "sub/top.md",
      "sub/b.draft.md",
      "old/c.md",
      "x/old.md",
    ),
    ".gitignore": "\ufeff# drafts\r\n*.draft.md\r\n/top.md\r\nold/\r\n",
    "sub/.ignore": "!b.draft.md\n",
  });
  assertEquals(await filesOf(box), ["a.md", "sub/b.draft.md", "sub/top.md", "x/old.md"]);
});

Deno.test("ignore rules with brackets, escapes and stars only", async () => {
  using box = sandbox({
    ...notes("1.md", "a.md", "#x.md", "all/b.md", "all/keep.md"),
    ".gitignore": "[0-9].md\n\\#x.md\n",
    "all/.gitignore": "*\n!keep.md\n",
  });
  assertEquals(await filesOf(box), ["a.md", "all/keep.md"]);
});

Deno.test("files and exclude narrow the notebook", async () => {
  using box = sandbox({
    ...notes("inbox.md", "other.md", "work/a.org", "work/b.md", "work/old/c.org", "home/d.md"),
    ...config({ files: ["inbox.md", "work/**/*.org", "home"], exclude: ["work/old/**"] }),
  });
  assertEquals(await filesOf(box), ["home/d.md", "inbox.md", "work/a.org"]);
});

Deno.test("a files entry that does not exist is an error", async () => {
  using box = sandbox(config({ files: ["wrok"] }));
  const { code, stderr } = await box.run("list");
  assertEquals(code, 2);
  assertStringIncludes(stderr, '"wrok"');
});

Deno.test("a note that links reach counts once, under its own name, and loops end", async () => {
  using box = sandbox(notes("z/real.md"));
  Deno.symlinkSync("z/real.md", `${box.dir}/alias.md`);
  Deno.symlinkSync("z", `${box.dir}/folder`);
  Deno.symlinkSync("..", `${box.dir}/z/up`);
  assertEquals(await filesOf(box), ["z/real.md"]);
  assertEquals(await filesOf(box, { dir: [".", "z", "z/real.md"] }), ["z/real.md"]);
});

Deno.test("a link to a folder elsewhere brings its notes in", async () => {
  using box = sandbox(notes("../elsewhere/a.md"));
  Deno.symlinkSync("../elsewhere", `${box.dir}/shared`);
  assertEquals((await box.rows("list")).map((row) => row.file), ["shared/a.md"]);
});

Deno.test("one bad file hides no other, and each is named", async () => {
  using box = sandbox({ ...notes("good.md"), "photo.md": Uint8Array.of(0x89, 0x50, 0, 0xff, 1) });
  Deno.symlinkSync("nowhere.md", `${box.dir}/broken.md`);
  Deno.symlinkSync("circle.md", `${box.dir}/circle.md`);
  Deno.mkdirSync(`${box.dir}/folder.md`);
  await new Deno.Command("mkfifo", { args: [`${box.dir}/pipe.md`] }).output();
  const { code, stdout, stderr } = await box.run("list --format json");
  assertEquals([code, JSON.parse(stdout).map((row) => row.file)], [0, ["good.md"]]);
  for (const name of ["photo.md", "broken.md", "circle.md"]) {
    assertStringIncludes(stderr, `${name}: warning`);
  }
});

Deno.test("conflict copies are left out by name, with a warning", async () => {
  const copies = [
    "a.sync-conflict-20260101-120000-ABCDEFG.md",
    "a (laptop's conflicted copy 2026-01-01).md",
    "a (Conflicted copy phone 202601011200).md",
    "a_conflict-20260101-120000.md",
  ];
  using box = sandbox(notes("a.md", "conflict resolution.md", ...copies));
  const warned: string[] = [];
  const files = await filesOf(box, { onWarning: ({ file }) => warned.push(file) });
  assertEquals(files, ["a.md", "conflict resolution.md"]);
  assertEquals(warned.sort(), copies.sort());
});

Deno.test("templates hold no items", async () => {
  using box = sandbox({
    ...notes("a.md", "Templates/b.md", "daily template.md", "weekly.md"),
    ".obsidian/templates.json": '{"folder": "/Templates/"}',
    ".obsidian/daily-notes.json": '{"template": "daily template"}',
    ...config({ journal: { entries: { week: { templateFile: "weekly.md" } } } }),
  });
  assertEquals(await filesOf(box), ["a.md"]);
});

Deno.test("refs start at the working directory, and files at the root", async () => {
  using box = sandbox({ ...notes("a.md", "sub/b.md"), ...config({}) });
  const rows = await box.rows("list", { cwd: "sub" });
  assertEquals(rows.map(({ ref, file }) => [ref, file]), [
    ["../a.md:1", "a.md"],
    ["b.md:1", "sub/b.md"],
  ]);
});
