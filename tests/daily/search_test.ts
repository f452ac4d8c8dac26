import { LIMITS } from "../../lib/errors/limits.ts";
import { displayWidth } from "../../lib/text/width.ts";
import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const NOTES = {
  "bike.org":
    "Chain first.\n* Bike :ride:\n** DONE Oil the CHAIN\nThe chainring too.\n* Other\nchain\n",
  "a.md": "# Shed\n\n- [ ] Lock\n  - [ ] Buy a chain (2 m)\n",
  "journal/2026/2026-W10.md": "Chain week\n",
  "journal/2026/2026-03-02.md": "chain, one\r\n\tchain, two \r\n",
  "journal/2026/2026-03-05.md": "Cafe\u0301 chain",
};
const refs = async (box, args) => (await box.rows(`search ${args}`)).map(({ ref }) => ref);

Deno.test("search gives the journal newest first, then notes by file and line", async () => {
  using box = sandbox(NOTES);
  const rows = await (await box.open()).search("chain");
  assertEquals(rows.map(({ ref, date, path }) => [ref.replace("journal/2026/", ""), date, path]), [
    ["2026-03-05.md:1", "2026-03-05", []],
    ["2026-03-02.md:1", "2026-03-02", []],
    ["2026-03-02.md:2", "2026-03-02", []],
    ["2026-W10.md:1", "2026-03-02", []],
    ["a.md:4", null, ["Shed"]],
    ["bike.org:1", null, []],
    ["bike.org:3", null, ["Bike"]],
    ["bike.org:4", null, ["Bike", "Oil the CHAIN"]],
    ["bike.org:6", null, ["Other"]],
  ]);
  assertEquals(rows[2].text, "chain, two");
});

Deno.test("search takes words as they are, or as regular expressions", async () => {
  using box = sandbox(NOTES);
  assertEquals(await refs(box, "chain CAFÉ"), ["journal/2026/2026-03-05.md:1"]);
  assertEquals(await refs(box, "(2"), ["a.md:4"]);
  assertEquals(await refs(box, "ch.in"), []);
  assertEquals(await refs(box, "one two"), []);
  assertEquals(await refs(box, "--regex ^ch.in$"), ["bike.org:6"]);
  for (const args of [["--regex", "(2"], [" "], ["x", "--from", "today", "--to", "yesterday"]]) {
    assertEquals((await box.run(["search", ...args])).code, 2);
  }
});

Deno.test("search narrows by days, by items and by number", async () => {
  using box = sandbox(NOTES);
  assertEquals(await refs(box, "chain --from 2026-03-03"), ["journal/2026/2026-03-05.md:1"]);
  assertEquals((await refs(box, "chain --to 2026-03-02")).length, 3);
  assertEquals(await refs(box, "chain --where tag:ride"), ["bike.org:3", "bike.org:4"]);
  assertEquals(await refs(box, "chain --where tag:ride -n 1"), ["bike.org:3"]);
});

Deno.test("search marks the words, and keeps a match in sight on a terminal", async () => {
  const long = `${"自転車".repeat(40)} spoke ${"wheel ".repeat(30)}`;
  using box = sandbox({ "a.md": `# Top\nSpoke \x1b[2Jspokes\n${long}\n` });
  assertEquals(await box.ok("search spoke"), `a.md:2: Spoke [2Jspokes\na.md:3: ${long.trim()}\n`);
  assertStringIncludes(
    await box.ok("search spoke pok --color always"),
    "\x1b[1;31mSpoke\x1b[0m [2J\x1b[1;31mspoke\x1b[0ms",
  );
  const lines = (await box.ok("search spoke", { columns: 40 })).split("\n");
  assert(lines.every((line) => displayWidth(line) <= 40));
  assertStringIncludes(lines[3], "車 spoke wheel");
});

Deno.test("search parses only the notes that match, and a bad one hides no other", async () => {
  const tooLong = `hub ${"x".repeat(LIMITS.lineLength)}\n`;
  using box = sandbox({ "a.org": tooLong, "b.md": "hub rim\n" });
  assertEquals(await box.run("search rim"), { code: 0, stdout: "b.md:1: hub rim\n", stderr: "" });
  const { stdout, stderr } = await box.run("search hub");
  assertEquals(stdout, "b.md:1: hub rim\n");
  assertStringIncludes(stderr, "a.org");
});
