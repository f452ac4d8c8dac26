import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";
import { graph, lines } from "./support.ts";

const PAGE = { "pages/a.md": "- TODO Mow\n" };

async function listed(files: Files, args = "", cwd?: string): Promise<string[]> {
  using box = sandbox(files);
  return (await box.rows(`list ${args}`, { cwd })).map(({ file }) => file).sort();
}

Deno.test("a graph is found from inside it, as the last choice", async () => {
  assertEquals(await listed({ ...graph(), ...PAGE }, "", "pages"), ["pages/a.md"]);
  assertEquals(await listed({ ...graph(), ...PAGE }, "--dir pages"), ["a.md"]);
  const inner = { "g/logseq/config.edn": "{}", "g/a.md": "- TODO Mow\n" };
  assertEquals(await listed(inner), []);
  assertEquals(await listed({ ...inner, "daybook.config.json": "{}" }, "", "g"), []);
  using box = sandbox({ ...inner, "other/b.md": "- [ ] Rake\n" });
  const rows = await box.rows("list", { cwd: "g", env: { DAYBOOK_DIR: `${box.dir}/other` } });
  assertEquals(rows.map(({ title }) => title), ["Rake"]);
});

Deno.test("the setting logseq decides, whatever the folder holds", async () => {
  const setting = (logseq: boolean) => JSON.stringify({ logseq });
  assertEquals(await listed({ ...PAGE, "daybook.config.json": setting(true) }), ["pages/a.md"]);
  assertEquals(await listed({ ...graph(), ...PAGE, "daybook.config.json": setting(false) }), []);
  const own = {
    ...graph(),
    "pages/a.md": "- [ ] Box\n",
    "../config/daybook/config.json": setting(false),
  };
  assertEquals(await listed(own, "", "pages"), ["a.md"]);
  using box = sandbox(PAGE);
  const { code, stderr } = await box.run("add Weed --dialect logseq");
  assertEquals(code, 1);
  assertStringIncludes(stderr, 'Set "logseq" to true');
});

Deno.test("hidden paths are beginnings, and no patterns", async () => {
  const names = [
    "drafts/a",
    "drafts2",
    "p/drafts",
    "p/x/a",
    "p/xy",
    "p/[a]",
    "p/a",
    "logseq/bak/a",
  ];
  const files = {
    ...graph(':hidden ["drafts" "/p/x/" "p/[a]" "*" "" 7]'),
    ...Object.fromEntries(names.map((name) => [`${name}.md`, "- TODO Mow\n"])),
  };
  assertEquals(await listed(files), ["p/a.md", "p/drafts.md", "p/xy.md"]);
  assertEquals(await listed(files, "--dir p"), ["a.md", "drafts.md", "xy.md"]);
});

Deno.test("config.edn is read as EDN, and only its outermost keys count", async () => {
  const settings = String.raw`
    :q [(fn [r] (map #(get % :a \}) @r)) '?x ^:meta y #"\"[" #inst "2026" ##Inf #{"}"}], ; ]
    #_ #_ :journals-directory "a" :nested {:journals-directory "b"}
    :journals-directory #_ [1] "d\u0061ys"`;
  using box = sandbox(graph(settings));
  assertEquals(await box.run("journal --path"), {
    code: 0,
    stdout: "days/2026_03_10.md\n",
    stderr: "",
  });
  for (const broken of ['{:hidden ["pages"]', '{:hidden "pages}', "{:hidden}", "{:a ]}", "[]"]) {
    box.write({ "logseq/config.edn": broken, ...PAGE });
    const { code, stdout, stderr } = await box.run("list");
    assertEquals(code, 0);
    assertStringIncludes(stdout, "Mow");
    assertStringIncludes(stderr, "logseq/config.edn:1:");
    assertStringIncludes(stderr, "Logseq's defaults are used");
  }
});

