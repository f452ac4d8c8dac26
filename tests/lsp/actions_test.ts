import { assert, assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { editor } from "./client.ts";

const SOURCE = ["Open journal", "Open agenda"];
const titles = (actions) => actions.map(({ title }) => title);
const named = (actions, start) => actions.find(({ title }) => title.startsWith(start));

function commandOf(title, ref) {
  const [verb, ...words] = title.split(" ");
  if (verb !== "Clock") return [verb.toLowerCase(), ref, ...words];
  return words[0] === "in" ? ["clock", "in", ref] : ["clock", "out"];
}

const RUNNING = "* TODO Paint\n:LOGBOOK:\nCLOCK: [2026-03-10 Tue 08:00]\n:END:\n";
const ITEMS = {
  "a.org":
    "#+TODO: TODO HOLD | DONE KILL\n* TODO [#B] 🐝 Hive\nSCHEDULED: <2026-03-10 Tue +1w>\n‸Text",
  "b.md": "# Bees\r\n\r\n- [ ] 🐝 Hive‸ 🔁 every week 📅 2026-03-10\r\n- [ ] Other\r\n",
  "c.md": "\ufeff## DONE Hive‸\r\n`SCHEDULED: <2026-03-09 Mon>`\r\n",
  "d.md": "## TODO: Hive\n- Scheduled: `2026-03-09 00:00 +1w`‸\n\n## INFO: Other\n",
};

Deno.test("code actions", async (t) => {
  await using client = await editor({ "clock.org": RUNNING, "a.org": "* An older text\n" });

  for (const [name, marked] of Object.entries(ITEMS)) {
    await t.step(`each gives the bytes that its command writes to ${name}`, async () => {
      const actions = (await client.actions(name, marked)).filter(({ edit }) => edit);
      assert(actions.length >= 6);
      const files = { "clock.org": RUNNING, [name]: marked.replace("‸", "") };
      const ref = `${name}:${marked.split("‸")[0].split("\n").length}`;
      for (const { title, edit } of actions) {
        using box = sandbox(files);
        await box.ok(commandOf(title, ref));
        const written = [...Deno.readDirSync(box.dir)].map(({ name }) => [name, box.read(name)]);
        assertEquals({ ...files, ...client.applied(edit) }, Object.fromEntries(written), title);
      }
    });
  }

  await t.step("those that would be refused or change nothing are left out", async () => {
    assertEquals(titles(await client.actions("a.org", ITEMS["a.org"])), [
      ...["Done", "Cancel", "State HOLD", "State DONE", "State KILL"],
      ...["Schedule tomorrow", "Schedule next week", "Priority A", "Priority C", "Priority none"],
      ...["Clock in", "Clock out of Paint", "Archive", ...SOURCE],
    ]);
    const closed = await client.actions("c.md", ITEMS["c.md"]);
    assert(named(closed, "Reopen") && !named(closed, "Done"));
    assert(!named(await client.actions("d.md", ITEMS["d.md"]), "Priority"));
    assertEquals(titles(await client.actions("e.md", "Prose‸\n")), SOURCE);
    assertEquals(
      titles(await client.actions("a.org", ITEMS["a.org"], { only: ["source"] })),
      SOURCE,
    );
  });

  await t.step("an edit replaces only the lines that change", async () => {
    for (const end of ["\r\n", "\r"]) {
      const { textDocument } = await client.type(
        "b.md",
        ["- [ ] A", "- [ ] B", "- [ ] C"].join(end),
      );
      const start = { line: 1, character: 0 };
      const place = { textDocument, range: { start, end: start }, context: {} };
      const { edit } = named(await client.request("textDocument/codeAction", place), "Done");
      assertEquals(edit.documentChanges[0].edits, [{
        range: { start, end: { line: 2, character: 0 } },
        newText: `- [x] B ✅ 2026-03-10${end}`,
      }]);
    }
  });

  await t.step("a buffer is Unicode, whatever coding its note declares", async () => {
    const head = "# -*- coding: latin-1 -*-\n";
    const { edit } = named(await client.actions("a.org", `${head}* TODO Café‸\n`), "Priority A");
    assertEquals(client.applied(edit), { "a.org": `${head}* TODO [#A] Café\n` });
  });

  await t.step("a fix mends one problem", async () => {
    const text = "* A\n<2026-03-10 Fri>\n<2026-03-11 Fri>‸\n";
    const fixes = await client.actions("a.org", text, { only: ["quickfix"] });
    assertEquals(fixes.map(({ edit }) => client.applied(edit)), [
      { "a.org": "* A\n<2026-03-10 Fri>\n<2026-03-11 Wed>\n" },
    ]);
    const onHeading = `‸${text.replace("‸", "")}`;
    assertEquals((await client.actions("a.org", onHeading, { only: ["quickfix"] })).length, 2);
  });

  await t.step("a table is aligned or recalculated alone", async () => {
    const actions = await client.actions("a.org", "|x|\n\n|2|‸|\n#+TBLFM: $2=$1*4\n");
    assertEquals(titles(actions), ["Align table", "Recalculate table", ...SOURCE]);
    assertEquals(client.applied(actions[1].edit)["a.org"], "|x|\n\n| 2 | 8 |\n#+TBLFM: $2=$1*4\n");
  });

  await t.step("nothing was written, and there is nothing to undo", async () => {
    assertEquals([...Deno.readDirSync(client.box.dir)].length, 2);
    assertEquals(client.box.read("clock.org"), RUNNING);
    assertEquals((await client.box.run("undo")).code, 1);
  });
});

Deno.test("an editor gets only the kinds of edit that it can apply", async () => {
  const capabilities = { workspace: { workspaceEdit: {} } };
  await using client = await editor({}, { capabilities });
  const actions = await client.actions("a.org", "* TODO Hive‸\n");
  assertEquals(Object.keys(named(actions, "Done").edit.changes), [client.uri("a.org")]);
  assertEquals(named(actions, "Archive"), undefined);
});
