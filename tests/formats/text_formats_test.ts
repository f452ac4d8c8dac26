import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { NOTES, VIEWS } from "./notes.ts";

Deno.test("no format passes on an escape code", async () => {
  using box = sandbox(NOTES);
  for (const format of ["text", "md", "html", "csv", "ics", "quickfix"]) {
    const output = await box.ok(`agenda --format ${format}`);
    assert(output.includes("an event") && !output.includes("\x1b"), format);
  }
});

Deno.test("pasted Markdown makes no task or date, and hides none", async () => {
  using box = sandbox(NOTES);
  for (const view of VIEWS) {
    const text = await box.ok(`${view} --format md`);
    using pasted = sandbox({ "n.md": `${text}\n- [ ] Mine\n` });
    const items = await (await pasted.open()).items("", { all: true });
    const live = items.filter((item) => item.keyword !== null || item.dates.length > 0);
    assertEquals(live.map((item) => item.title), ["Mine"], view);
    assert(!/javascript:|<script/.test(text), view);
  }
  const link = "[the page](https://example.invalid/a_%28b%29)";
  assertStringIncludes(await box.ok("list --format md"), link);
});

Deno.test("CSV is quoted, ends lines in CRLF, and keeps formulas as text", async () => {
  using box = sandbox(NOTES);
  const text = await box.ok("list --format csv");
  assert(text.startsWith("ref,keyword,status,priority,title,") && !/[^\r]\n/.test(text));
  assertStringIncludes(text, ",'=SUM(A1),");
  assertStringIncludes(text, ',"a;b,c ""d""",');
  assertEquals(
    await box.ok("clock report --by day --format csv"),
    "key,minutes,effortMinutes\r\n2026-03-09,30,\r\n",
  );
  assertStringIncludes(
    await box.ok("habits --past 1 --future 0 --format csv"),
    ",1,done,scheduled",
  );
});

Deno.test("quickfix lines start with a place", async () => {
  using box = sandbox(NOTES);
  assertEquals(await box.ok("list sum --format quickfix"), "a.org:5:1: TODO =SUM(A1) (tomorrow)\n");
  for (const view of VIEWS) {
    const lines = (await box.ok(`${view} --format quickfix`)).trimEnd().split("\n");
    assert(lines.every((line) => /^a\.org:\d+:1: ./.test(line)), view);
  }
  assertEquals((await box.run("clock report --by tag --format quickfix")).code, 2);
  assertEquals((await box.run("habits --format ics")).code, 2);
});

Deno.test("quoted titles and a recipe's text add nothing to a note of any dialect", async () => {
  const text = "* TODO Row <2026-03-10 Tue>\nCLOCK: [2026-03-10 Tue 07:00]--[2026-03-10 Tue 08:00]";
  using box = sandbox({
    "a.org": '* State "DONE" from "TODO" [2026-03-10 Tue 08:00]\n',
    "c.ts": `export default {
      dashboards: { d: [{ query: "state:none" }, { run: () => ${JSON.stringify(text)} }] },
      journal: { entries: { day: { path: "day", template: "{{query: state:none}}" } } },
    };`,
  });
  const quoted = await box.ok("dashboard d --format md --config c.ts");
  await box.ok("journal --config c.ts");
  const body = quoted.replace(/^#.*/gm, "") + box.read("day.md");
  using pasted = sandbox({ "n.org": `* TODO Mine\n${body}`, "n.md": `# TODO Mine\n${body}` });
  const rows = await pasted.rows("list --all");
  assertEquals(rows.map((row) => [row.title, row.clockedMinutes]), [["Mine", 0], ["Mine", 0]]);
  assertEquals(await pasted.rows("agenda --log"), []);
});