Deno.test("Org pages have Logseq's markers beside their own keywords", async () => {
  const text = lines("#+TODO: IDEA | WAIT", "* IDEA A", "* WAIT B", "* NOW C", "* CANCELED D");
  using box = sandbox({ ...graph(), "a.org": text, "b.md": "## NOW E\n" });
  await box.ok("done a.org:4");
  const rows = await box.rows("list --all --sort title");
  assertEquals(rows.map(({ keyword, status }) => `${keyword} ${status}`), [
    "IDEA open",
    "WAIT done",
    "DONE done",
    "CANCELED cancelled",
    "null none",
  ]);
});

Deno.test("the graph names a day's entry, unless something else does", async () => {
  const settings = (config: object) => ({ "daybook.config.json": JSON.stringify(config) });
  const named = graph(':journal/file-name-format "EEEE do MMMM yyyy" :preferred-format "Org"');
  const cases: [Files, string, string?][] = [
    [{ ...named, ...settings({ locale: "de" }) }, "journals/Tuesday 10th March 2026.org"],
    [{ ...graph(), "journals/2026_03_10.org": "" }, "journals/2026_03_10.org"],
    [graph(), "journal/2026/2026-W11.md", "week"],
    [{ ...graph(), "journal/2026/2026-W11.md": "" }, "journals/2026_03_10.md"],
    [{ ...graph(), "journal/2025/2025-01-05.md": "" }, "journal/2026/2026-03-10.md"],
    [{ ...graph(), ".obsidian/daily-notes.json": '{"folder":"d"}' }, "d/2026-03-10.md"],
    [
      { ...graph(), ...settings({ journal: { preset: "daily-notes.nvim" } }) },
      "daily/2026-03-10.md",
    ],
  ];
  for (const [files, path, type = ""] of cases) {
    using box = sandbox(files);
    assertEquals(await box.ok(`journal ${type} --path`), `${path}\n`);
  }
});

Deno.test("a new entry is a filled copy of the graph's template", async () => {
  using box = sandbox({
    ...graph(':default-templates {:journals "Day"} :journal/page-title-format "E, dd.MM.yyyy"'),
    "pages/forms.md": lines(
      "- Forms",
      "\t- <%today%> at <% time %>, 100%d {{query (todo now)}}",
      "\t  template:: day",
      "\t  mood:: ",
      "\t\t- TODO <% Tomorrow %> <% current page %> <% in 3 days %> <% nonsense %>",
      "\t\t  id:: 1",
      "\t- Not this",
    ),
  });
  await box.ok("journal 2026-04-01");
  assertEquals(
    box.read("journals/2026_04_01.md"),
    lines(
      "- [[Wed, 01.04.2026]] at 09:30, 100%d {{query (todo now)}}",
      "  mood:: ",
      "\t- TODO [[Thu, 02.04.2026]] [[Wed, 01.04.2026]] [[Sat, 04.04.2026]] <% nonsense %>",
    ),
  );
  box.write(graph(':default-templates {:journals "gone"}'));
  assertStringIncludes((await box.run("journal")).stderr, 'no template "gone"');
  assertEquals(box.read("journals/2026_03_10.md"), "");
});

Deno.test("an Org graph has its template in Org", async () => {
  using box = sandbox({
    ...graph(':default-templates {:journals "day"} :preferred-format :org'),
    "pages/forms.org": "* Forms\n** <% today %>\n:PROPERTIES:\n:template: day\n:END:\n*** Plans\n",
  });
  await box.ok("journal");
  assertEquals(box.read("journals/2026_03_10.org"), "* [[Mar 10th, 2026]]\n** Plans\n");
});

Deno.test("--carry moves open blocks, and --append adds one", async () => {
  const task = "- LATER Oil the gate\n  k:: v\n\t- hinge\n";
  using box = sandbox({ ...graph(), "journals/2026_03_06.md": `- DONE Mow\n${task}` });
  await box.ok("journal --carry");
  await box.ok(["journal", "--append", "Rain\nall day"]);
  assertEquals(box.read("journals/2026_03_06.md"), "- DONE Mow\n");
  assertEquals(box.read("journals/2026_03_10.md"), `${task}- Rain\n  all day\n`);
});
