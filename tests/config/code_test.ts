import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

const NOTES = { "a.md": "- [ ] Tea\n- [ ] Jam\n" };

async function trusted(files: Files) {
  const box = sandbox({ ...NOTES, ...files });
  await box.ok("trust");
  return box;
}

const withRecipe = (recipe: string) => ({
  "daybook.config.ts": 'import mine from "./mine.ts";\nexport default { recipes: [mine] };\n',
  "mine.ts": recipe,
});

Deno.test("a recipe's command gets its arguments, and is in the help", async () => {
  using box = await trusted(withRecipe(`export default (word = "got") => ({ commands: { echo: {
    summary: "Repeat the arguments",
    run: ({ args, print, today }) => print([word, ...args, today].join(" ")),
  } } });`));
  assertEquals(
    await box.ok("echo a --loud --now 2026-05-01 -- --dir"),
    "got a --loud --dir 2026-05-01\n",
  );
  assertStringIncludes(await box.ok("--help"), "Repeat the arguments");
  assertStringIncludes((await box.run("ecko")).stderr, 'Did you mean "echo"?');
  const rows = await box.rows("config");
  assertEquals(rows.find(({ key }) => key === "commands.echo").source, "mine.ts");
});

const FAULTS: [recipe: string, args: string, code: number, ...shown: string[]][] = [
  ["\nexport default {;", "list", 1, "mine.ts:2", "Cannot load it"],
  ['\n\nthrow new Error("no luck");\nexport default {};', "list", 1, "mine.ts:3", "no luck"],
  ["\nexport default () => 5;", "list", 1, "mine.ts:2", "must give an object"],
  ["export default {\n filtres: {} };", "list", 2, "mine.ts:2", 'Did you mean "filters"'],
  [
    'export default { filters: {\n bad() {\n throw new Error("no luck"); } } };',
    "list @bad",
    1,
    "mine.ts:3",
    '"filters.bad" failed: no luck',
  ],
  ["export default { filters: {\n slow: async () => false } };", "list @slow", 1, "mine.ts:2"],
  [
    "export default { journal: { entries: { day: {\n template: async () => 7 } } } };",
    "journal",
    1,
    "mine.ts:2",
    "must return text, not 7",
  ],
  ['export default { commands: {\n list: { summary: "", run() {} } } };', "tags", 2, "mine.ts:2"],
];

for (const [recipe, args, code, ...shown] of FAULTS) {
  Deno.test(`the recipe ${JSON.stringify(recipe)} is named with its line`, async () => {
    using box = await trusted(withRecipe(recipe));
    const result = await box.run(args);
    assertEquals([result.code, box.exists("journal")], [code, false], result.stderr);
    for (const text of shown) assertStringIncludes(result.stderr, text);
  });
}

Deno.test("two recipes that define one name are both named", async () => {
  using box = await trusted({
    "daybook.config.ts":
      'import a from "./one.ts";\nimport b from "./two.ts";\nexport default { recipes: [a, b] };',
    "one.ts": 'export default { filters: { x: "tea" } };',
    "two.ts": 'export default () => ({ filters: { x: "jam" } });',
  });
  const { code, stderr } = await box.run("list");
  assertEquals(code, 2);
  assertStringIncludes(stderr, 'Two recipes define "filters.x": one.ts and two.ts');
});

Deno.test("a failing handler is reported, the edit stands, and the next handler runs", async () => {
  using box = await trusted({
    "daybook.config.ts": `import mine from "./mine.ts";
      export default { recipes: [mine], on: {
        taskDone: ({ item, notebook }) => notebook.add("After " + item.title, { to: item.file }),
      } };`,
    "mine.ts": 'export default { on: {\n taskDone() { throw new Error("no luck"); } } };',
  });
  const { code, stderr } = await box.run("done tea");
  assertEquals(code, 0);
  assertStringIncludes(stderr, 'mine.ts:2: warning: "on.taskDone" failed: no luck');
  assertEquals(box.read("a.md"), "- [x] Tea ✅ 2026-03-10\n- [ ] Jam\n- [ ] After Tea\n");
  assertEquals((await box.run("done jam --dry-run")).stderr, "");
});

Deno.test("handlers that trigger each other stop with a message", async () => {
  using box = await trusted(withRecipe(`export default { on: {
    taskDone: ({ item, notebook }) => notebook.reopen(item),
    taskReopened: ({ item, notebook }) => notebook.done(item),
  } };`));
  const { code, stderr } = await box.run("done tea");
  assertEquals(code, 0);
  assertStringIncludes(stderr, "keep triggering each other (taskDone → taskReopened");
});

Deno.test("run calls a script, shows the diff of a dry run, and names a failure", async () => {
  using box = sandbox({
    ...NOTES,
    "s.ts": `export default async ({ notebook, args }) => {
      await notebook.done(args[0]);
      if (args[1]) null.x;
    };`,
  });
  assertStringIncludes(await box.ok("run s.ts tea --dry-run"), "+- [x] Tea");
  assertEquals(box.read("a.md"), NOTES["a.md"]);
  const { code, stderr } = await box.run("run s.ts tea --fail");
  assertEquals(code, 1);
  assertStringIncludes(stderr, "s.ts:3:");
});

Deno.test("a missing import and a capture's wrong result are named with their line", async () => {
  using box = sandbox({
    "gone.ts": '// Mine\nimport gone from "./lost.ts";\nexport default gone;\n',
    "odd.ts": 'export default {\n  captures: { it: { file: "a.org", template: () => 7 } },\n};\n',
  });
  assertStringIncludes((await box.run("list --config gone.ts")).stderr, "gone.ts:2:");
  assertStringIncludes((await box.run("capture it --config odd.ts")).stderr, "odd.ts:2:");
});

Deno.test("a failed import is placed and worded alike when Deno colours its errors", async () => {
  using box = sandbox({ "s.ts": '\nimport "./gone.ts";\nexport default () => {};\n' });
  const plain = await box.spawn("run s.ts");
  assertStringIncludes(plain.stderr, "s.ts:2:8: error: Cannot load it");
  assertEquals(await box.spawn("run s.ts", { env: { NO_COLOR: "", FORCE_COLOR: "1" } }), plain);
});
