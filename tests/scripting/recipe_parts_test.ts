import * as daybook from "../../mod.ts";
import { assertEquals, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { runProgram } from "../support/programs.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

/** A trusted notebook with these TypeScript settings. */
async function withSettings(code: string, files: Files = { "a.md": "- [ ] Call Bo, asap\n" }) {
  const box = sandbox({ "daybook.config.ts": `export default {${code}};\n`, ...files });
  await box.run("trust");
  return box;
}

const VAGUE = `checks: { vague: { level: "error", async run({ text, report }) {
  text.split("\\n").forEach((line, i) => line.includes("asap") &&
    report({ line: i + 1, column: line.indexOf("asap") + 1, message: "When?", remedy: "Date it." }));
} } }`;

Deno.test("a recipe's check is a rule of check, whose level the settings can change", async () => {
  using box = await withSettings(VAGUE);
  const { code, stdout } = await box.run("check");
  assertEquals(code, 1);
  assertStringIncludes(stdout, "a.md:1:16: error: When? [vague]");
  assertEquals((await box.run("check --rule vague")).stdout, stdout);
  for (const [level, found] of [["warning", ["warning"]], ["off", []]] as const) {
    using box = await withSettings(`${VAGUE}, check: { rules: { vague: "${level}" } }`);
    assertEquals((await box.rows("check")).map((row) => row.severity), [...found]);
  }
});

Deno.test("a recipe's check reads the staged text in the hook", async () => {
  using box = await withSettings(VAGUE);
  await runProgram("sh", ["-c", "git init -q && git add a.md"], { cwd: box.dir });
  box.write({ "a.md": "- [ ] Call Bo\n" });
  assertEquals([(await box.run("hooks run pre-commit")).code, (await box.run("check")).code], [
    1,
    0,
  ]);
});

Deno.test("a recipe's format gives the whole output of each view", async () => {
  using box = await withSettings(
    "formats: { brief: ({ command, rows, today }) => `${command} ${rows[0].title} ${today}` }",
    {
      "a.org":
        "* TODO Run\nSCHEDULED: <2026-03-10 Tue .+1d>\n:PROPERTIES:\n:STYLE: habit\n:END:\n* TODO Run\nDEADLINE: <2026-03-10 Tue>\n",
    },
  );
  for (const command of ["agenda", "list", "dashboard", "habits"]) {
    assertEquals(await box.ok(`${command} --format brief`), `${command} Run 2026-03-10`);
  }
  assertStringIncludes((await box.run("list --format breif")).stderr, '"brief"');
  assertEquals((await box.run("tags --format brief")).code, 2);
  assertStringIncludes(
    await box.ok("completions --words -- list --format b"),
    "brief",
  );
});

const GREET = `commands: { greet: { summary: "Greet", flags: {
  to: { type: "string", summary: "Whom" },
  times: { type: "number", summary: "How often", default: 2 },
  loud: { type: "boolean", summary: "Shout" },
  wave: { type: "boolean", summary: "Wave", default: true },
}, run: ({ flags, args, print }) => print(JSON.stringify([flags, args])) } }`;

Deno.test("a command's flags are parsed, shown and completed", async () => {
  using box = await withSettings(GREET);
  const given = async (args: string) => JSON.parse(await box.ok(args));
  assertEquals(await given("greet"), [{ times: 2, loud: false, wave: true }, []]);
  assertEquals(await given("greet a --to=Bo --times -1.5 --loud -q --no-wave -- --to"), [
    { to: "Bo", times: -1.5, loud: true, wave: false },
    ["a", "--to"],
  ]);
  for (
    const bad of ["--times x", "--times=", "--times", "--loud=1", "--tims", "--wave --no-wave"]
  ) {
    const { code, stderr } = await box.run(`greet ${bad}`);
    assertEquals([code, stderr.includes(bad.split(/[ =]/)[0])], [2, true], stderr);
  }
  assertStringIncludes(await box.ok("greet --help"), "How often (default: 2)");
  assertEquals(
    await box.ok("completions --words -- greet --ti"),
    "--times\tHow often (default: 2)\n",
  );
  const notebook = await box.open();
  await assertRejects(
    () => notebook.command("greet", { flags: { times: "2" } }),
    daybook.UsageError,
  );
});

const FAULTS: [settings: string, call: string, code: number, message: string][] = [
  ['checks: { a: { level: "error", run() { null.x; } } }', "check", 1, '"checks.a.run" failed'],
  [
    'checks: { a: { level: "error", run: (c) => c.report({ line: 2, message: "" }) } }',
    "check",
    1,
    "from 1 to 1",
  ],
  ['checks: { "bad-clock": { level: "error", run() {} } }', "check", 2, "built-in rule"],
  ["formats: { a: () => 1 }", "list --format a", 1, '"formats.a" must return text'],
  ['formats: { csv: () => "" }', "list", 2, "no built-in format"],
  [GREET.replace("to:", "dir:"), "list", 2, "no common flag"],
  [GREET.replace("default: 2", 'default: "2"'), "list", 2, "default has its type"],
  ['recipes: [["timesheet", { roundto: 5 }]]', "list", 2, 'no option "roundto"'],
  ['recipes: [["timesheet", { roundTo: "5" }]]', "list", 2, '"roundTo" of the recipe timesheet'],
  ['recipes: [["timesheet", 5]]', "list", 2, "a name and its options"],
];

Deno.test("a fault in a recipe's check, format, flags or options is named", async () => {
  for (const [settings, call, status, message] of FAULTS) {
    using box = await withSettings(settings);
    const { code, stderr } = await box.run(call);
    assertEquals([code, stderr.includes(message)], [status, true], stderr);
  }
});

Deno.test("scripts, and even functions that cannot wait, are handed what mod.ts exports", async () => {
  using box = await withSettings(
    'filters: { a: (_, { daybook }) => daybook.readItems("- [ ] x").length === 1 }',
  );
  box.write({ "s.ts": "export default ({ daybook, print }) => print(Object.keys(daybook));" });
  // In processes of their own, where nothing else has loaded them.
  assertStringIncludes((await box.spawn("list @a")).stdout, "Call Bo");
  assertEquals((await box.spawn("run s.ts --no-config")).stdout, `${Object.keys(daybook)}\n`);
});

Deno.test("recipes lists them, and each one's source works beside the settings", async () => {
  using box = sandbox({ "daybook.config.json": '{ "recipes": [["standup", { "path": "s" }]] }' });
  const bundled = await box.rows("recipes");
  assertEquals(bundled.filter((row) => row.enabled).map((row) => row.name), ["standup"]);
  for (const { name } of bundled) {
    box.write({ [`${name}.ts`]: await box.ok(`recipes show ${name}`) });
  }
  box.write({
    "daybook.config.json": "{}",
    "daybook.config.ts": bundled.map(({ name }, i) =>
      `import r${i} from "./${name}.ts";\n`
    ).join("") +
      `export default { recipes: [${bundled.map((_, i) => `r${i}`)}] };`,
  });
  await box.ok("trust");
  const own = (await box.rows("recipes")).filter((row) => !row.bundled);
  assertEquals(
    own.map((row) => [row.name, row.defines]),
    bundled.map((row) => [row.name, row.defines]),
  );
  assertEquals((await box.run("recipes show standp")).code, 2);
});
