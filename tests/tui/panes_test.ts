import { update } from "../../lib/tui/update.ts";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { openUi } from "./driver.ts";

const LINES = Array.from({ length: 40 }, (_, i) => `Line ${i + 1}.\n`).join("");

Deno.test("the details are beside the list on a wide screen, and under it on request", async () => {
  using box = sandbox({ "a.org": `* TODO Tea\nSCHEDULED: <2026-03-10 Tue>\n${LINES}` });
  assertMatch((await openUi(box, 160)).screen(), /^› TODO +Tea +│ +Ref +a\.org:1@/m);
  const ui = await openUi(box);
  assert(!ui.screen().includes("Line 1."));
  await ui.type("z");
  assertMatch(ui.screen(), /─\nTODO Tea\n[^]*3 │ Line 1\.[^]*… \d+ more lines/);
  await ui.type("]]]]]]]]");
  assertStringIncludes(ui.screen(), "42 │ Line 40.");
});

Deno.test("the tasks tab has every open task, and with L the closed ones", async () => {
  using box = sandbox({ "a.org": "* TODO Tea\n* DONE Jam\n* Notes\n" });
  const ui = await openUi(box);
  await ui.type("2");
  assertEquals(ui.screen().match(/Tea|Jam|Notes/g), ["Tea"]);
  await ui.type("L");
  assertEquals(ui.screen().match(/Tea|Jam|Notes/g), ["Tea", "Jam"]);
});

Deno.test("the journal marks entries, and shows those that hold the selected day", async () => {
  using box = sandbox({ "journal/2026/2026-03-03.md": LINES });
  await box.ok(["journal", "week", "2026-02-26", "--append", "A slow week."]);
  await box.ok(["journal", "2026-03-01", "--append", "Snow."]);
  const ui = await openUi(box);
  await ui.type("3");
  assertMatch(ui.screen(), /No entry[^]* 1•[^]* 2 {3}3• {2}4 /);
  await ui.type("k]]]");
  assertStringIncludes(ui.screen(), "Line 40.");
  await ui.type("{");
  assertMatch(ui.screen(), /Sunday 1 March[^]*Snow\.[^]*A slow week\./);
  await ui.type("{{");
  assertMatch(ui.screen(), / 23◦[^]*There is no earlier entry/);
  await ui.type("Jmarch 3\r");
  assertStringIncludes(ui.screen(), "Line 1.");
});

Deno.test("the keys fit 80 by 24", async () => {
  using box = sandbox();
  const ui = await openUi(box);
  await ui.type("?");
  assertMatch(ui.screen(), /Undo, redo[^]*Write in the day's entry/);
  assert(!ui.screen().includes("…"));
});

Deno.test("a ref that is too long for its place is wrapped or left out, but never cut", async () => {
  const file = `${"folder/".repeat(12)}a.md`;
  using box = sandbox({ [file]: "# Shed\n- [ ] Tea ⏳ 2026-03-10\n" });
  const ui = await openUi(box);
  assertEquals(ui.lines().at(-2), "Shed");
  await ui.type("z");
  assertStringIncludes(ui.lines().join(""), `${file}:2@`);
});

Deno.test("a warning that comes with an edit stays on the screen", async () => {
  using box = sandbox();
  const ui = await openUi(box);
  for (const [text, role] of [["The hook failed", "warning"], ["Done: Tea", "done"]]) {
    [ui.state] = update(ui.state, { type: "message", message: { text, role } });
  }
  assertEquals(ui.lines().at(-2), "Done: Tea. The hook failed");
});
