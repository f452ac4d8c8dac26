import { fieldOf, typed } from "../../lib/tui/field.ts";
import { decodeKeys } from "../../lib/tui/keys.ts";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { openUi } from "./driver.ts";

const [LEFT, RIGHT, DOWN, HOME, END, DELETE] = ["D", "C", "B", "H", "F", "3~"].map((s) =>
  `\x1b[${s}`
);
const THREE = "- [ ] Tea ⏳ 2026-03-10\n- [ ] Jam ⏳ 2026-03-10\n- [ ] Oil ⏳ 2026-03-11\n";

Deno.test("a prompt edits its line, a whole character at a time", () => {
  const cases = [
    [`${LEFT}${LEFT}\x7f`, "one tw|👩‍👩‍👧e\u0301"],
    [`${HOME}${RIGHT}${DELETE}`, "o|e two👩‍👩‍👧e\u0301"],
    [`${HOME}${LEFT}\x7f${END}${RIGHT}${DELETE}`, "one two👩‍👩‍👧e\u0301|"],
    [`${LEFT}\x17`, "one |e\u0301"],
    [`\x1bb\x15`, "|two👩‍👩‍👧e\u0301"],
    [`\x01\x1b[1;5C\x0b`, "one|"],
    [`${HOME}\x1b[200~a\n\tb\x07\x1b[201~`, "a b|one two👩‍👩‍👧e\u0301"],
  ];
  for (const [input, wanted] of cases) {
    const { before, after } = decodeKeys(input).keys.reduce(typed, fieldOf("one two👩‍👩‍👧e\u0301"));
    assertEquals(`${before}|${after}`, wanted);
  }
});

Deno.test("the filter and the typed date are edited as lines too", async () => {
  using box = sandbox({ "a.md": THREE });
  const ui = await openUi(box);
  await ui.type(`/am${HOME}j\r`);
  assertEquals(ui.cursor(), "TODO Jam");
  await ui.type(`s2 march${HOME}1\r`);
  assertStringIncludes(box.read("a.md"), "Jam ⏳ 2026-03-12");
});

Deno.test("a long prompt keeps its cursor in view", async () => {
  using box = sandbox();
  const ui = await openUi(box);
  await ui.type(`aStart ${"語".repeat(60)} end`);
  assertMatch(ui.lines().at(-1), /^Add: 語+ end█$/);
  await ui.type(HOME);
  assertMatch(ui.lines().at(-1), /^Add: Start 語+…$/);
});

Deno.test("the cursor follows its item through an edit and its undo", async () => {
  using box = sandbox({ "a.md": THREE, "b.md": "# Later\n" });
  const ui = await openUi(box);
  await ui.type("sfri\r");
  assertStringIncludes(ui.screen(), "Friday 13 March\n› TODO  Tea");
  await ui.type("u");
  assertMatch(ui.screen(), /today\n› TODO {2}Tea/);
  await ui.type("jp");
  assertMatch(ui.screen(), /today\n› TODO {2}\[A\] Jam/);
  await ui.type("pppT\x15Zest\r");
  assertEquals(ui.cursor(), "TODO Zest");
  await ui.type(`2wb.md${DOWN}\r`);
  assertEquals(ui.cursor(), "TODO Tea today");
  assertStringIncludes(box.read("b.md"), "- [ ] Tea");
});

Deno.test("marked rows take one edit, which is one step of undo", async () => {
  using box = sandbox({ "a.md": THREE });
  const ui = await openUi(box);
  await ui.type(" j d");
  assertEquals(box.read("a.md").match(/\[.\]/g), ["[x]", "[ ]", "[x]"]);
  assertEquals(ui.state.marks.size, 0);
  await ui.type("u");
  assertEquals(box.read("a.md"), THREE);
  await ui.type("/a\r*");
  assertStringIncludes(ui.screen(), "2 marked  /a");
  await ui.type("\x1b");
  assertMatch(ui.screen(), /^a\.md:\d +\/a$/m);
});

Deno.test("a mark goes when its row leaves the view", async () => {
  using box = sandbox({ "a.md": THREE });
  const ui = await openUi(box);
  await ui.type("*ld");
  assertStringIncludes(ui.screen(), "No item is selected");
  assertEquals(box.read("a.md"), THREE);
});

const REPEATING = {
  "a.org": "* TODO Bins\nSCHEDULED: <2026-03-10 Tue +2d>\n",
  "due.org": "* TODO Bins\nDEADLINE: <2026-03-10 Tue +2d -0d>\n",
  "event.org": "* TODO Bins\n<2026-03-10 Tue 08:00 +2d>\n",
  "list.md": "- [ ] Bins 🔁 every 2 days 📅 2026-03-10\n",
};

for (const [file, text] of Object.entries(REPEATING)) {
  Deno.test(`a later repeat names the date that it acts on, and asks: ${file}`, async () => {
    using box = sandbox({ [file]: text });
    const ui = await openUi(box);
    for (const [key, verb] of [["d", "Close"], ["n", "Skip"], ["c", "Cancel"]]) {
      await ui.type(`G${key}`);
      const question = `Sat 14 Mar 2026 is a later repeat. ${verb} "Bins" on Tue 10 Mar 2026?`;
      assertStringIncludes(ui.screen(), question);
      await ui.type("n");
    }
    await ui.type(" g");
    await ui.type("d");
    assertStringIncludes(ui.screen(), '"Bins" on Tue 10 Mar 2026?');
    assertEquals(box.read(file), text);
    await ui.type("n\x1bd");
    assertStringIncludes(ui.screen(), "Done: Bins (next Thu 2026-03-12");
  });
}

Deno.test("a late repeat and a reminder stand for the present date, and ask nothing", async () => {
  using box = sandbox({
    "a.org":
      "* TODO Late\nSCHEDULED: <2026-03-02 Mon +1m>\n* TODO Soon\nDEADLINE: <2026-03-18 Wed +1m>\n",
  });
  const ui = await openUi(box);
  await ui.type("dn");
  assertMatch(box.read("a.org"), /2026-04-02[^]*2026-04-18/);
});

Deno.test("a new task takes the selected day unless it names a date", async () => {
  using box = sandbox({ "a.md": THREE });
  const ui = await openUi(box);
  await ui.type("GaRice !A #food\raRent due fri\r2aSalt\r");
  assertEquals(box.read("journal/2026/2026-03-10.md").match(/^- .*/gm), [
    "- [ ] Rice #food 🔺 ⏳ 2026-03-11",
    "- [ ] Rent 📅 2026-03-13",
    "- [ ] Salt",
  ]);
  assertEquals(ui.cursor(), "TODO Salt");
});

Deno.test("delete needs a yes", async () => {
  using box = sandbox({ "a.md": THREE });
  const ui = await openUi(box);
  await ui.type("X\r");
  assertEquals(box.read("a.md"), THREE);
  await ui.type("*X");
  assertStringIncludes(ui.screen(), "Delete 3 items and everything beneath them?");
  await ui.type("y");
  assert(!box.read("a.md").includes("["));
});
