import { assertEquals } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { CLI, sandbox } from "../support/sandbox.ts";
import { terminalIn } from "../support/tmux.ts";

const FILES = {
  "plans.md": "- [ ] Tea #errand\n",
  "daybook.config.json": JSON.stringify({
    recipes: ["timesheet"],
    dashboards: { focus: [], "x$(touch ran)": [] },
    journal: { entries: { sprint: { path: "%F", entries: { retro: { path: "r%F" } } } } },
  }),
};

/** What is typed, and the line after Tab. */
const COMPLETIONS = {
  "agen": "agenda",
  "clock rep": "clock report",
  "list --lim": "list --limit",
  "list --format cs": "list --format csv",
  "journal spr": "journal sprint",
  "list tag:err": "list tag:errand",
  "dashboard foc": "dashboard focus",
  "agenda tomo": "agenda tomorrow",
  "outline pla": "outline plans.md",
};

const SHELLS = {
  bash: [["bash", "--norc"], "source <(daybook completions bash)"],
  zsh: [["zsh", "-f"], "autoload -U compinit; compinit -Du; source <(daybook completions zsh)"],
  fish: [["fish", "-N"], "set fish_autosuggestion_enabled 0; daybook completions fish | source"],
};

for (const [shell, [command, setUp]] of Object.entries(SHELLS)) {
  const ignore = !hasProgram(shell) || !hasProgram("tmux");
  Deno.test(`Tab completes in ${shell}`, { ignore }, async () => {
    using box = sandbox(FILES);
    box.write({ "../bin/daybook": `#!/bin/sh\nexec "${Deno.execPath()}" run -A "${CLI}" "$@"\n` });
    Deno.chmodSync(`${box.home}/bin/daybook`, 0o755);
    box.env.PATH = `${box.home}/bin:${box.env.PATH}`;
    await using terminal = await terminalIn(box, command, [160, 24]);
    await terminal.type(`${setUp}; echo rea""dy\r`);
    await terminal.see("ready");
    for (const [typed, completed] of Object.entries(COMPLETIONS)) {
      await terminal.type(`daybook ${typed}\t`);
      await terminal.see(`daybook ${completed}`);
      await terminal.press("C-u");
    }
    await terminal.type("daybook dashboard x\t");
    await terminal.see(/dashboard x\\\$/);
    assertEquals(box.exists("ran"), false);
  });
}

Deno.test("candidates follow the words so far, and need neither trust nor sound settings", async () => {
  using box = sandbox(FILES);
  const offered = async (...words: string[]) =>
    (await box.ok(["completions", "--words", "--", ...words])).split("\n").filter(Boolean)
      .map((line) => line.split("\t")[0]);
  assertEquals(await offered("times"), ["timesheet"]);
  assertEquals(await offered("journal", "sprint", "re"), ["retro"]);
  assertEquals(await offered("agenda", "next", "w"), ["week", "wednesday"]);
  assertEquals(await offered("add", "Tea", "--tag", ""), ["errand"]);
  assertEquals(await offered("--dir", ""), [":files"]);
  assertEquals(await offered("--quiet", "agen"), ["agenda"]);
  box.write({
    "daybook.config.ts": 'Deno.writeTextFileSync(new URL("ran", import.meta.url), "");',
  });
  assertEquals([await offered("dashboard", "f"), box.exists("ran")], [["focus", ":files"], false]);
  box.write({ "daybook.config.json": "{oops" });
  assertEquals(await offered("agen"), ["agenda"]);
});
