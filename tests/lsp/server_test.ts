import { assert, assertEquals, assertMatch, assertObjectMatch } from "../support/deps.ts";
import { editor, eventually } from "./client.ts";

const withId = (id) => `* A\n:PROPERTIES:\n:ID: ${id}\n:END:\n`;
const clocked = (from, to) =>
  `* A\nCLOCK: [2026-03-09 Mon ${from}:00]--[2026-03-09 Mon ${to}:00] =>  ${to - from}:00\n`;
const messages = ({ inbox }) => inbox.filter(({ method }) => method === "window/showMessage");

Deno.test("diagnostics", async (t) => {
  await using client = await editor({ "ids.org": withId("one"), "time.org": clocked(10, 12) });
  const { box } = client;

  await t.step("a problem has the rule, level and range that check gives it", async () => {
    await client.type("a.md", "# A\r\n- [ ] 🦔🦔 Feed 📅 2026-02-30\r\n[x](gone.md)\r\n");
    const [date, link] = await client.problems("a.md", ["impossible-date", "broken-link"]);
    assertObjectMatch(date, {
      source: "daybook",
      severity: 1,
      range: { start: { line: 1, character: 19 }, end: { line: 1, character: 29 } },
    });
    assertEquals(link.severity, 2);
  });

  await t.step("they follow files that come and go on disk", async () => {
    await client.type("a.md", "[x](sub/b.md#two)\n");
    await client.problems("a.md", ["broken-link"]);
    box.write({ "sub/b.md": "# Two\n" });
    await client.problems("a.md", []);
    box.write({ "sub/b.md": "# Three\n" });
    await client.problems("a.md", ["broken-link"]);
    await client.type("a.md", "- [ ] A ⛔ two\n");
    await client.problems("a.md", ["missing-dependency"]);
    box.write({ "sub/c.org": withId("two") });
    await client.problems("a.md", []);
    Deno.removeSync(`${box.dir}/sub`, { recursive: true });
    await client.problems("a.md", ["missing-dependency"]);
  });

  await t.step("they follow another buffer, until it is closed", async () => {
    await client.type("b.org", withId("one"));
    await client.problems("b.org", ["duplicate-id"]);
    await client.type("ids.org", withId("other"));
    await client.problems("b.org", []);
    await client.close("ids.org");
    await client.problems("b.org", ["duplicate-id"]);
    await client.close("b.org");
    await client.problems("b.org", []);
  });

  await t.step("clocks are compared with those of other notes", async () => {
    await client.type("c.org", clocked(11, 13));
    await client.problems("c.org", ["overlapping-clocks"]);
    await client.type("c.org", clocked(12, 13));
    await client.problems("c.org", []);
  });

  await t.step("they follow a note that is a link out of the notebook", async () => {
    box.write({ "../far.org": withId("far") });
    Deno.symlinkSync("../far.org", `${box.dir}/far.org`);
    await client.type("d.org", withId("far"));
    await client.problems("d.org", ["duplicate-id"]);
    box.write({ "../far.org": withId("farther") });
    await client.problems("d.org", []);
  });
});

Deno.test("broken settings draw one message, and the last good ones stay", async () => {
  await using client = await editor({ "daybook.config.json": "{ broken" });
  const keywords = async () =>
    (await client.ask("completion", "a.org", "* ‸")).items.map(({ label }) => label).join();
  assertMatch(await client.message(), /^daybook\.config\.json/);
  assertMatch(await keywords(), /^TODO,DONE/);
  client.box.write({ "daybook.config.json": '{ "keywords": [["SOW", "|", "REAPED"]] }' });
  await eventually(keywords, (words) => words === "SOW,REAPED");
  client.box.write({ "daybook.config.json": '{ "check": { "rules": { "no-such": "off" } } }' });
  assertMatch(await client.message(), /no-such/);
  client.box.write({ "picture.png": "", "b.org": "* Seen\n" });
  await eventually(
    () => client.request("workspace/symbol", { query: "seen" }),
    (all) => all.length,
  );
  assertEquals(await keywords(), "SOW,REAPED");
  assertEquals(messages(client), []);

  Deno.removeSync(`${client.box.dir}/daybook.config.json`);
  client.box.write({ "../config/daybook/config.json": '{ "keywords": [["MINE", "|", "OVER"]] }' });
  await eventually(keywords, (words) => words === "MINE,OVER");
});

Deno.test("settings in TypeScript run only once trusted, and cannot write to stdout", async () => {
  await using client = await editor({
    "daybook.config.json": '{ "keywords": [["SOW", "|", "REAPED"]] }',
    "daybook.config.ts": `
      Deno.writeTextFileSync(new URL("../ran", import.meta.url), "");
      console.log("Loading");
      const run = ({ report }) => report({ line: 1, message: "Mine" });
      export default {
        checks: { mine: { level: "error", run } },
        on: { taskDone: () => Deno.writeTextFileSync(new URL("../fired", import.meta.url), "") },
      };`,
  });
  assertMatch(await client.message(), /daybook trust/);
  const done = async () =>
    (await client.actions("a.org", "* SOW Peas‸\n")).find(({ title }) => title === "Done");
  assert(await done());
  assertEquals([client.box.exists("../ran"), messages(client)], [false, []]);
  await client.box.ok("trust");
  await client.problems("a.org", ["mine"]);
  assert(await done());
  assertEquals(client.box.exists("../fired"), false);
  await client.end();
  assertMatch(await client.stderr, /Loading/);
});

