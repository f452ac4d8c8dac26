import { RULES } from "../../lib/check/rules.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { lines } from "./support.ts";

const WRONG = "* TODO A\nDEADLINE: <2026-03-12 Mon>\n";
const IMPOSSIBLE = "- [ ] A 📅 2026-02-30\n";
const rules = (rules: object) => ({ "daybook.config.json": JSON.stringify({ check: { rules } }) });

Deno.test("a warning has its place, rule, excerpt and remedy, and leaves the status 0", async () => {
  using box = sandbox({ "sub/a.org": WRONG, "daybook.config.json": "{}" });
  const first = "a.org:2:23: warning: 2026-03-12 is a Thu, not a Mon [wrong-weekday]";
  assertEquals(await box.run("check", { cwd: "sub" }), {
    code: 0,
    stdout: lines(
      first,
      "    DEADLINE: <2026-03-12 Mon>",
      "                          ^^^",
      "  Write Thu, or correct the date, which is what counts.",
    ),
    stderr: "1 warning in 1 note. `daybook check --fix` mends 1.\n",
  });
  assertEquals(await box.ok("check --format quickfix"), `sub/${first}\n`);
  const [{ file, line, column, length, fixable }] = await box.rows("check");
  assertEquals([file, line, column, length, fixable], ["sub/a.org", 2, 23, 3, true]);
});

Deno.test("settings change a rule's level, for fixes too", async () => {
  using box = sandbox({ "a.org": WRONG, "b.md": `${IMPOSSIBLE}[[Later]]\n` });
  assertEquals((await box.run("check")).code, 1);
  box.write(rules({ "impossible-date": "warning", "wrong-weekday": false, "missing-note": true }));
  const rows = await box.rows("check --fix");
  assertEquals(rows.map((row) => `${row.severity} ${row.rule}`), [
    "warning impossible-date",
    "warning missing-note",
  ]);
  assertEquals(box.read("a.org"), WRONG);

  box.write(rules({ "wrong-weekdy": "off" }));
  const { code, stderr } = await box.run("check");
  assertEquals(code, 2);
  assertStringIncludes(stderr, 'Did you mean "wrong-weekday"?');
});

Deno.test("named files are compared with the rest, which is not reported", async () => {
  using box = sandbox({
    "-a 'b'.md": "- [ ] A 🆔 x\n",
    "sub/b.md": `- [ ] B 🆔 x\n${IMPOSSIBLE}`,
    "c.txt": "",
  });
  const refs = async (path: string) =>
    JSON.parse((await box.run(["check", "--format", "json", "--", path])).stdout)
      .map((problem: { ref: string }) => problem.ref);
  assertEquals(await refs("-a 'b'.md"), ["-a 'b'.md:1"]);
  assertEquals(await refs("sub"), ["sub/b.md:1", "sub/b.md:2"]);
  assertEquals((await box.run("check gone.md")).code, 2);
  assertEquals((await box.run("check c.txt")).code, 2);
});

Deno.test("a file that cannot be read hides no other", async () => {
  using box = sandbox({
    "a.md": new Uint8Array([0, 1, 2, 0, 0, 0, 255, 0, 7]),
    "b (conflicted copy).md": "",
    "c.org": WRONG,
  });
  const { problems, fixed } = await (await box.open()).check({ fix: true });
  assertEquals(problems.map(({ ref, rule }) => `${ref} ${rule}`), [
    "a.md:1 unreadable-file",
    "b (conflicted copy).md:1 conflict-copy",
  ]);
  assertEquals(fixed.map(({ ref }) => ref), ["c.org:2"]);
});

Deno.test("fixes keep a file's form, show in a dry run, and are undone as one", async () => {
  const windows = `\ufeff${WRONG.replaceAll("\n", "\r\n").trimEnd()}`;
  using box = sandbox({ "a.org": windows, "b.org": WRONG });
  assertStringIncludes(await box.ok("check --fix --dry-run"), "+DEADLINE: <2026-03-12 Thu>");
  assertEquals(box.read("a.org"), windows);
  await box.ok("check --fix");
  assertEquals(box.read("a.org"), windows.replace("Mon", "Thu"));
  await box.ok("undo");
  assertEquals([box.read("a.org"), box.read("b.org")], [windows, WRONG]);
});

Deno.test("a clock's sum is the time that elapsed in the zone", async () => {
  using box = sandbox({
    "a.org": "* A\nCLOCK: [2026-03-29 Sun 01:00]--[2026-03-29 Sun 04:00] =>  2:00\n",
  });
  assertEquals(await box.rows("check --tz Europe/Berlin"), []);
  assertEquals((await box.rows("check")).length, 1);
});

Deno.test("the manual lists every rule with its level", () => {
  const page = Deno.readTextFileSync(new URL("../../docs/reference/check.md", import.meta.url));
  const listed = [...page.matchAll(/^\| `([a-z-]+)` +\| (error|warning|off) /gm)];
  assertEquals(listed.map(([, rule, level]) => [rule, level]), [...RULES]);
});
