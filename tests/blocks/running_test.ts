import { assert, assertEquals, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { afterRun, refusal, resultOf, src } from "./org_text.ts";

/** Its child holds a pipe open for as long as it lives. */
const SPAWNER = "sleep 60 > pipe & wait";

/** Resolves `opened` when the block's child has started, and `closed` when it has ended. */
async function watchChild(box: Sandbox) {
  await new Deno.Command("mkfifo", { args: [`${box.dir}/pipe`] }).output();
  const opened = Deno.open(`${box.dir}/pipe`);
  return { opened, closed: opened.then((pipe) => new Response(pipe.readable).text()) };
}

Deno.test("nothing runs without consent, and :eval query asks again", async () => {
  using box = sandbox({ "a.org": src("sh", "touch one") + src("sh :eval query", "touch two") });
  await assertRejects(async () => await (await box.open()).blockRun("a.org"), Error, "consent");
  assert(!box.exists("one"));
  const answers = [true, false];
  const ask = {
    confirm: () => Promise.resolve(answers.shift()!),
    text: () => Promise.reject(),
    select: () => Promise.reject(),
  };
  const { blocks } = await (await box.open({ ask })).blockRun("a.org");
  assertEquals(blocks.map(({ status }) => status), ["ran", "skipped"]);
  assert(box.exists("one") && !box.exists("two"));
});

Deno.test("a failure keeps the old result and those before it, and stops the run", async () => {
  const failing = `${src("sh", "echo boom >&2; exit 3")}\n#+RESULTS:\n: old\n${
    src("sh", "touch late")
  }`;
  using box = sandbox({ "a.org": `${src("sh", "echo fine")}\n${failing}` });
  const { code, stderr } = await box.run("block run a.org --yes");
  assertEquals(code, 1);
  assertStringIncludes(stderr, "a.org:5: error: The block failed with status 3");
  assertStringIncludes(stderr, "\n  boom\n");
  assertEquals(box.read("a.org"), `${src("sh", "echo fine")}\n#+RESULTS:\n: fine\n\n${failing}`);
  assert(!box.exists("late"));
});

Deno.test("--timeout ends all that a block started", async () => {
  using box = sandbox({ "a.org": src("sh", SPAWNER) });
  const { closed } = await watchChild(box);
  assertStringIncludes((await box.run("block run a.org --yes --timeout 0.5")).stderr, "timed out");
  assertEquals(await closed, "");
});

Deno.test("Ctrl-C ends all that a session started", async () => {
  using box = sandbox({ "a.org": src("sh :session", SPAWNER) });
  const { opened, closed } = await watchChild(box);
  const child = box.start("block run a.org --yes");
  await opened;
  child.kill("SIGINT");
  assertStringIncludes(new TextDecoder().decode((await child.output()).stderr), "was interrupted");
  assertEquals(await closed, "");
});

Deno.test("endless output is refused", async () => {
  assertStringIncludes(await refusal(src("sh", "yes")), "printed more than the limit");
});

Deno.test("a dry run prints a diff, and undo takes results back", async () => {
  const note = src("sh", "echo 7");
  using box = sandbox({ "a.org": note });
  assertStringIncludes(await box.ok("block run a.org --yes --dry-run"), "+: 7\n");
  assertEquals(box.read("a.org"), note);
  await box.ok("block run a.org --yes");
  await box.ok("undo");
  assertEquals(box.read("a.org"), note);
});

Deno.test("a block is found again when the note changes under it, unless it has changed itself", async () => {
  const block = src("sh", "{ echo Top; cat a.org; } > b; mv b a.org; echo 1");
  assertEquals(await afterRun(block), `Top\n${block}\n#+RESULTS:\n: 1\n`);
  using box = sandbox({ "a.org": src("sh", "tr 1 2 < a.org > b; mv b a.org") });
  assertStringIncludes((await box.run("block run a.org --yes")).stderr, "changed meanwhile");
});

Deno.test(":cache runs a block again only when its inputs change", async () => {
  const note = src("sh :cache yes :var n=1", "echo x >> log; echo $n", "slow") +
    src("sh :var m=slow", "echo $m");
  using box = sandbox({ "a.org": note });
  await box.ok("block run a.org --yes");
  assertEquals((await box.rows("block run a.org --yes")).map(({ status }) => status), [
    "cached",
    "ran",
  ]);
  assertEquals(box.read("log"), "x\n");
  box.write({ "a.org": box.read("a.org").replace("n=1", "n=2") });
  assertEquals((await box.rows("block run a.org --yes")).map(({ result }) => result), ["2", "2"]);
  assertEquals(box.read("a.org").match(/#\+RESULTS\[[\da-f]{40}\]: slow\n: 2\n/g)?.length, 1);
});

for (
  const [language, program, first, second] of [
    ["sh", "sh", "set -x; n=20; printf unfinished", "echo $((n + 1))"],
    ["python", "python3", "def f(): return 20", "f() + 1"],
    ["ts", "sh", "const n: number = 20", "n + 1"],
    ["sqlite", "sqlite3", "create table t as select 20 n;", "select n + 1 from t;"],
  ]
) {
  Deno.test(`a ${language} session keeps its state`, { ignore: !hasProgram(program) }, async () => {
    const note = [first, second].map((code) => src(`${language} :session`, code)).join("");
    assert((await afterRun(note)).endsWith("#+RESULTS:\n: 21\n"));
  });
}

Deno.test("Python keeps multi-line strings, and reports the block's own line", {
  ignore: !hasProgram("python3"),
}, async () => {
  assertEquals(
    await resultOf("python :return s", 'from math import *\ns = """a\nb"""'),
    ": a\n: b\n",
  );
  const stderr = await refusal(src("python", "x = 1\nx / 0"));
  assertStringIncludes(stderr, "line 2");
  assertStringIncludes(stderr, "ZeroDivisionError");
});

Deno.test("JavaScript imports from the note's folder, and awaits", async () => {
  using box = sandbox({
    "tax.js": "export const rate = 2;\n",
    "a.org": src(
      "js",
      'import { rate } from "./tax.js";\nreturn [[await rate], null, [require("os").EOL.length]];',
    ),
  });
  await box.ok("block run a.org --yes");
  assertStringIncludes(box.read("a.org"), "| 2 |\n|---|\n| 1 |\n");
});

Deno.test("the settings add a language, once they are trusted", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "languages": { "dash2": { "command": ["sh", "{{file}}", "arg"] } } }',
    "a.org": src('dash2 :var who="a b"', 'echo "$who $1"'),
  });
  assertStringIncludes((await box.run("block run a.org --yes")).stderr, "daybook trust");
  await box.ok("trust");
  await box.ok("block run a.org --yes");
  assertStringIncludes(box.read("a.org"), ": a b arg\n");
});
