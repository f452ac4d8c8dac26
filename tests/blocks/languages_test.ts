import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { refusal, resultOf, src } from "./org_text.ts";

const ABOVE =
  "#+NAME: t\n| kale | 3 |\n| leek | 5 |\n\n#+NAME: odd\n: é\"\\n #{x} $y @z) ??/ `w`'\n";
const ODD = ": é\"\\n #{x} $y @z) ??/ `w`'\n";
const TABLE = "| kale | 3 |\n| leek | 5 |\n";

/** By program: a header, code and its result. */
const RUNS = {
  perl: [
    ["perl :var t=t", "print 1; $t", TABLE],
    ["perl :var s=odd", "return $s;", ODD],
    ["perl", '"kale\\t3\\nleek\\t5\\n"', TABLE],
    ["perl", "my $nothing;", ""],
    ["perl", "[1, 2]", "| 1 |\n| 2 |\n"],
    ["perl :results output", "print 1; 2", ": 1\n"],
  ],
  ruby: [
    ["ruby :var t=t s=odd", "class Bed; end\nreturn s if t[1][1] == 5", ODD],
    ["ruby", "[[1], nil, [2.5]]", "|   1 |\n|-----|\n| 2.5 |\n"],
  ],
  lua: [
    ["lua :var t=t", "t", TABLE],
    ["lua :var s=odd", "if s then\n  return s\nend", ODD],
    ["lua", "s = [[a\nb]]", ""],
    ["lua", "n = 2\nmath.max(n, 7)", ": 7\n"],
  ],
  Rscript: [
    ["R :var t=t s=odd", "if (t[[2]][[2]] == 5L) return(s)\n0", ODD],
    ["R :colnames yes", 'data.frame(n = 1, s = factor("x"))', "| n | s |\n|---+---|\n| 1 | x |\n"],
  ],
  awk: [
    ["awk :var s=odd", "BEGIN { print s }", ODD],
    ["awk :stdin t :cmd-line -v 'k=1'", "{ print $1, $2 * k }", TABLE],
    ["awk :in-file a.org", "/^. leek/ { print $4 }", ": 5\n"],
  ],
  jq: [
    ["jq :var t=t :cmd-line -c", "$t[1]", ': ["leek",5]\n'],
    ["jq :stdin odd :cmd-line -Rr", ".", ODD],
  ],
  gcc: [
    [
      "C :var t=t s=odd x=0.5 :includes <stdio.h> <math.h> :defines TWO 2 :libs -lm :flags -std=c99",
      "// no main() here\nif (t_rows == TWO && t_cols == 2 && *t[1][1] == 53 && sqrt(x) < 1) puts(s);",
      ODD,
    ],
    [
      "C :cmdline a\\ b",
      "#include <stdio.h>\nint main(int n, char **v) { puts(v[1]); }",
      ": a b\n",
    ],
  ],
  "g++": [[
    "C++ :includes '(<cstdio>) :namespaces std :var n='((1 2.5))",
    'printf("%.1f", n[0][0] + n[0][1]);',
    ": 3.5\n",
  ]],
  go: [["go :var t=t s=odd", 'import "fmt"\nif t[1][1] == "5" { fmt.Println(s) }', ODD]],
  rustc: [["rust :var t=t s=odd n=1", 'if t[n as usize][1] == "5" { println!("{s}"); }', ODD]],
};

for (const [program, cases] of Object.entries(RUNS)) {
  Deno.test(
    `${program} runs blocks, with values as data`,
    { ignore: !hasProgram(program) },
    async () => {
      for (const [header, code, result] of cases) {
        assertEquals(await resultOf(header, code, ABOVE), result, header);
      }
    },
  );
}

/** By program: a header, code, and text that the picture holds. */
const DRAWINGS = {
  dot: ['dot :file p/a.svg :var to="compost" tool=1', "digraph { peel -> $to }", ">compost<"],
  gnuplot: [
    'gnuplot :file p/a.svg :var t=t :title "Bob\'s `bed`"',
    "plot t using 2:xtic(1)",
    "Bob's `bed`",
  ],
  plantuml: ['plantuml :file p/a.svg :var who="Gardener"', "Ann -> who", ">Gardener<"],
  ditaa: ["ditaa :file p/a.png", "+--+\n|  |\n+--+", "PNG"],
  Rscript: ["R :results graphics file :file p/a.pdf :width 3", "plot(1:2)", "%PDF"],
};

for (const [program, [header, code, text]] of Object.entries(DRAWINGS)) {
  Deno.test(
    `${program} draws, and undo takes the picture back`,
    { ignore: !hasProgram(program) },
    async () => {
      using box = sandbox({ "a.org": ABOVE + src(header, code) });
      await box.ok("block run a.org --yes");
      const [file] = /p\/a\.\w+/.exec(header);
      assertStringIncludes(box.read("a.org"), `#+RESULTS:\n[[file:${file}]]\n`);
      assertStringIncludes(box.read(file), text);
      await box.ok("undo");
      assert(!box.exists(file));
    },
  );
}

Deno.test("a dry run and a failed drawing leave the old picture", async () => {
  using box = sandbox({
    "a.org": src('dot :file a.svg :cmd "sh pen.sh"', "x"),
    "a.svg": "old",
    "pen.sh": 'echo "$2" > "$4"',
  });
  assertStringIncludes(await box.ok("block run a.org --yes --dry-run"), "+-Tsvg");
  box.write({ "pen.sh": 'echo half > "$4"; exit 1' });
  assertEquals((await box.run("block run a.org --yes")).code, 1);
  assertEquals(box.read("a.svg"), "old");
});

Deno.test("a block without its program, or a drawing without :file, is skipped", async () => {
  using box = sandbox({
    "a.org": src("ruby", "1") + src("dot", "graph {}") + src("js", "return 1"),
  });
  const rows = await box.rows("block run a.org --yes", { env: { PATH: box.home } });
  assertEquals(rows.map(({ reason }) => reason), [
    "ruby is not installed",
    "it has no :file to draw in",
    null,
  ]);
});

Deno.test("a drawing exports its picture, and without :file its code", {
  ignore: !hasProgram("pandoc"),
}, async () => {
  using box = sandbox({
    "a.org": `${src("dot :file a.svg", "drawn")}\n#+RESULTS:\n[[file:a.svg]]\n\n${
      src("dot", "shown")
    }`,
    "a.svg": "<svg/>",
  });
  const text = await box.ok("export a.org --to markdown --output -");
  assertEquals(["drawn", "a.svg", "shown"].map((part) => text.includes(part)), [false, true, true]);
});

Deno.test("a command in the settings runs the block as it is", async () => {
  using box = sandbox({
    "a.org": src("dot :var n=4", "echo $n"),
    "../own.json": '{ "languages": { "dot": { "command": ["sh"] } } }',
  });
  assertEquals((await box.rows("block run a.org --yes --config ../own.json"))[0].result, "4");
});

Deno.test("these languages have no sessions", { ignore: !hasProgram("awk") }, async () => {
  assertStringIncludes(await refusal(src("awk :session", "")), "cannot share a session");
});
