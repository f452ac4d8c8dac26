import { displayWidth } from "../../lib/text/width.ts";
import { JOURNAL_KEYS } from "../../lib/tui/bindings.ts";
import { draw } from "../../lib/tui/draw.ts";
import { decodeKeys } from "../../lib/tui/keys.ts";
import { selected } from "../../lib/tui/list.ts";
import { update } from "../../lib/tui/update.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";
import { openUi, SCREEN, withoutInverse } from "./driver.ts";

Deno.test("after any keys and sizes, the frame fits, holds no codes, and shows the cursor", async () => {
  const task = (i: number) => `- [ ] 日本語 \x1b[2J ${"long ".repeat(i)} #t ⏳ 2026-03-1${i % 6}\n`;
  const text = Array.from({ length: 40 }, (_, i) => task(i)).join("");
  using box = sandbox({ "journal/2026/2026-03-10.md": `${text}\n\ta\tb\n` });
  const ui = await openUi(box);
  const starts = [];
  for (const keys of ["", "z", "2", "3"]) starts.push((await ui.type(keys), ui.state));
  const names = [...JOURNAL_KEYS.keys(), "backspace", "語"];
  const event = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.constantFrom(...names).map((name) => ({ type: "key", key: { name } })),
    },
    fc.record({
      type: fc.constant("resize"),
      columns: fc.integer({ min: 1, max: 170 }),
      rows: fc.integer({ min: 1, max: 40 }),
    }),
  );
  const events = fc.array(event, { maxLength: 30, size: "max" });
  const property = fc.property(fc.constantFrom(...starts), events, (start, events) => {
    const state = events.reduce((state, event) => update(state, event)[0], start);
    const lines = draw(state, SCREEN).map(withoutInverse);
    assertEquals(lines.length, state.rows);
    assert(lines.every((line) => !line.includes("\x1b") && displayWidth(line) <= state.columns));
    if (
      state.mode.kind === "browse" && !state.message && state.rows > 4 && state.columns > 4 &&
      selected(state)
    ) {
      assertEquals(lines.filter((line) => line.startsWith("› ")).length, 1);
    }
  });
  await fc.assert(property, runs(200));
});

Deno.test("a sequence that arrives in pieces waits for its end", () => {
  const first = decodeKeys("j\x1b[A\x1bOB\x1b[200~pasted");
  assertEquals(first.keys, [{ name: "j" }, { name: "up" }, { name: "down" }]);
  assertEquals(decodeKeys(`${first.rest} text\x1b[201~\x03`), {
    keys: [{ paste: "pasted text" }, { name: "ctrl-c" }],
    rest: "",
  });
});
