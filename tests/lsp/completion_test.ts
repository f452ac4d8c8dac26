import { assert, assertEquals } from "../support/deps.ts";
import { applyEdits, editor } from "./client.ts";

const FILES = {
  "plans/Roof work.md": "# Roof work\n\n## Tiles & nails\n\n- [ ] Order tiles #house 🆔 tiles1\n",
  "plans/Shed.md": "# Shed\n",
  "old/2020/Shed.md": "# Old shed\n",
  "trips.org": "* Lisbon :travel:\n:PROPERTIES:\n:ID: lis-1\n:CUSTOM_ID: lx\n:END:\n** Trams\n",
  "img/gutter.png": "png",
};

Deno.test("completion", async (t) => {
  await using client = await editor(FILES);
  /** The buffer as each of the offered items leaves it. */
  async function completed(name, marked) {
    const { items } = await client.ask("completion", name, marked);
    const text = marked.replace("‸", "");
    const lines = marked.split("‸")[0].split("\n");
    return items.map(({ textEdit, additionalTextEdits = [], filterText }) => {
      assert(filterText.startsWith(lines.at(-1).slice(textEdit.range.start.character)));
      return applyEdits(text, [textEdit, ...additionalTextEdits]);
    });
  }
  const gives = async (name, before, typed, ...results) =>
    assertEquals(
      await completed(name, before + typed),
      results.map((result) => before + result),
      typed,
    );

  await t.step("a date is written in the dialect of its item", async () => {
    await gives("n.md", "- [ ] 🌱🌱 Sow ", "📅 thu‸", "📅 2026-03-12");
    await gives("n.md", "# A\r\n\r\n- [ ] Sow ", "⏳in 2 weeks‸ #x\r\n", "⏳ 2026-03-24 #x\r\n");
    await gives("n.md", "- [ ] Sow 📅 2026-04-01 ", "🛫 tom‸", "🛫 2026-03-11");
    await gives("n.md", "- [ ] Sow ", "[due:: sat‸]", "[due:: 2026-03-14]");
    await gives("n.md", "- [ ] ", "Sow 📅 sat 9am‸", "09:00 Sow 📅 2026-03-14");
    await gives("n.md", "## TODO: Sow\n- Deadline: ", "thu‸\n", "`2026-03-12 00:00`\n");
    await gives("n.md", "## Sow\n- Scheduled: ", "`thu 8:15‸`\n", "`2026-03-12 08:15`\n");
    await gives("n.md", "## TODO Sow\n", "`DEADLINE: thu‸`", "`DEADLINE: <2026-03-12 Thu>`");
    await gives("n.md", "## TODO Sow\n", "DEADLINE: thu‸", "`DEADLINE: <2026-03-12 Thu>`");
    await gives(
      "n.org",
      "* TODO Sow\r\nSCHEDULED: ",
      "<thu 3pm‸>\r\n",
      "<2026-03-12 Thu 15:00>\r\n",
    );
    await gives("n.org", "* A\nSCHEDULED: <2026-03-11 Wed> DEADLINE:", "+3d‸", " <2026-03-13 Fri>");
  });

  await t.step("a half-typed phrase offers those that start so", async () => {
    const labels = async (typed) =>
      (await client.ask("completion", "n.md", `- [ ] Sow 📅 ${typed}‸`)).items.map((i) => i.label);
    assertEquals(await labels("T"), ["today", "tomorrow", "tuesday", "thursday"]);
    assertEquals((await labels("")).length, 9);
    assertEquals(await labels("nonsense"), []);
  });

  await t.step("a date that is written is left alone", async () => {
    await gives("n.md", "- [ ] Sow 📅 ", "‸2026-03-12");
    await gives("n.md", "- [ ] Sow 📅 ", "2026-03-12 ‸");
    await gives("n.md", "## TODO: Sow\n- Scheduled: ", "‸`2026-03-12 00:00 +1w`");
    await gives("n.org", "* A\nDEADLINE: ", "<2026-03-12‸ Thu +1w>");
  });

  await t.step("tags and keywords", async () => {
    await gives("n.md", "- [ ] 🌱 Sow ", "#ho‸", "#house");
    await gives("n.md", "Some text ", "#‸", "#house", "#travel");
    await gives("n.org", "* Pack ", ":house:tr‸", ":house:travel:");
    await gives("n.org", "#+TODO: IDEA INKED | SENT\n** ", "I‸", "IDEA", "INKED");
    await gives("n.md", "## ", "TO‸", "TODO");
    await gives("n.md", "## DONE: Dig\n## ", "TO‸", "TODO:");
    await gives("n.md", "", "#‸");
  });

  await t.step("a wiki link gets the shortest name that leads to the note", async () => {
    await gives("n.md", "🌱 ", "[[roo‸]]", "[[Roof work]]");
    await gives("n.md", "", "[[shed‸", "[[2020/Shed", "[[Shed");
    await gives("n.md", "", "![[gut‸", "![[gutter.png");
    await gives("n.md", "[[Roof work#", "ti‸", "Tiles & nails");
    await gives("n.md", "# Own\n[[#", "‸", "Own");
  });

  await t.step("a path starts from the note, and is escaped as its link needs", async () => {
    await gives("old/n.md", "[a](", "roo‸)", "../plans/Roof%20work.md)");
    await gives("n.md", "[a](<", "plans/Roof w‸>)", "plans/Roof work.md>)");
    await gives("n.md", "[a](plans/Roof%20work.md#", "ti‸)", "tiles--nails)");
    await gives("n.org", "[[", "tri‸", "file:trips.org");
    await gives("n.org", "[[file:", "roo‸", "plans/Roof work.md");
    await gives("n.org", "[[file:trips.org::*", "‸", "Lisbon", "Trams");
    await gives("n.org", "[[file:trips.org::#", "‸", "lx");
    await gives("n.org", "* TODO Own :x:\n[[*", "‸", "Own");
  });

  await t.step("IDs, by their text or their item's title", async () => {
    await gives("n.org", "[[id:", "lisb‸", "lis-1");
    await gives("n.md", "- [ ] Lay ⛔", "ti‸", " tiles1");
    await gives("n.md", "- [ ] Lay ⛔ lis-1,", "ti‸", "tiles1");
  });

  await t.step("nothing in code", async () => {
    await gives("n.md", "```\n- [ ] Sow 📅 ", "thu‸\n```\n");
    await gives("n.md", "```\n", "[[‸\n```\n");
    await gives("n.md", "Type `x ", "#‸`");
    await gives("n.org", "* A\n#+begin_src sh\n", "[[‸\n#+end_src\n");
    await gives("n.org", "* A\n: ", "DEADLINE: thu‸");
  });
});
