import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edits, lines, refuses, STAMP } from "./support.ts";

const LOG = '- State "PAID"       from "BILLED"     [2026-02-02 Mon 08:00]';

for (const command of ["done", "cancel", "reopen", "skip", "state", "rename", "priority"]) {
  const value = { state: " TODO", rename: " Other", priority: " A" }[command] ?? "";
  refuses(
    `${command} refuses an undeclared keyword`,
    `${command} n.org:1${value}`,
    ["* SOMEDAY Learn to weld"],
    "init --emacs",
  );
}
refuses("a logged state is a keyword", "done n.org:1", ["* BILLED Mill", "* Old", LOG], "BILLED");
refuses("title words lead to the same refusal", "done weld", ["* CNCL Learn to weld"], "CNCL");
edits("--force takes the word as title", "priority n.org:1 A --force", ["* WAIT for it"], [
  "* [#A] WAIT for it",
]);
edits("a word with no title after it is a title", "rename n.org:1 Later", ["* SOMEDAY [1/2] :a:"], [
  "* Later [1/2] :a:",
]);
edits(
  "a state in an example block names no keyword",
  "state n.org:1 TODO",
  ["* PAID holidays", "#+begin_example", LOG, "#+end_example"],
  ["* TODO PAID holidays", "#+begin_example", LOG, "#+end_example"],
);

Deno.test("views warn once of undeclared keywords, until the rule is off", async () => {
  using box = sandbox({
    "a.org": lines("* BILLED Mill", LOG, "* STRT Fence"),
    "b.org": lines("* STRT Gate", "* COMMENT Old", "** HOLD Pond"),
    "daybook.config.json": '{ "dashboards": { "d": [{ "agenda": 1 }, { "habits": true }, {}] } }',
  });
  for (const view of ["agenda", "list", "habits", "dashboard"]) {
    const { stderr } = await box.run(view);
    assertEquals(stderr.match(/start with .* are/g), ["start with BILLED, STRT are"], view);
  }
  assertEquals((await box.rows("check")).map(({ ref }) => ref), ["a.org:1", "a.org:3", "b.org:1"]);

  box.write({ "daybook.config.json": '{ "check": { "rules": { "undeclared-keyword": "off" } } }' });
  assertEquals((await box.run("list")).stderr.includes("STRT"), false);
  await box.ok("rename b.org:1 Latch");
  assertStringIncludes(box.read("b.org"), "* Latch\n");
});

Deno.test("the warning of undeclared keywords is not lost among many others", async () => {
  using box = sandbox({ "a.org": "* Bad <2026-02-30>\n".repeat(25) + "* WAITING Seeds\n" });
  assertStringIncludes((await box.run("list")).stderr, "WAITING");
});

const CLOSED_WORDS: [command: string, sequences: string[], written: string | null][] = [
  ["done", ["A | SENT DONE"], "SENT"],
  ["done", ["A | KILL MEMO RESOLVED", "B | DONE"], "RESOLVED"],
  ["done", ["B | FIXED DONE", "A | ABRT MEMO"], "DONE"],
  ["done", ["B | SENT", "A | CANCEL MEMO"], "MEMO"],
  ["done", ["B | KILLED SENT", "A | CANCEL"], "SENT"],
  ["done", ["A SENT | DONE", "B | SENT"], "DONE"],
  ["done", ["A | ABORTED"], null],
  ["cancel", ["B | CANCELLED", "A | DONE CNCL KILL"], "CNCL"],
  ["cancel", ["A KILL | DONE"], null],
];

for (const [command, sequences, written] of CLOSED_WORDS) {
  const head = sequences.map((sequence) => `#+TODO: ${sequence}`);
  const name = `${command} under ${sequences.join(", ")}`;
  const before = [...head, "* A Shed"];
  if (written === null) refuses(name, `${command} shed`, before, "no keyword that means");
  else edits(name, `${command} shed`, before, [...head, `* ${written} Shed`, `CLOSED: ${STAMP}`]);
}

Deno.test("keywords of several words are read and written in Org and Markdown", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "keywords": [["ON", "ON ICE(o)", "[ ]", "|", "ALL DONE"]] }',
    "a.org": lines("* ON ICE [#A] Rink", "* ON ICED tea", "* [ ] Skates", "* ON"),
    "b.md": lines("# **ON ICE** Pond"),
  });
  const read = async () =>
    (await box.rows("list --all --sort file")).map((row) => `${row.keyword}/${row.title}`);
  assertEquals(await read(), ["ON ICE/Rink", "ON/ICED tea", "[ ]/Skates", "ON/", "ON ICE/Pond"]);
  await box.ok("rename a.org:2 ICE cream");
  await box.ok("done a.org:3 b.md:1");
  assertEquals((await read()).slice(1), [
    "ON/ICE cream",
    "ALL DONE/Skates",
    "ON/",
    "ALL DONE/Pond",
  ]);
});
