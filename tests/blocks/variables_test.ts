import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { refusal, resultOf, src } from "./org_text.ts";

const SEEDS = "#+NAME: seeds\n| crop | rows |\n|---+---|\n| kale | 2 |\n| leek | 3 |\n";
const ignore = !hasProgram("python3");

Deno.test("a variable takes literals, slices, lists, examples and code", async () => {
  const above = `${SEEDS}\n#+NAME: tools\n- hoe\n  - old\n- rake\n\n` +
    `#+NAME: verse\n#+begin_example\n  ,* one\n#+end_example\n${src("sh", "echo 4", "four")}`;
  const cases = [
    ['"a :b, c"', "a :b, c"],
    ["-1.5", "-1.5"],
    ["seeds", "kale\t2\n: leek\t3"],
    ["seeds[-1,1]", "3"],
    ["seeds[*,0]", "kale\n: leek"],
    ["tools", "hoe\n: rake"],
    ["verse", "* one"],
    ["four()", "4"],
    ["four[]", "echo 4"],
    ['\'(1 "b")', "1\n: b"],
  ];
  for (const [value, expected] of cases) {
    assertEquals(
      await resultOf(`sh :results output :var x=${value}`, 'echo "$x"', above),
      `: ${expected}\n`,
    );
  }
});

for (
  const [language, program, code] of [
    ["sh", "sh", 'printf %s "$x"'],
    ["bash", "bash", 'printf %s "$x"'],
    ["python", "python3", "return x"],
    ["ts", "sh", "return x as string"],
    ["sqlite :list yes", "sqlite3", "select $x where $x = '$x';"],
  ]
) {
  Deno.test(`a value stays data in ${language}`, { ignore: !hasProgram(program) }, async () => {
    const text = '\'; "$(exit 1)" `x` \\n ${y} $& --';
    const above = `#+NAME: odd\n#+begin_example\n${text}\n.exit\n#+end_example\n`;
    assertEquals(
      await resultOf(`${language} :results verbatim :var x=odd`, code, above),
      `: ${text}\n: .exit\n`,
    );
  });
}

Deno.test("labels come off a table and go back on", { ignore }, async () => {
  assertEquals(
    await resultOf("python :var t=seeds :rownames yes", "return [[n * 1.0] for [n] in t]", SEEDS),
    "| crop | rows |\n|------+------|\n| kale |  2.0 |\n| leek |  3.0 |\n",
  );
  assertEquals(
    await resultOf("python :var t=seeds :colnames no :hlines yes", "return t[1] is None", SEEDS),
    ": True\n",
  );
});

Deno.test(
  "sqlite imports a table and names its columns",
  { ignore: !hasProgram("sqlite3") },
  async () => {
    const code = "create table t(crop, n);\n.import $t t\nselect sum(n)-$less as total from t;";
    assertEquals(
      await resultOf("sqlite :var t=seeds less=-1 :colnames yes", code, SEEDS),
      "| total |\n|-------|\n|     6 |\n",
    );
  },
);

Deno.test("bash gets a table as an array", { ignore: !hasProgram("bash") }, async () => {
  assertEquals(await resultOf("bash :var t=seeds", "echo ${t[leek]}", SEEDS), ": 3\n");
});

Deno.test(":stdin, :cmdline, :dir, :prologue and :epilogue frame the code", async () => {
  const header = 'sh :results output :stdin seeds :cmdline "x" "a b" :dir plot :mkdirp yes ' +
    ':prologue "p=1" :epilogue "echo $p"';
  assertEquals(
    await resultOf(header, 'tail -n 1; echo "$2"; basename "$PWD"', SEEDS),
    ": leek\t3\n: a b\n: plot\n: 1\n",
  );
});

Deno.test("calls nest, take values by position, and reach the library and other files", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "blocks": { "library": ["lib/math.org"] } }',
    "lib/math.org": src("sh :var n=1", "echo $((n * 2))", "twice"),
    "a.org": "#+CALL: twice(twice(n=3))\n\nIt is call_lib/math.org:twice(n=5)[:results drawer].\n",
  });
  await box.ok("block run a.org --yes");
  assertStringIncludes(box.read("a.org"), "#+RESULTS:\n: 12\n");
  assertStringIncludes(box.read("a.org"), "[:results drawer] {{{results(10)}}}.");
});

Deno.test("header arguments add up from set-up files, drawers and languages", async () => {
  using box = sandbox({
    "setup.org": "#+PROPERTY: header-args :var a=1\n",
    "a.org": '#+SETUPFILE: "setup.org"\n* Bed\n:PROPERTIES:\n:header-args+: :var b=2\n' +
      `:HEADER-ARGS:sh: :results output\n:END:\n** Row\n#+header: :var b=3\n${
        src("sh -n :results list", "x")
      }`,
  });
  const [block] = await box.rows("block list a.org");
  assertEquals(block.headerArgs, { results: "output list", var: "a=1, b=3" });
  assertEquals([block.ref, block.heading, block.code], ["a.org:9", "Row", "x"]);
});

Deno.test("what cannot be resolved is named", async () => {
  const cases = [
    [src("sh :var x=(random 2)", ""), ':var (random 2): the Lisp function "random"'],
    [src("sh :dir (concat home)", ""), 'variable "home"'],
    [SEEDS + src("sh :var x=seed", ""), 'Did you mean "seeds"?'],
    [SEEDS + src("sh :var x=seeds[9]", ""), "[9] is out of range"],
    [src("sh :var a;b=1", ""), '"a;b" cannot be the name'],
    [src("sh :eval nevre", ""), 'Did you mean "never"?'],
    [src("sh :var x=b", "", "a") + src("sh :var x=a", "", "b"), "cycle: a → b → a"],
    [src("sh :post a(x=*this*)", "", "a"), "cycle: a → a"],
    ["#+NAME: a\n#+CALL: a()\n", "cycle: a → a"],
    [src("emacs-lisp", "1"), "no program is set for emacs-lisp"],
  ];
  for (const [note, message] of cases) assertStringIncludes(await refusal(note), message);
});
