import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { refusal, src } from "./org_text.ts";

async function tangled(note: string): Promise<string> {
  using box = sandbox({ "a.org": note });
  await box.ok("tangle a.org --yes");
  return box.read("out");
}

Deno.test("header arguments shape the tangled text", async () => {
  const part = src("sh :results output", "echo a\necho b", "part");
  const cases = [
    ["sh :noweb strip-tangle", "x <<part>>y", "x y"],
    ["sh :noweb strip-export", "# <<part>>", "# echo a\n# echo b"],
    ["sh :noweb yes :noweb-prefix no", "# <<part>>", "# echo a\necho b"],
    ["sh :noweb yes", "- <<part()>>", "- a\n- b"],
    ["sh :noweb yes", "cat << EOF >> x", "cat << EOF >> x"],
    ['python :var n=007 :prologue "import os"', "f(n)", "import os\nn=7\nf(n)"],
    ["python :var n=1 :no-expand", "f(n)", "f(n)"],
    ["makefile", "  all:\n  \tcc", "all:\n\tcc"],
    ["sh -r", "ls  (ref:here)", "ls"],
    ["css :comments link", "a{}", "/* [[file:a.org::*Top][Top:1]] */\na{}\n/* Top:1 ends here */"],
    ["lua :comments org", "f()", "-- Top\n-- Why.\n\nf()"],
  ];
  for (const [header, code, expected] of cases) {
    assertEquals(
      await tangled(`${part}* Top\nWhy.\n${src(`${header} :tangle out`, code)}`),
      `${expected}\n`,
    );
  }
  assertEquals(
    await tangled(src("sh :tangle out", "a") + src("sh :tangle out :padline no", "b")),
    "a\nb\n",
  );
});

Deno.test("every spelling of a mode is read, and a read-only file is tangled again", async () => {
  const modes = { "o444": 0o444, "(identity #o750)": 0o750, "rw-------": 0o600, "u+x,go-r": 0o700 };
  using box = sandbox();
  for (const [written, mode] of Object.entries(modes)) {
    box.write({
      "a.org": src(
        `sh :tangle bin/x :mkdirp yes :shebang #!/bin/sh :tangle-mode ${written}`,
        written,
      ),
    });
    await box.ok("tangle a.org");
    assertEquals(Deno.statSync(`${box.dir}/bin/x`).mode! & 0o777, mode);
  }
});

Deno.test("--check fails while a file is out of date, and writes nothing", async () => {
  using box = sandbox({ "a.org": src("sh :tangle out", "a") });
  const { code, stdout } = await box.run("tangle a.org --check");
  assertEquals([code, stdout, box.exists("out")], [1, "out is out of date\n", false]);
  await box.ok("tangle a.org");
  assertEquals(await box.rows("tangle a.org --check"), [{
    path: "out",
    blocks: 1,
    changed: false,
    error: null,
  }]);
});

Deno.test("leaving the notebook needs --yes, by a path or by a link", async () => {
  for (const target of ["~/rc", "door/rc"]) {
    using box = sandbox({ "a.org": src("sh :tangle in", "a") + src(`sh :tangle ${target}`, "b") });
    Deno.symlinkSync(box.home, `${box.dir}/door`);
    assertStringIncludes((await box.run("tangle a.org")).stderr, "--yes");
    assert(!box.exists("../rc") && !box.exists("in"));
    await box.ok("tangle a.org --yes");
    assertEquals(box.read("../rc"), "b\n");
  }
});

Deno.test("what cannot be tangled is named", async () => {
  const top = src("sh :tangle out :noweb yes", "<<n0>>");
  const doubling = Array.from(
    { length: 40 },
    (_, n) => src("sh :noweb yes", `<<n${n + 1}>>\n<<n${n + 1}>>`, `n${n}`),
  );
  const cases = [
    [
      top + src("sh :noweb yes", "<<n1>>", "n0") + src("sh :noweb yes", "<<n0>>", "n1"),
      "cycle: n0 → n1 → n0",
    ],
    [top + doubling.join("") + src("sh", "x", "n40"), "past the limit"],
    [src("sh :tangle out :noweb yes", "<<now()>>") + src("sh", "date", "now"), "--yes"],
    [src("sh :tangle no/such", ""), ":mkdirp yes"],
    [src("org :tangle yes", ""), "a note that is being tangled"],
    [src('sh :tangle (my-path "a")', ""), '"my-path" is not supported'],
    [src("sh :tangle (= 1 1)", ""), "which is no file"],
    [src("sh :tangle out :tangle-mode 755", ""), "o755"],
    [
      src("sh :tangle out :noweb yes", "<<hue(n=2)>>") + src("elisp :var n=1", "n", "hue") +
      "#+RESULTS: hue\n: 1\n",
      "hue has no result for these arguments",
    ],
  ];
  for (const [note, message] of cases) {
    assertStringIncludes(await refusal(note, "tangle a.org"), message);
  }
});

Deno.test("a long chain of references does not overflow the stack", async () => {
  const chain = Array.from(
    { length: 3000 },
    (_, n) => src("sh :noweb yes", `<<n${n + 1}>>`, `n${n}`),
  );
  assertEquals(
    await tangled(
      src("sh :tangle out :noweb yes", "<<n0>>") + chain.join("") + src("sh", "x", "n3000"),
    ),
    "x\n",
  );
});

const LINKED =
  "#+PROPERTY: header-args :tangle bin/out :mkdirp yes :comments noweb :noweb yes\n* Main [1/2]\n" +
  src("sh :var n=1", "  if x; then\n    <<step>>\n  fi") + src("sh", "second") +
  src("sh :tangle no", "one\ntwo", "step");

Deno.test("detangle takes edits back, and keeps references, variables and indentation", async () => {
  using box = sandbox({ "a.org": LINKED });
  await box.ok("tangle a.org");
  assertEquals(await box.ok("detangle bin/out"), "Every block is up to date\n");
  const edited = box.read("bin/out").replace("if x", "if y").replace("two", "2").replace(
    "second",
    "* star",
  );
  box.write({ "bin/out": edited });
  await box.ok("detangle bin/out");
  assertEquals(
    box.read("a.org"),
    LINKED.replace("if x", "if y").replace("two", "2").replace("second", ",* star"),
  );
  await box.ok("tangle a.org --check");
});

Deno.test("detangle refuses what it would have to guess", async () => {
  const cases: [note: string, from: string, to: string, message: string][] = [
    [LINKED, "n='1'", "n='2'", ":var"],
    [LINKED, "# Main:2 ends here", "", "has no end"],
    [LINKED.replace("noweb :", "link :"), "two", "2", "<<step>> expands to"],
  ];
  for (const [note, from, to, message] of cases) {
    using box = sandbox({ "a.org": note });
    await box.ok("tangle a.org");
    box.write({ "bin/out": box.read("bin/out").replace(from, to) });
    assertStringIncludes((await box.run("detangle bin/out")).stderr, message);
    assertEquals(box.read("a.org"), note);
  }
  using box = sandbox({ "a.org": LINKED });
  await box.ok("tangle a.org");
  box.write({ "a.org": LINKED.replace("[1/2]\n", `\n${src("sh", "new")}`) });
  assertStringIncludes((await box.run("detangle bin/out")).stderr, "has changed since");
});
