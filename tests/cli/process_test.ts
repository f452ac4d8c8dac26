import { main } from "../../lib/cli/main.ts";
import { assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { runProgram } from "../support/programs.ts";
import { CLI, sandbox } from "../support/sandbox.ts";

const NOTES = {
  "a.md": "- [ ] Tea ⏳ 2026-03-10\n",
  "b.org": "* TODO Jam\nDEADLINE: <2026-03-11 Wed>\n",
};

Deno.test("reading needs only the permissions to read and to see the environment", async () => {
  using box = sandbox({ ...NOTES, ".gitignore": "b.org\n", "daybook.config.json": "{}" });
  const permissions = ["--no-prompt", `--allow-read=.,${CLI.replace(/[^/]+$/, "")}`, "--allow-env"];
  const run = (...args: string[]) =>
    runProgram(Deno.execPath(), ["run", ...permissions, CLI, ...args], {
      cwd: box.dir,
      env: box.env,
    });
  assertEquals(await run("agenda"), { code: 0, stdout: await box.ok("agenda"), stderr: "" });
  const { code, stderr } = await run("done", "tea");
  assertEquals([code, box.read("a.md")], [1, NOTES["a.md"]]);
  assertStringIncludes(stderr, "grant that permission");
});

Deno.test("a read that takes over a second shows progress, on a terminal only", async () => {
  using box = sandbox(NOTES);
  async function stderrOf(isTerminal: boolean, millisecondsPerLook: number) {
    let [stderr, clock] = ["", 0];
    performance.now = () => clock += millisecondsPerLook;
    await main(["list"], {
      cwd: box.dir,
      terminal: { stdin: false, stdout: false, stderr: isTerminal },
      env: (name) => box.env[name],
      columns: () => null,
      stdout() {},
      stderr: (text) => stderr += text,
    }).finally(() => delete performance.now);
    return stderr.replaceAll("\x1b[K", "");
  }
  assertMatch(await stderrOf(true, 600), /^\rReading notes: 0 of 2\r$/);
  assertEquals([await stderrOf(true, 1), await stderrOf(false, 600)], ["", ""]);
});

Deno.test("everyday commands load nothing that they do not need", async () => {
  using box = sandbox(NOTES);

  const forDates =
    /dialects\/org|store\/(walk|scan)|config\/schema|lib\/edit\/|cli\/editor|render\/(?!problem)/;
  const unneeded = {
    "--version": /lib\/(notebook|store|session|dialects|time)\/|cli\/commands\//,
    "agenda --help": /lib\/(notebook|store|session|dialects)\//,
    "date friday": forDates,
    "journal --path": forDates,
    "agenda":
      /blocks\/|export\/|tables\/|tui\/|holidays|deps\/ignore|when\/|render\/(html|md|csv|ics|text\/(?!agenda|rows|cells|columns|searched))/,
    "done a.md:1":
      /store\/(walk|scan)|query\/(parse|terms)|journal\/|deps\/diff|holidays|cli\/editor|render\/text\/(?!edits)/,
  };
  for (const [args, pattern] of Object.entries(unneeded)) {
    const coverage = Deno.makeTempDirSync({ dir: box.home });
    const { code } = await box.spawn(args, { env: { DENO_COVERAGE_DIR: coverage } });
    const loaded = [...Deno.readDirSync(coverage)]
      .map(({ name }) => JSON.parse(Deno.readTextFileSync(`${coverage}/${name}`)).url)
      // The name of the checkout's own folder must not match a pattern.
      .map((url) => url.replace(new URL("../../", import.meta.url).href, ""));
    assertEquals([code, loaded.some((url) => url.endsWith("cli/main.ts"))], [0, true], args);
    assertEquals(loaded.filter((url) => pattern.test(url)), [], args);
  }
});
