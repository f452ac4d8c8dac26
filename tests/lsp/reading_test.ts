import { assertEquals, assertMatch } from "../support/deps.ts";
import { editor } from "./client.ts";

const LONG = Array.from({ length: 12 }, (_, i) => `line ${i + 1}`).join("\n");
const FILES = {
  "my pond.md": `# Pond\n\n## Frogs\n${LONG}\n- [ ] Dig the pond 🆔 dig\n`,
  "diary.md": "🐸 [[my pond#Frogs]] and [[my pond]]\r\n",
  "log.org": "* Seen\n[[file:my pond.md::*Frogs]]\n",
};

Deno.test("reading and renaming", async (t) => {
  await using client = await editor(FILES);
  const hover = async (name, text) => (await client.ask("hover", name, text))?.contents.value;
  const placeOf = ({ uri, range: { start, end } }) =>
    `${client.nameOf(uri)} ${start.line}:${start.character}-${end.character}`;

  await t.step("hover on a date", async () => {
    assertEquals(
      await hover("n.md", "- [ ] 🐸🐸 A 📅 2026-03-1‸0"),
      "Tuesday 10 March 2026, today",
    );
    assertEquals(
      await hover("n.org", "* TODO A\r\nDEADLINE: <2026-‸03-31 Tue +1m>\r\n"),
      "Tuesday 31 March 2026, in 21 days\nRepeats on 2026-04-30, 2026-05-31, 2026-06-30",
    );
    assertEquals(
      await hover("n.md", "- [ ] A 🔁 every week ⏳ ‸2026-03-09 📅 2026-03-12"),
      "Monday 9 March 2026, 1 day ago\nRepeats on 2026-03-16, 2026-03-23, 2026-03-30",
    );
    assertMatch(await hover("n.md", "# TODO A\n`SCHEDULED: <‸2026-03-12 Thu>`"), /in 2 days$/);
    assertMatch(await hover("n.md", "# TODO: A\n- Deadline: `‸2026-03-05 00:00`"), /5 days ago$/);
    assertEquals(await hover("n.org", "#+begin_src\n<‸2026-03-12 Thu>\n#+end_src\n"), undefined);
  });

  await t.step("hover on a heading and on a link", async () => {
    const clock = "CLOCK: [2026-03-09 Mon 10:00]--[2026-03-09 Mon 10:45] =>  0:45\n";
    assertEquals(await hover("n.org", `* A‸\n${clock}`), "Clocked 0:45");
    assertMatch(await hover("n.org", `* A‸\n${clock}** B\n${clock}`), /^Clocked 1:30, .* 0:45/);
    assertEquals(
      await hover("n.md", "[[my pond#Fr‸ogs]]"),
      ["## Frogs", ...LONG.split("\n").slice(0, 9)].join("\n"),
    );
  });

  await t.step("definition, in an unsaved buffer too", async () => {
    const at = async (text) => placeOf(await client.ask("definition", "n.md", text));
    assertEquals(await at("🐸 [a](my%20pond.md#fro‸gs)"), "my pond.md 2:0-0");
    assertEquals(await at("- [ ] Fill ⛔ other,d‸ig"), "my pond.md 15:0-0");
    await client.type("new.md", "\n# Newts\n");
    assertEquals(await at("[[‸new#Newts]]"), "new.md 1:0-0");
    assertEquals(await client.ask("definition", "n.md", "[a](‸https://example.org)"), null);
  });

  await t.step("references", async () => {
    const at = async (name, text) => (await client.ask("references", name, text)).map(placeOf);
    const toFrogs = ["diary.md 0:3-20", "log.org 1:0-27"];
    assertEquals(await at("my pond.md", FILES["my pond.md"].replace("## ", "## ‸")), toFrogs);
    assertEquals(await at("log.org", FILES["log.org"].replace("file", "‸file")), toFrogs);
    assertEquals((await at("my pond.md", FILES["my pond.md"].replace("line", "‸line"))).length, 3);
  });

  await t.step("symbols", async () => {
    const tree = (symbols) => symbols.map(({ name, children }) => [name, ...tree(children)]);
    assertEquals(tree(await client.ask("documentSymbol", "my pond.md")), [
      ["Pond", ["Frogs", ["TODO Dig the pond"]]],
    ]);
    const found = (query) => client.request("workspace/symbol", { query });
    assertEquals((await found("POND dig")).map((s) => placeOf(s.location)), ["my pond.md 15:0-0"]);
    await client.type("n.org", "* Toad\n".repeat(250));
    assertEquals((await found("toad")).length, 200);
  });

  await t.step("folds", async () => {
    const folds = async (name, text) =>
      (await client.ask("foldingRange", name, text)).map((f) => `${f.startLine}-${f.endLine}`);
    const org = "* A\n:PROPERTIES:\n:X: 1\n:END:\n** B\n#+begin_src\n* C\n#+begin_src\n#+end_src\n";
    assertEquals(await folds("n.org", org), ["0-5", "1-3", "4-5", "6-8", "7-8"]);
    assertEquals(await folds("n.md", "---\na: 1\n---\n# A\n```\n# B\n```\n"), [
      "0-2",
      "3-6",
      "4-6",
    ]);
  });

  const renamed = async (name, text, newName) =>
    client.applied(await client.ask("rename", name, text, { newName }));

  await t.step("rename a heading, from itself or from a link", async () => {
    const expected = {
      "my pond.md": FILES["my pond.md"].replace("Frogs", "Toads"),
      "diary.md": "🐸 [[my pond#Toads]] and [[my pond]]\r\n",
      "log.org": "* Seen\n[[file:my pond.md::*Toads]]\n",
    };
    const onHeading = FILES["my pond.md"].replace("## ", "## ‸");
    assertEquals((await client.ask("prepareRename", "my pond.md", onHeading)).placeholder, "Frogs");
    assertEquals(await renamed("my pond.md", onHeading, "Toads"), expected);
    assertEquals(
      await renamed("diary.md", FILES["diary.md"].replace("[[", "[[‸"), "Toads"),
      expected,
    );
  });

  const repaired = {
    "diary.md": "🐸 [[lake#Frogs]] and [[lake]]\r\n",
    "log.org": "* Seen\n[[file:lake.md::*Frogs]]\n",
  };

  await t.step("rename a note from a link", async () => {
    const onLink = FILES["diary.md"].replace("pond]]", "‸pond]]");
    assertEquals(await renamed("diary.md", onLink, "lake"), {
      ...repaired,
      "my pond.md": null,
      "lake.md": FILES["my pond.md"],
    });
    const place = await client.type("diary.md", onLink);
    for (
      const [newName, cause] of [["diary", /taken/], ["a/b", /no file name/], ["x.org", /Org/]]
    ) {
      assertMatch(
        (await client.respond("textDocument/rename", { ...place, newName })).error.message,
        cause,
      );
    }
    assertEquals(client.box.exists("lake.md"), false);
  });

  await t.step("a move by the editor gets the repairs alone", async () => {
    const files = [{ oldUri: client.uri("my pond.md"), newUri: client.uri("lake.md") }];
    assertEquals(
      client.applied(await client.request("workspace/willRenameFiles", { files })),
      repaired,
    );
  });
});
