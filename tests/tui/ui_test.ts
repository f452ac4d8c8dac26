import { assert, assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { CLI, type Sandbox, sandbox } from "../support/sandbox.ts";
import { terminalIn } from "../support/tmux.ts";

const ignore = !hasProgram("tmux");
const NOTES = {
  "a.org":
    "* TODO Tea\nSCHEDULED: <2026-03-10 Tue>\n* TODO Jam 日本語\nSCHEDULED: <2026-03-11 Wed>\n",
};

/** Runs the UI, and then shows its status and whether the terminal is as it was. */
function startUi(box: Sandbox) {
  const script = `before=$(stty -g); sh -c 'echo $$ >../pid; exec "$@"' sh "$0" run -A "$1" ui
    echo "status $?"; [ "$before" = "$(stty -g)" ] && echo restored; sleep 60`;
  return terminalIn(box, ["sh", "-c", script, Deno.execPath(), CLI]);
}

Deno.test("finishing, rescheduling and undoing change the file", { ignore }, async () => {
  using box = sandbox(NOTES);
  await using ui = await startUi(box);
  await ui.see(/› TODO +Tea/);
  await ui.press("d");
  await ui.see(/› DONE +Tea/);
  await ui.press("j", "s");
  await ui.see("[11]");
  await ui.press("Down", "l", "Enter");
  await ui.see("Scheduled: Jam");
  assertEquals(
    box.read("a.org"),
    "* DONE Tea\nCLOSED: [2026-03-10 Tue 09:30] SCHEDULED: <2026-03-10 Tue>\n" +
      "* TODO Jam 日本語\nSCHEDULED: <2026-03-19 Thu>\n",
  );
  await ui.press("Right");
  await ui.see(/Thursday 19 March\n› TODO +Jam/);
  await ui.type("slast friday 14:00");
  await ui.see("Friday 6 March 2026 14:00");
  await ui.press("Enter");
  await ui.see("Scheduled: Jam");
  assertStringIncludes(box.read("a.org"), "<2026-03-06 Fri 14:00>");
  await ui.type("uuu");
  await ui.see("Undid: done Tea");
  assertEquals(box.read("a.org"), NOTES["a.org"]);
  await ui.press("q");
  await ui.see("status 0\nrestored");
});

Deno.test(
  "it follows the disk, filters, adds, resizes and lends the terminal",
  { ignore },
  async () => {
    using box = sandbox({
      ...NOTES,
      "../vi": '#!/bin/sh\nread word; echo "$word $*" >../edited\n',
    });
    Deno.chmodSync(`${box.home}/vi`, 0o755);
    box.env.EDITOR = `${box.home}/vi`;
    await using ui = await startUi(box);
    await ui.see("Jam");
    box.write({ "b.md": "- [ ] Typed elsewhere #new ⏳ 2026-03-12\n" });
    await ui.see("Typed elsewhere");
    await ui.type("/tag:new");
    await ui.see((screen) => screen.includes("Typed") && !screen.includes("Jam"));
    await ui.press("C-u");
    await ui.type("日本");
    await ui.see((screen) => screen.includes("Jam") && !screen.includes("Typed"));
    await ui.press("Enter", "Enter");
    await ui.see((screen) => !screen.includes("Agenda"));
    await ui.press("hello", "Enter");
    await ui.see("Agenda");
    assertEquals(box.read("../edited"), "hello +3 a.org\n");
    await ui.type("aBuy bread\r");
    await ui.see("Added: Buy bread");
    assertStringIncludes(box.read("journal/2026/2026-03-10.md"), "- [ ] Buy bread ⏳ 2026-03-11");
    await ui.tmux("resize-window", "-x", "40", "-y", "10");
    await ui.see(/\nd done {2}s schedule {2}\? keys {2}q quit\n$/);
  },
);

Deno.test(
  "pasted text presses no keys, and a signal restores the terminal",
  { ignore },
  async () => {
    using box = sandbox(NOTES);
    await using ui = await startUi(box);
    await ui.see("Tea");
    await ui.tmux("set-buffer", "dcq", ";", "paste-buffer", "-p");
    await ui.press("?");
    await ui.see("These keys");
    assertEquals(box.read("a.org"), NOTES["a.org"]);
    Deno.kill(Number(box.read("../pid")), "SIGTERM");
    assert(!(await ui.see("status 143\nrestored")).includes("These keys"));
  },
);

Deno.test("marks, rename, state, refile, delete and redo change the file", { ignore }, async () => {
  using box = sandbox({ "a.org": "* TODO Tea\n* TODO Jam\n** Plums\n* TODO Oil\n* Larder\n" });
  await using ui = await startUi(box);
  await ui.see("Nothing planned");
  await ui.press("Tab");
  await ui.see("3 open tasks");
  await ui.press("Space", "Space");
  await ui.see("2 marked");
  await ui.type("tfood\r");
  await ui.see("Tagged: 2 items");
  await ui.press("T", "Home", "Olive ", "End", "Left", "BSpace", "i", "End", " x y", "C-w", "C-w");
  await ui.tmux("set-buffer", "for\nbread", ";", "paste-buffer", "-p");
  await ui.press("Enter");
  await ui.see(/› TODO +Olive Oil for bread/);
  await ui.type("wlard");
  await ui.see("› a.org › Larder");
  await ui.press("Enter");
  await ui.see("Refiled: Olive Oil for bread (under Larder)");
  await ui.type("Sdone\r");
  await ui.see("2 open tasks");
  await ui.press("z");
  await ui.see("3 │ ** Plums");
  await ui.press("DC");
  await ui.see('Delete "Jam" and everything beneath it?');
  await ui.press("y");
  await ui.see("Deleted: Jam");
  const after = box.read("a.org");
  assertMatch(after, /^\* TODO Tea +:food:\n\* Larder\n\*\* DONE Olive Oil for bread\n/);
  await ui.press("u");
  await ui.see("2 open tasks");
  await ui.press("C-r");
  await ui.see("Redid: delete Jam");
  assertEquals(box.read("a.org"), after);
});

Deno.test(
  "a later repeat asks, a task is quick-added, and the journal is read",
  { ignore },
  async () => {
    using box = sandbox({
      "a.org": "* TODO Bins\nSCHEDULED: <2026-03-10 Tue +2d>\n",
      "journal/2026/2026-02-27.md": "Frost on the shed.\n",
      "../vi": '#!/bin/sh\nfor last; do :; done; echo "Thaw." >>"$last"\n',
    });
    Deno.chmodSync(`${box.home}/vi`, 0o755);
    box.env.EDITOR = `${box.home}/vi`;
    await using ui = await startUi(box);
    await ui.see(/› TODO +Bins/);
    await ui.press("j", "d");
    await ui.see('Thu 12 Mar 2026 is a later repeat. Close "Bins" on Tue 10 Mar 2026?');
    await ui.press("y");
    await ui.see("Done: Bins (next Thu 2026-03-12)");
    await ui.press("a", "junk", "C-u", "Call Ida fri 14:00 #boat", "Enter");
    await ui.see(/Friday 13 March\n› 14:00 +TODO +Call Ida #boat/);
    await ui.press("3");
    await ui.see("│ journal/2026/2026-03-10.md");
    await ui.press("{");
    await ui.see(/February 2026[^]*Frost on the shed[^]* 27•/);
    await ui.press("Right");
    await ui.see("No entry");
    await ui.press("Enter");
    await ui.see(/Thaw\.[^]* 28•/);
  },
);

Deno.test("without a terminal, ui exits 2 and names agenda", async () => {
  using box = sandbox();
  const { code, stderr } = await box.run("ui");
  assertEquals(code, 2);
  assertStringIncludes(stderr, "daybook agenda");
});
