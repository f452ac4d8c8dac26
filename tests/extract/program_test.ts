import { assert, assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const NOTE = [
  "# TODO [#1] Re\u200bwire a|b \\<hall\\>",
  "`CREATED: [2026-03-02]` `DEADLINE: <2026-03-09 Mon>`",
  "`CLOCK: [2026-03-03 08:00]--[2026-03-03 08:45] => 0:45` `CLOCK: <2026-03-04 08:00>`",
  "It's\x1b[1m 'live'",
  "",
].join("\n");
const STRAYS = `# TODO Task\n~~~org-properties\n${"stray\n".repeat(25)}~~~\n`;

Deno.test("a wrong call exits 2 and names the flag or value", async () => {
  using box = sandbox();
  Deno.symlinkSync("elsewhere", `${box.dir}/link`);
  const cases = {
    "notes": "notes",
    "--task": "--tasks",
    "-x": "-x",
    "--tasks --tasks": "--tasks",
    "--tasks=true": "--tasks",
    "--output --tasks": "--output",
    "--format JSON": "JSON",
    "--format": "--format",
    "--output link": "link",
    "--dir=": "--dir",
    "--tz utc": "utc",
    "--tz +03:00": "+03:00",
    "--tasks --tz Moon/Base": "Moon/Base",
    "--date 1899-12-31": "1899-12-31",
    "--to 2026-02-30": "2026-02-30",
    "--week-start mo": "mo",
    "--tasks --week-start mon": "--week-start",
    "--max-tasks 10000001": "--max-tasks",
    "--max-tasks 1e3": "1e3",
    "-vq": "--quiet",
    "--color never --no-color": "--no-color",
    "--holidays 2101": "2101",
    "--holidays 2026 --completions zsh": "--completions",
    "--completions fish --dir .": "--dir",
  };
  for (const [words, named] of Object.entries(cases)) {
    const { code, stdout, stderr } = await box.run(`extract ${words}`);
    assertEquals([code, stdout, stderr.slice(0, 7)], [2, "", "error: "], words);
    assertStringIncludes(stderr, named);
  }
});

Deno.test("--help has examples, and --version names the release that is matched", async () => {
  using box = sandbox();
  assertMatch(await box.ok("extract --tasks -h"), /^Examples\n +daybook extract /m);
  assertMatch(await box.ok("extract -V"), /^markdown-org-extract 0\.19\.0 /);
  assertEquals(JSON.parse(await box.ok("extract --holidays=2025 -q")).length, 15);
});

Deno.test("Markdown escapes headings alone", async () => {
  using box = sandbox({ "a.md": NOTE });
  assertEquals((await box.ok("extract --tasks --format md")).split("\n"), [
    "# Tasks",
    "",
    "## Rewire a\\|b \\<hall\\>",
    "**File:** `a.md:1`",
    "**Type:** TODO",
    "**Priority:** 1",
    "**Created:** `CREATED: [2026-03-02]`",
    "**Time:** `DEADLINE: <2026-03-09 Mon>`",
    "**Total Time:** 0:45",
    "",
    "**Clock:**",
    "- `2026-03-03 08:00` → `2026-03-03 08:45` (0:45)",
    "- `2026-03-04 08:00` (active)",
    "",
    "It's\x1b[1m 'live'",
    "",
    "",
  ]);
  assert(!(await box.ok("extract --format md", { columns: 80 })).includes("\x1b"));
});

Deno.test("HTML escapes every value, and an agenda has no clocks", async () => {
  using box = sandbox({ "a&b.md": NOTE });
  assertEquals((await box.ok("extract --format html")).split("\n"), [
    "<html><body><h1>Agenda</h1>",
    "<h2>2026-03-10</h2>",
    "<h3>Overdue</h3>",
    "<h4>Rewire a|b &lt;hall&gt; (1 days ago)</h4>",
    "<p><strong>File:</strong> a&amp;b.md:1</p>",
    "<p><strong>Type:</strong> TODO</p>",
    "<p><strong>Priority:</strong> 1</p>",
    "<p><strong>Time:</strong> DEADLINE: &lt;2026-03-09 Mon&gt;</p>",
    "<p>It&#39;s[1m &#39;live&#39;</p>",
    "</body></html>",
    "",
  ]);
});

Deno.test("JSON is indented by two, and sorts numeric property keys as text", async () => {
  using box = sandbox({ "a.md": NOTE });
  const week = await box.ok("extract --agenda week");
  assertEquals(week, `${JSON.stringify(JSON.parse(week), null, 2)}\n`);
  box.write({ "a.md": "# TODO Task\n~~~org-properties\na: 1\n9: 2\n10: 3\nB: 4\n~~~\n" });
  assertMatch(await box.ok("extract --tasks"), /"10": "3",\s+"9": "2",\s+"B": "4",\s+"a": "1"/);
});

Deno.test("--output overwrites a file, but not after a wrong call, and failing is 74", async () => {
  using box = sandbox({ "out.json": "an older and longer result", "folder/a.txt": "" });
  assertEquals((await box.run("extract --output out.json --date soon")).code, 2);
  assertEquals(box.read("out.json"), "an older and longer result");
  assertEquals(await box.ok("extract --tasks --output out.json"), "");
  assertEquals(box.read("out.json"), "[]\n");
  assertEquals((await box.run("extract --output folder")).code, 74);
});

Deno.test("each kind of warning is printed twenty times, at the level that is asked for", async () => {
  using box = sandbox({ "a.md": STRAYS });
  const stderr = async (flags: string, env = {}) =>
    (await box.run(`extract ${flags}`, { env })).stderr;
  assertEquals((await stderr("")).match(/"stray"/g)!.length, 20);
  assertStringIncludes(await stderr(""), "5 more");
  assertEquals(await stderr("-q"), "");
  assertStringIncludes(await stderr("-v -v"), "debug: Reading a.md");
  assertEquals(await stderr("-vvv", { RUST_LOG: "error" }), "");
  assertStringIncludes(await stderr("-q", { RUST_LOG: "off,markdown_org_extract=info" }), "info:");
});

Deno.test("colour follows the flags, then NO_COLOR, then CLICOLOR_FORCE", async () => {
  using box = sandbox({ "a.md": STRAYS });
  const coloured = async (flags: string, env = {}) =>
    (await box.run(`extract ${flags}`, { env })).stderr.includes("\x1b[");
  assert(await coloured("--color always"));
  assert(!await coloured("", { CLICOLOR_FORCE: "1" }));
  delete box.env.NO_COLOR;
  assert(await coloured("", { CLICOLOR_FORCE: "1", CLICOLOR: "0" }));
  assert(!await coloured("", { CLICOLOR_FORCE: "0" }));
  assert(!await coloured("--no-color", { CLICOLOR_FORCE: "1" }));
});

Deno.test("every shell's script offers the flags and their values", async () => {
  using box = sandbox();
  for (const shell of ["bash", "zsh", "fish", "elvish", "powershell"]) {
    const script = await box.ok(`extract --completions ${shell}`);
    for (const word of ["tasks-include-done", "month-grid"]) assertStringIncludes(script, word);
  }
  const typing =
    "COMP_WORDS=(x --agenda mo) COMP_CWORD=2; _markdown_org_extract; echo ${COMPREPLY[@]}";
  const args = ["-c", await box.ok("extract --completions bash") + typing];
  const { stdout } = await new Deno.Command("bash", { args }).output();
  assertEquals(new TextDecoder().decode(stdout), "month month-grid\n");
});

Deno.test("SIGTERM during the scan exits 130 and writes nothing", async () => {
  // More lines on stderr than a pipe holds keep the scan going until they are read.
  const name = "n".repeat(200);
  using box = sandbox(
    Object.fromEntries(Array.from({ length: 1500 }, (_, i) => [`${name}${i}.md`, ""])),
  );
  const child = box.start("extract -vv --output out.json");
  const reader = child.stderr.getReader();
  await reader.read();
  child.kill("SIGTERM");
  reader.releaseLock();
  assertEquals([(await child.output()).code, box.exists("out.json")], [130, false]);
});
