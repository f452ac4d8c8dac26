import { Reporter } from "../../lib/cli/reporter.ts";
import { wrapCells } from "../../lib/render/text/cells.ts";
import { displayWidth } from "../../lib/text/width.ts";
import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const ENTRY = "journal/2026/2026-03-10.md";
const TITLE = "Ask the harbour office about a winter berth";
const FILES = {
  [ENTRY]: `# Tuesday\n- [ ] ${TITLE} #boat 📅 2026-03-08\n- [ ] Bail ⏳ 2026-03-10\n`,
  "boat/papers and plans/refit.org":
    `* TODO 港の事務所に電話して来週の係留場所を予約してから船を見に行く
SCHEDULED: <2026-03-10 Tue .+1d>
:PROPERTIES:
:STYLE: habit
:END:
CLOCK: [2026-03-09 Mon 09:00]--[2026-03-09 Mon 10:00] =>  1:00
* TODO Read [[https://example.com/tides/2026/march/the-whole-table][the tide table]]
See [[file:../../a note that is not there, and has a name of very many words in it.org]].\n`,
};

Deno.test("at 80 columns a title is whole, and each ref names its item", async () => {
  using box = sandbox(FILES);
  for (const view of ["agenda", "list", "timeline", "outline", "dashboard"]) {
    const text = await box.ok(view, { columns: 80 });
    assertStringIncludes(text, TITLE);
    const refs = text.match(/\S*2026-03-10\.md:2\S*/g);
    for (const ref of refs) assertEquals((await box.rows(["show", ref]))[0].title, TITLE);
  }
});

Deno.test("what an edit did is wrapped between words, and its ref stays whole", async () => {
  const edit = ["schedule", "tide table", "friday"];
  using box = sandbox(FILES);
  using piped = sandbox(FILES);
  const [line, ...others] = (await piped.ok(edit)).trimEnd().split("\n");
  const lines = (await box.ok(edit, { columns: 80 })).trimEnd().split("\n");
  assertEquals([others, lines.filter((line) => displayWidth(line) > 80)], [[], []]);
  assertEquals(lines.join(" ").split(/ +/), line.split(/ +/));
  assertStringIncludes(lines.at(-1), "boat/papers and plans/refit.org:7@");
});

Deno.test("every view fits a terminal of any width that has room for a ref", async () => {
  using box = sandbox(FILES);
  await box.ok(["rename", "Bail", `Bail ${"and bail ".repeat(9)}`]);
  const views = [
    "agenda day",
    "list --group tag",
    "habits",
    "dashboard",
    "clock report",
    "outline",
  ];
  for (const columns of [58, 80, 160]) {
    for (const view of [...views, "show harbour", "links", "history"]) {
      const text = await box.ok(view, { columns });
      for (const line of text.split("\n")) {
        assert(displayWidth(line) <= columns, `${view}: ${line}`);
      }
    }
  }
});

Deno.test("a terminal shows a link's text, and a pipe the whole title on one line", async () => {
  using box = sandbox(FILES);
  assertStringIncludes(await box.ok("list tide", { columns: 80 }), "TODO  Read the tide table  ");
  const piped = await box.ok("list");
  assertStringIncludes(piped, "the-whole-table][the tide table]]");
  assertEquals(piped.trimEnd().split("\n").length, 4);
});

Deno.test("wrapping keeps every character but blanks, within the width", async () => {
  const text = fc.array(fc.constantFrom("a", "word", " ", "  ", "語", "。", "e\u0301", "👩‍👩‍👧"))
    .map((parts) => parts.join(""));
  const property = fc.property(fc.array(text), fc.integer({ min: 2, max: 30 }), (texts, width) => {
    const lines = wrapCells(texts.map((text) => ({ text, role: "title" })), width)
      .map((row) => row.map((cell) => cell.text).join(""));
    assertEquals(lines.join("").replaceAll(" ", ""), texts.join("").replaceAll(" ", ""));
    assert(lines.every((line) => displayWidth(line) <= width));
  });
  await fc.assert(property, runs(200));
});

Deno.test("on a terminal, a warning that check would not list is never left out", () => {
  let shown = "";
  const reporter = new Reporter({ terminal: { stderr: true }, stderr: (text) => shown += text });
  for (const rule of [...Array(4).fill("bad-clock"), "handler-failed", "undeclared-keyword"]) {
    reporter.warn({ rule, message: rule, remedy: "" });
  }
  reporter.finish();
  assertEquals(shown.match(/(?<=warning: ).*|\d more/g), [
    "handler-failed",
    "undeclared-keyword",
    "bad-clock",
    "bad-clock",
    "2 more",
  ]);
});

Deno.test("on a terminal, a problem's line is cut so that the carets stay under its place", async () => {
  using box = sandbox({ "a.md": `- [ ] ${"港".repeat(50)} 📅 2026-02-30 #boat #winter\n` });
  const [, line, carets] = (await box.run("check", { columns: 80 })).stdout.split("\n");
  assert(displayWidth(line) <= 80, line);
  assertEquals(displayWidth(line.split("2026-02-30")[0]), carets.indexOf("^"));
});

Deno.test("one long title does not push every ref to the edge of a wide screen", async () => {
  using box = sandbox({ "a.md": `${"- [ ] Tea\n".repeat(30)}- [ ] ${"long ".repeat(40)}\n` });
  const [first] = (await box.ok("list", { columns: 160 })).split("\n");
  assert(/^TODO {2}Tea {2,3}a\.md:1@\w{4}$/.test(first), first);
});
