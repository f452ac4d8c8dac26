import { createScreen } from "../../lib/render/screen.ts";
import { dayOf } from "../../lib/time/civil.ts";
import { loadContent, loadPane } from "../../lib/tui/content.ts";
import { draw } from "../../lib/tui/draw.ts";
import { decodeKeys } from "../../lib/tui/keys.ts";
import { subjectOf } from "../../lib/tui/pane.ts";
import { perform, readChoices, readPhrase } from "../../lib/tui/perform.ts";
import { initialState } from "../../lib/tui/state.ts";
import { update } from "../../lib/tui/update.ts";
import type { Sandbox } from "../support/sandbox.ts";

export const SCREEN = createScreen(null, false);

export const withoutInverse = (line: string) =>
  line.replaceAll("\x1b[7m", "").replaceAll("\x1b[0m", "");

/** The pure parts over a real notebook, with no terminal. Each key's reads end before the next. */
export async function openUi(box: Sandbox, columns = 80) {
  const notebook = await box.open();
  const tabs = ["agenda", "tasks", "journal", "habits"].map((kind) => ({ kind }));
  const given = { tabs, weekStart: 1, locale: null, columns, rows: 24 };
  const ui = {
    state: initialState(given, dayOf(2026, 3, 10)),
    lines: () => draw(ui.state, SCREEN).map((line) => withoutInverse(line).trimEnd()),
    screen: () => ui.lines().join("\n"),
    /** The selected row, without the cursor and with single blanks. */
    cursor: () =>
      ui.lines().find((line) => line.startsWith("›"))?.slice(1).trim().replace(/ +/g, " "),
    /** Takes what a terminal would send. */
    async type(input: string) {
      for (const key of decodeKeys(input).keys) {
        const effect = handle({ type: "key", key });
        if (effect?.type === "edit") (await perform(notebook, effect.edit)).forEach(handle);
        if (effect?.type === "read") {
          handle(await readPhrase(notebook, effect.phrase, effect.future));
        }
        if (effect?.type === "choices") {
          handle(await readChoices(notebook, effect.purpose, effect.item));
        }
        if (effect || ui.state.view !== ui.state.shown || ui.state.mode.kind === "browse") {
          await load();
        }
      }
    },
  };
  function handle(event) {
    const [state, effect] = update(ui.state, event);
    ui.state = state;
    return effect;
  }
  async function load() {
    const { view } = ui.state;
    handle({ type: "loaded", view, content: await loadContent(notebook, tabs[view.tab], view) });
    const subject = subjectOf(ui.state);
    if (subject === null) return;
    handle({ type: "pane", pane: await loadPane(notebook, subject, ui.state.content.entries) });
  }
  await load();
  return ui;
}