Deno.test("the server outlives bad messages, and ends with 0 after shutdown", async () => {
  await using client = await editor({ "a.org": "* A\n" });
  const parseError = () => client.take(({ error }) => error?.code === -32700);
  await client.frame('{"jsonrpc": "2.0", "id": ');
  await parseError();
  await client.raw("Nonsense\r\n\r\n");
  await parseError();
  await client.frame("[1]");
  await client.frame("null");
  await client.notify("textDocument/didOpen", {});
  await client.notify("textDocument/didOpen", { textDocument: { uri: 1, text: "", version: 1 } });
  assertEquals((await client.respond("no/such")).error.code, -32601);
  assert((await client.respond("textDocument/hover", {})).error);
  const position = { line: 99, character: 99 };
  for (const uri of ["untitled:1", client.uri("a.txt"), client.uri("no.md"), client.uri("a.org")]) {
    assertEquals(
      await client.request("textDocument/hover", { textDocument: { uri }, position }),
      null,
    );
  }
  assertEquals((await client.ask("documentSymbol", "a.org")).length, 1);
  assertEquals(await client.request("shutdown"), null);
  await client.notify("exit");
  assertEquals(await client.end(), 0);
});

Deno.test("the journal and the agenda", async (t) => {
  const capabilities = {
    window: { showDocument: { support: true } },
    workspace: { workspaceEdit: { documentChanges: true } },
  };
  const longer = { "bins.md": "- [ ] Put the bins out 📅 2026-03-10\n" };
  const task = "* Yard\n** TODO Rake\nSCHEDULED: <2026-03-11 Wed>\n";
  await using client = await editor({ "my yard.org": task, ...longer }, { capabilities });
  const { box } = client;
  async function run(command, args?, success = true) {
    const { uri } = await client.request("workspace/executeCommand", { command, arguments: args });
    const { id, params } = await client.take(({ method }) => method === "window/showDocument");
    assertEquals(params.uri, uri);
    await client.send({ id, result: { success } });
    return uri;
  }

  await t.step("the journal's entry is created", async () => {
    const path = (await box.ok("journal yesterday --path")).trim();
    assertEquals(await run("daybook.journal", ["yesterday"]), client.uri(path));
    assert(box.exists(path));
    await run("daybook.journal", ["yesterday"], false);
    assertEquals(await client.message(), `Open ${box.dir}/${path}`);
    const bad = { command: "daybook.journal", arguments: ["blursday"] };
    assertMatch((await client.respond("workspace/executeCommand", bad)).error.message, /blursday/);
  });

  await t.step("the agenda is a read-only file whose rows are their items", async () => {
    const uri = await run("daybook.agenda");
    const read = (at = uri) => Deno.readTextFileSync(new URL(at));
    assertEquals(read(), await box.ok("agenda"));
    assertEquals(read(await run("daybook.agenda", ["day wed"])), await box.ok("agenda day wed"));
    assert(uri.startsWith(`file://${box.home}/cache/`));
    assertEquals(Deno.statSync(new URL(uri)).mode & 0o222, 0);

    const line = read().split("\n").findIndex((row) => row.includes("Rake"));
    const [textDocument, position] = [{ uri }, { line, character: 0 }];
    await client.type("my yard.org", `\n${task}`);
    const found = await client.request("textDocument/definition", { textDocument, position });
    assertEquals([client.nameOf(found.uri), found.range.start.line], ["my yard.org", 2]);
    const range = { start: position, end: position };
    const [done] = await client.request("textDocument/codeAction", {
      textDocument,
      range,
      context: {},
    });
    assertMatch(client.applied(done.edit)["my yard.org"], /DONE Rake/);

    await client.type("my yard.org", task.replace("Rake", "Sweep"));
    await eventually(read, (text) => text.includes("Sweep"));
    box.write({ "more.md": "- [ ] Mow 📅 2026-03-12\n" });
    await eventually(read, (text) => text.includes("Mow"));
  });
});

Deno.test("the common flags hold, and an editor that cannot open a file is told its path", async () => {
  const args = ["--dir", "notes/inner", "--now", "2031-01-05"];
  await using client = await editor({ "inner/a.md": "" }, { args });
  const { uri } = await client.request("workspace/executeCommand", { command: "daybook.journal" });
  assertMatch(client.nameOf(uri), /^inner\/.*2031-01-05/);
  assertEquals(await client.message(), `Open ${new URL(uri).pathname}`);
});
