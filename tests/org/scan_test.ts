/** Every command takes blocks, drawers and set-up files from the one scan. Results are Emacs's. */
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { lines } from "./support.ts";

const CODE = ["#+name: inner", "#+begin_src sh", "echo hi", "#+end_src"];
const TABLE = ["| 3 |   |", "#+TBLFM: $2=$1*2"];
const TEXT = ["<2026-03-10 Tue> [[https://example.org]]"];

/** What the commands see of the lines above. */
async function seenIn(box: Sandbox): Promise<string[]> {
  const counts = {
    block: (await box.rows("block list n.org")).filter(({ name }) => name === "inner").length,
    date: (await box.rows("agenda day")).length,
    link: (await box.rows("links n.org")).length,
  };
  await box.run("table recalc n.org");
  const seen = Object.entries(counts).flatMap(([what, count]) => count > 0 ? [what] : []);
  return box.read("n.org").includes("| 6 |") ? [...seen, "table"] : seen;
}

const ALL = ["block", "date", "link", "table"];

for (
  const [name, above, below, seen] of [
    ["a quote", ["#+begin_quote"], ["#+end_quote"], ALL],
    ["an end with blanks after it", ["#+begin_example", "#+END_example \t"], [], ALL],
    [
      "an end with a word after it",
      ["#+begin_example", "#+end_example done"],
      ["#+end_example"],
      [],
    ],
    ["a block that would outlast a quote", ["#+begin_quote", "#+begin_example", "#+end_quote"], [
      "#+end_example",
    ], ALL],
    ["a block that would outlast a drawer", [":NOTES:", "#+begin_example", ":END:"], [
      "#+end_example",
    ], ALL],
    ["verse", ["#+begin_verse"], ["#+end_verse"], ["date", "link"]],
    ["a LaTeX environment", ["\\begin{align*}"], ["x = 1 \\end{align*}"], []],
    ["a LaTeX environment of one line", ["\\begin{a} x \\end{a}"], ["\\end{a}"], ALL],
    ["an environment that a heading cuts short", ["\\begin{a}"], ["* Next", "\\end{a}"], ALL],
  ] satisfies [string, string[], string[], string[]][]
) {
  Deno.test(`commands agree on ${name}`, async () => {
    using box = sandbox({
      "n.org": lines("* Shed", ...above, ...CODE, ...TABLE, ...TEXT, ...below),
    });
    assertEquals(await seenIn(box), seen);
  });
}

const drawer = (
  ...more: string[]
) => [":PROPERTIES:", ":Rate: 5", ":header-args: :tangle own.sh", ...more, ":END:"];

for (
  const [name, top, beneath, counts] of [
    ["under its heading", [], drawer(), true],
    ["with a blank line", [], drawer(""), false],
    ["with prose", [], drawer("Ask Kim"), false],
    ["first in the file", drawer(), [], true],
    ["beneath comments", ["# Costs", "#", ...drawer()], [], true],
    ["beneath a blank line", ["# Costs", "", ...drawer()], [], false],
    ["beneath a keyword", ["#+TITLE: Costs", ...drawer()], [], false],
    ["first in the file, with prose", drawer("Ask Kim"), [], false],
  ] satisfies [string, string[], string[], boolean][]
) {
  Deno.test(`a property drawer ${name} ${counts ? "counts" : "gives nothing"}`, async () => {
    using box = sandbox({
      "n.org": lines(
        ...top,
        "#+PROPERTY: Rate 2",
        "#+PROPERTY: header-args :tangle usual.sh",
        "* Shed",
        ...beneath,
        ...CODE,
        "| 3 |   |",
        "#+TBLFM: $2=$1*$PROP_Rate",
      ),
    });
    await box.ok("tangle n.org");
    assertEquals(box.read(counts ? "own.sh" : "usual.sh"), "echo hi\n");
    await box.ok("table recalc n.org");
    assertStringIncludes(box.read("n.org"), counts ? "| 15 |" : "| 6 |");
  });
}

const NESTED = {
  "n.org": lines(
    "#+SETUPFILE: my setup/a.org",
    "#+SETUPFILE: gone.org",
    "* Trip to {{{town}}}",
    ...CODE,
    "| 3 |   |",
    "#+TBLFM: $2=$1*$fare*$PROP_Rate",
  ),
  "my setup/a.org": lines("#+SETUPFILE: b.org", "#+PROPERTY: Rate 2"),
  "my setup/b.org": lines(
    "#+SETUPFILE: a.org",
    "#+SETUPFILE: ../n.org",
    "#+CONSTANTS: fare=7",
    "#+PROPERTY: header-args :tangle trip.sh",
    "#+MACRO: town Leith",
  ),
};

Deno.test("nested set-up files give properties and constants, and a missing one warns", async () => {
  using box = sandbox(NESTED);
  assertStringIncludes((await box.run("tangle n.org")).stderr, "gone.org");
  assertEquals(box.read("trip.sh"), "echo hi\n");
  assertStringIncludes((await box.run("table recalc n.org")).stderr, "gone.org");
  assertStringIncludes(box.read("n.org"), "| 42 |");
});

const withPandoc = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, ignore: !hasProgram("pandoc") });

withPandoc("nested set-up files give macros to an export", async () => {
  using box = sandbox(NESTED);
  const { stdout, stderr } = await box.run("export n.org --to org --output -");
  assertStringIncludes(stdout, "* Trip to Leith");
  assertStringIncludes(stderr, "gone.org");
});

withPandoc("an export reads set-up files outside the notebook only with consent", async () => {
  using box = sandbox({
    "daybook.config.json": "{}",
    "../a.org": "#+SETUPFILE: b.org\n",
    "../b.org": "#+MACRO: town Leith\n",
    "n.org": lines("#+SETUPFILE: ../a.org", "To {{{town}}}"),
  });
  const refused = await box.run("export n.org --to org --output -");
  assertEquals(refused.stdout, "");
  assertStringIncludes(refused.stderr, "--yes");
  assertStringIncludes(
    (await box.run("export n.org --to org --output - --yes")).stdout,
    "To Leith",
  );
});

withPandoc("an export ends blocks where the other commands do", async () => {
  using box = sandbox({
    "n.org": lines(
      ...["#+begin_example", "#+end_example done", "/code/", "#+end_example"],
      ...["#+begin_quote", "#+begin_example", "#+end_quote", "", "/prose/", "#+end_example"],
    ),
  });
  const { stdout } = await box.run("export n.org --to html --output -");
  assertStringIncludes(stdout, "#+end_example done\n/code/");
  assertStringIncludes(stdout, "<em>prose</em>");
});
