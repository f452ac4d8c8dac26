import { COMMANDS } from "../../lib/cli/main.ts";
import { moduleTexts } from "../../scripts/generated/imports.ts";
import { assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("a bare daybook is the agenda, and common flags may come first", async () => {
  using box = sandbox({ "sub/a.org": "* TODO Tea\nSCHEDULED: <2026-03-10 Tue>\n" });
  assertEquals(await box.ok(""), await box.ok("agenda"));
  assertEquals(await box.ok("--days 2"), await box.ok("agenda --days 2"));
  assertEquals(await box.ok("--dir sub --quiet list"), await box.ok("list --dir sub"));
});

Deno.test("every command has help with examples", async () => {
  using box = sandbox();
  for (const name of COMMANDS.keys()) {
    assertMatch(await box.ok(`${name} --help`), new RegExp(`Examples.*\\n.*daybook ${name}`), name);
  }
  assertMatch(await box.ok("--help"), /calendars\s\[sync\]/);
  assertStringIncludes(await box.ok("clock --help"), "clock report");
  assertEquals(await box.ok("help clock in"), await box.ok("clock in -h"));
  assertMatch(await box.ok("--version"), /^daybook \d+\.\d+\.\d+\n$/);
});

Deno.test("the router's list is not needed to generate it, so it may be stale", () => {
  const root = new URL("../../", import.meta.url);
  const commands = [...Deno.readDirSync(new URL("lib/cli/commands", root))].map(({ name }) =>
    `lib/cli/commands/${name}`
  );
  const needsList = (...paths: string[]) =>
    moduleTexts(paths.map((path) => new URL(path, root))).has(
      new URL("lib/cli/command_names.ts", root).href,
    );
  assertEquals([needsList("cli.ts"), needsList("scripts/generate.ts", ...commands)], [true, false]);
});

const WRONG_CALLS = {
  "agneda": 'Did you mean "agenda"?',
  "report": 'Did you mean "clock report"?',
  "clock": "daybook clock in|out",
  "clock stauts": 'Did you mean "status"?',
  "list --limt 3": 'Did you mean "--limit"?',
  "list --limit three": "a whole number",
  "list --limit": "--limit needs a value",
  "list --all=3": "--all takes no value",
  "list --all=false": "--all takes no value",
  "list --sort a --sort b": "--sort is given twice",
  "list --format jsno": 'Did you mean "json"',
  "list --dir nowhere": '"nowhere"',
  "list --config nowhere.json": "nowhere.json",
  "history please": '"please" is one too many',
  "run": "Usage: daybook run SCRIPT.ts",
};

for (const [args, hint] of Object.entries(WRONG_CALLS)) {
  Deno.test(`"${args}" exits 2 with a hint`, async () => {
    using box = sandbox();
    const { code, stdout, stderr } = await box.run(args);
    assertEquals([code, stdout], [2, ""]);
    assertStringIncludes(stderr, hint);
  });
}

Deno.test("numbers with a dash are arguments, a flag takes any value, and -- ends the flags", async () => {
  using box = sandbox({ "a.org": "* TODO Tea :work:\n* TODO Jam\n" });
  assertEquals((await box.rows("date -2d"))[0].start, "2026-03-08");
  assertEquals((await box.rows("list --match -work")).map(({ title }) => title), ["Jam"]);
  await box.ok("rename a.org:2 -- --help me");
  assertStringIncludes(box.read("a.org"), "* TODO --help me\n");
});

Deno.test("colour follows the terminal, NO_COLOR and --color", async () => {
  using box = sandbox({ "a.org": "* TODO Tea\n" });
  const colored = async (args: string, options = {}) =>
    (await box.ok(args, options)).includes("\x1b[");
  assertEquals(await colored("list", { columns: 80, env: { NO_COLOR: "" } }), true);
  assertEquals(await colored("list", { env: { NO_COLOR: "" } }), false);
  assertEquals(await colored("list", { columns: 80 }), false);
  assertEquals(await colored("list --color always"), true);
});

Deno.test("a terminal gets three warnings and a count, a pipe all, and --quiet none", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea 📅 2026-02-30\n".repeat(25) });
  const { stderr } = await box.run("list", { stderrIsTerminal: true });
  assertEquals(stderr.match(/^a.md:\d+/gm), ["a.md:1", "a.md:2", "a.md:3"]);
  assertStringIncludes(stderr, "… and 22 more warnings. `daybook check` lists all 25.\n");
  assertEquals((await box.run("list")).stderr.match(/warning:/g).length, 25);
  assertEquals((await box.run("list --quiet", { stderrIsTerminal: true })).stderr, "");
});

Deno.test("a closed pipe is a quiet exit 0", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea\n".repeat(3000) });
  const child = box.start("list --format jsonl");
  await child.stdout.cancel();
  assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});
