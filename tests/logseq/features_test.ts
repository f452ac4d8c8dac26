/** Features that have no code for Logseq, and work in a graph all the same. */
import { editor } from "../lsp/client.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { openUi } from "../tui/driver.ts";
import { graph, lines } from "./support.ts";

const PAGE = lines(
  "- Bike",
  "\t- LATER Oil the chain",
  "\t  SCHEDULED: <2026-03-10 Tue>",
  "\t  :LOGBOOK:",
  "\t  CLOCK: [2026-03-09 Mon 08:00:00]--[2026-03-09 Mon 08:10:00] =>  00:10:00",
  "\t  :END:",
  "\t\t- Dry lube",
  "\t- LATER Pump",
);
const FILES = { ...graph(), "a.md": PAGE, "logseq/bak/a.md": PAGE };

Deno.test("delete removes a block with its children", async () => {
  using box = sandbox(FILES);
  await box.ok("delete a.md:2 --force");
  assertEquals(box.read("a.md"), "- Bike\n\t- LATER Pump\n");
});

Deno.test("search finds a block, and not its old copies", async () => {
  using box = sandbox(FILES);
  assertEquals((await box.rows("search lube")).map(({ file, line }) => [file, line]), [[
    "a.md",
    7,
  ]]);
});

Deno.test("ui shows a block and finishes it", async () => {
  using box = sandbox(FILES);
  const ui = await openUi(box);
  assertStringIncludes(ui.cursor(), "LATER Oil the chain");
  await ui.type("x");
  assertEquals(box.read("a.md"), PAGE.replace("LATER", "DONE"));
});

Deno.test("the language server completes, explains, folds, edits and checks blocks", async () => {
  await using client = await editor(FILES);
  const offered = async (marked: string) =>
    (await client.ask("completion", "n.md", marked)).items.map(({ textEdit }) => textEdit.newText);
  assertEquals(await offered("- A\n  DEADLINE: thu‸"), ["<2026-03-12 Thu>"]);
  assertEquals((await offered("- LA‸")).includes("LATER"), true);

  const marked = PAGE.replace("03-10", "03-1‸0");
  assertStringIncludes((await client.ask("hover", "a.md", marked)).contents.value, "today");
  const folds = await client.ask("foldingRange", "a.md", PAGE);
  assertEquals(folds.map((fold) => `${fold.startLine}-${fold.endLine}`), ["0-7", "1-6", "3-5"]);
  const done = (await client.actions("a.md", marked)).find(({ title }) => title === "Done");
  assertEquals(client.applied(done.edit), { "a.md": PAGE.replace("LATER", "DONE") });
  await client.type("a.md", PAGE.replace(" Tue>", ">"));
  assertStringIncludes((await client.problems("a.md", ["bad-planning"]))[0].message, "weekday");
});

Deno.test("--heading finds a block that is a heading, and writes beneath it", async () => {
  const page = "journals/2026_03_10.md";
  using box = sandbox({
    "logseq/config.edn": "{}",
    [page]: "- ## Jobs\n\t- LATER Dig\n- ## Log\n  - Rain\n- ## Thanks\n- Log\n",
  });
  await box.ok("add Sow --heading jobs");
  await box.ok(["journal", "--heading", "Log", "--append", "Sun\nat last"]);
  await box.ok(["journal", "--heading", "Thanks", "--append", "### Tea"]);
  assertEquals(
    box.read(page),
    "- ## Jobs\n\t- LATER Dig\n\t- LATER Sow\n- ## Log\n  - Rain\n  - Sun\n    at last\n" +
      "- ## Thanks\n\t- ### Tea\n- Log\n",
  );
});
