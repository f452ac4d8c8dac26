import { createScreen } from "../../lib/render/screen.ts";
import { displayWidth } from "../../lib/text/width.ts";
import { dayOf } from "../../lib/time/civil.ts";
import { BINDINGS } from "../../lib/tui/bindings.ts";
import { loadContent } from "../../lib/tui/content.ts";
import { draw } from "../../lib/tui/draw.ts";
import { decodeKeys } from "../../lib/tui/keys.ts";
import { initialState, selected } from "../../lib/tui/state.ts";
import { update } from "../../lib/tui/update.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

async function loadedState() {
  const task = (i: number) => `- [ ] 日本語 \x1b[2J ${"long ".repeat(i)} #t ⏳ 2026-03-1${i % 6}\n`;
  using box = sandbox({ "a.md": Array.from({ length: 40 }, (_, i) => task(i)).join("") });
  const tabs = [{ kind: "agenda" }, { kind: "habits" }];
  const given = { tabs, weekStart: 1, locale: null, columns: 80, rows: 24 };
  const state = initialState(given, dayOf(2026, 3, 10));
  const content = await loadContent(await box.open(), tabs[0], state.view);
  return update(state, { type: "loaded", view: state.view, content })[0];
}

Deno.test("after any keys and sizes, the frame fits, holds no codes, and shows the cursor", async () => {
  const start = await loadedState();
  const names = [...Object.values(BINDINGS).flat().flatMap(({ keys }) => keys), "backspace", "語"];
  const event = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.constantFrom(...names).map((name) => ({ type: "key", key: { name } })),
    },
    fc.record({
      type: fc.constant("resize"),
      columns: fc.integer({ min: 1, max: 120 }),
      rows: fc.integer({ min: 1, max: 40 }),
    }),
  );
  const property = fc.property(fc.array(event, { maxLength: 30, size: "max" }), (events) => {
    const state = events.reduce((state, event) => update(state, event)[0], start);
    const lines = draw(state, createScreen(null, false))
      .map((line) => line.replaceAll("\x1b[7m", "").replaceAll("\x1b[0m", ""));
    assertEquals(lines.length, state.rows);
    assert(lines.every((line) => !line.includes("\x1b") && displayWidth(line) <= state.columns));
    if (state.mode.kind === "browse" && state.rows > 4 && state.columns > 4 && selected(state)) {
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
