import { assert, assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { block, picked, SETTINGS } from "./support.ts";

const TASKS = {
  "Shop/stock.md": "- [ ] Count jars #shelf #dull 📅 2026-03-12\n- [x] Dust\n",
  "own.md": "- [ ] Nap #later\n",
};

const summary = (rows) => rows.map((row) => `${row.section}: ${row.title}`);

Deno.test("a note's blocks are found wherever Markdown has a fence, and named by their headings", async () => {
  using box = sandbox({
    ...TASKS,
    "Shop/Board.md": block("done") + "# A (2)\n- ~~~ tasks\n  done\n  ~~~\n# A\n" +
      "> [!note]\n>```tasks\n>done\n>```\n\n" + block("done") +
      `%%\n${block()}%%\n\n<!--\n${block()}-->\n\n~~~~\n${block()}~~~~\n\`\`\`tasksx\n\`\`\`\n`,
  });
  assertEquals(
    summary(await box.rows("dashboard Board.md", { cwd: "Shop" })),
    ["Board: Dust", "A (2): Dust", "A: Dust", "A (3): Dust"],
  );
  const { name, file, panels } = await (await box.open()).dashboard("Shop/Board.md");
  assertEquals([name, file, panels.length], ["Board", "Shop/Board.md", 4]);
});

Deno.test("a note without blocks exits 1, and a name that is no note 2", async () => {
  using box = sandbox({ ...TASKS, "a.org": "" });
  const codes = [];
  for (const name of ["own.md", "gone.md", "a.org"]) {
    codes.push((await box.run(["dashboard", name])).code);
  }
  assertEquals(codes, [1, 2, 2]);
});

Deno.test("a block that is never closed runs to the end of its note", async () => {
  using box = sandbox({ ...TASKS, "d.md": `${block("done")}~~~~ tasks\nnot done\nno due date` });
  assertEquals(summary(await box.rows("dashboard d.md")), ["d: Dust", "d (2): Nap"]);
});

Deno.test("a card's date in its board's own format is a field", async () => {
  using box = sandbox({
    "b.md": "---\nkanban-plugin: board\ndate-format: DD.MM.YY\n---\n## Next\n\n" +
      "- [ ] Glaze @{12.03.26}\n- [ ] Fire @{31.02.26}\n",
  });
  assertEquals(await picked(box, "description regex matches /^Glaze$/"), "Glaze");
  assertEquals(await picked(box, "due date is invalid"), "Fire");
});

Deno.test("every format shows a task in each of its groups, but a calendar once", async () => {
  using box = sandbox({ ...TASKS, "d.md": block("has due date", "group by tags") });
  const as = (format) => box.ok(`dashboard d.md --format ${format}`);
  for (const format of ["text", "md", "html"]) {
    assertMatch(await as(format), /#dull[^]*Count jars[^]*#shelf[^]*Count jars/);
  }
  assertMatch(await as("csv"), /^section,group,ref,.*\r\nd,#dull,.*\r\nd,#shelf,.*\r\n$/);
  assertEquals((await as("ics")).match(/SUMMARY/g).length, 1);
  await box.ok("done -", { stdin: await as("jsonl") });
  assertMatch(box.read("Shop/stock.md"), /^- \[x\] Count/);
});

Deno.test("a bad block is reported at its first bad line, and the others are shown", async () => {
  using box = sandbox({ ...TASKS, "d.md": block("done", "<b>", "preset no") + block("done") });
  for (const format of ["text", "md", "html"]) {
    const { code, stdout, stderr } = await box.run(`dashboard d.md --quiet --format ${format}`);
    assertEquals(code, 1);
    assertMatch(stdout, /d\.md:3: Cannot run[^]*Dust/);
    assertEquals(stdout.includes("<b>"), format === "text");
    assertEquals(stderr.match(/.*error.*/g), [
      'd.md:3: error: Cannot run "<b>": it is no instruction',
    ]);
  }
});

Deno.test("the global query, the front matter, presets and placeholders go into a block", async () => {
  const presets = {
    here: "# {{not read}}\npreset this_folder",
    this_folder: "root includes {{query.file.root}}",
  };
  using box = sandbox({
    ...TASKS,
    [SETTINGS]: JSON.stringify({ globalQuery: "tags do not include later", includes: presets }),
    "Shop/d.md": '---\nKind: "#shelf"\nTQ_extra_instructions: |\n  not done\n---\n' + block() +
      block("ignore global query") +
      block("ignore global query", "NOT ({{ preset.here }})") +
      block("tags include {{query.file.property('kind')}}") +
      block("description does not include {{query.file.hasProperty('x')}}", "preset here"),
  });
  assertEquals(summary(await box.rows("dashboard Shop/d.md")), [
    "d: Count jars",
    "d (2): Count jars",
    "d (2): Nap",
    "d (3): Nap",
    "d (4): Count jars",
    "d (5): Count jars",
  ]);
  assertEquals(await picked(box, "not done"), "Count");
  assertEquals((await box.rows("list")).length, 2);
});

Deno.test("an error says what brought the bad instruction in", async () => {
  const doubling = Array.from(
    { length: 40 },
    (_, i) => [`p${i}`, `{{preset.p${i + 1}}}\n`.repeat(2)],
  );
  const presets = {
    a: "preset b",
    b: "{{preset.a}}",
    ...Object.fromEntries(doubling),
    p40: "done",
  };
  const own = (line) => block("ignore global query", line);
  using box = sandbox({
    [SETTINGS]: JSON.stringify({ globalQuery: "oops", presets }),
    "d.md": block() + own("preset a") + own("preset p0") +
      own("id includes {{query.file.property('x')}}"),
    "e.md": "---\nTQ_extra_instructions: |\n  ignore global query\n  hm\n---\n" + block(),
    "f.md": '---\nTQ_extra_instructions: "done\n---\n' + own("done"),
  });
  const errors = async (file) =>
    (await (await box.open()).dashboard(file)).panels.map(({ error }) =>
      `${error.line} ${error.message}`
    );
  const [global, cycle, long, property] = await errors("d.md");
  assertMatch(global, /^1 .*"oops" in the global query/);
  assertMatch(cycle, /^5 .*the preset "a" holds itself/);
  assertMatch(long, /^9 .*more than 100000 characters/);
  assertMatch(property, /^13 .*no property "x"/);
  assertMatch((await errors("e.md"))[0], /^4 .*"hm" in TQ_extra_instructions/);
  assertMatch((await errors("f.md"))[0], /^2 .*cannot be read as YAML/);
});

Deno.test("list narrows before the limit, and leaves the order to the query", async () => {
  using box = sandbox(TASKS);
  const rows = await box.rows("list file:Shop --tasks-query - --limit 2", {
    stdin: "\ufeffgroup by status\r\nlimit 1\r\n",
  });
  assertEquals(rows.map((row) => [row.group, row.title, row.section]), [
    ["Done", "Dust", undefined],
    ["Todo", "Count jars", undefined],
  ]);
  for (const name of ["sort", "group"]) {
    const { code, stderr } = await box.run(`list --tasks-query done --${name} file`);
    assertEquals(code, 2);
    assertStringIncludes(stderr, `${name} by`);
  }
});

Deno.test("a board's archive counts, and agenda.files narrows nothing", async () => {
  using box = sandbox({
    "daybook.config.json": '{"agenda":{"files":["none.md"]}}',
    "b.md":
      "---\nkanban-plugin: board\n---\n## Lane\n\n- [ ] new\n\n***\n\n## Archive\n\n- [ ] old\n",
  });
  assertEquals(await picked(box, "not done"), "new old");
});

const needsPandoc = { ignore: !hasProgram("pandoc") };

Deno.test("export puts a block's results in its place", needsPandoc, async () => {
  const note = "- mine\n" + block("done") +
    "> ```tasks\n> has due date\n> group by root\n> ```\n\n" +
    block("has id") + block("sort by function x");
  using box = sandbox({ ...TASKS, "own.md": "- [x] Nap %%in secret%% <i>\n", "d.md": note });
  const { code, stdout, stderr } = await box.run("export d.md --to html --output -");
  assertEquals(code, 0);
  assertMatch(stderr, /^d\.md:14: warning: .*sort by function/);
  const body = stdout.split("<body>")[1].replaceAll("\n", "");
  assertMatch(body, /<li>mine<\/li><\/ul><ul><li><strong>DONE<\/strong> Nap &lt;i&gt;<\/li>/);
  assertMatch(
    body,
    /<blockquote><p><strong>Shop\/<\/strong><\/p><ul><li>.*Count jars.*<\/blockquote>/,
  );
  assertMatch(body, /<p>Nothing\.<\/p><pre class="tasks"><code>sort by function x/);
  assert(!body.includes("stock.md"));
  assertEquals(box.read("d.md"), note);
});

Deno.test(
  "a site shows the tasks of its own pages, and follows their changes",
  needsPandoc,
  async () => {
    const site = { source: "Shop", output: "out", exclude: ["draft.md"], sitemap: false };
    using box = sandbox({
      ...TASKS,
      "daybook.config.json": JSON.stringify({ publish: { projects: { site } } }),
      "Shop/draft.md": "- [ ] Nap again\n",
      "Shop/index.md": block("not done"),
      "Shop/blank.md": "- [ ] \n",
    });
    await box.ok("publish");
    assertEquals(box.read("out/index.html").match(/TODO|Count jars|Nap/g), ["TODO", "Count jars"]);
    await box.ok("done Shop/stock.md:1");
    await box.ok("publish");
    assertStringIncludes(box.read("out/index.html"), "Nothing.");
  },
);
