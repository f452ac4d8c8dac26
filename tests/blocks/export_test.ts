import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { src } from "./org_text.ts";

const ignore = !hasProgram("pandoc");
const stored = (exports: string) =>
  `${src(`sh :exports ${exports}`, `echo code-${exports}`)}\n#+RESULTS:\n: stored-${exports}\n\n`;

Deno.test(":exports picks code and stored results, and noweb applies", { ignore }, async () => {
  using box = sandbox({
    "a.org": ["code", "results", "both", "none"].map(stored).join("") +
      src("sh :exports none", "code-included", "part") + src("sh :noweb yes", "<<part>>") +
      "\nA src_sh{code-inline} {{{results(=stored-inline=)}}}.\n",
  });
  await box.ok("export a.org --to text --output out.txt");
  assertEquals(
    box.read("out.txt").match(/(?:code|stored)-\w+/g),
    ["code-code", "stored-results", "code-both", "stored-both", "code-included", "stored-inline"],
  );
});

Deno.test("an :exports with a stray word counts as the default", { ignore }, async () => {
  using box = sandbox({ "a.org": stored("results twice") + stored("both none") });
  const { stdout, stderr } = await box.run("export a.org --to text --output -");
  assertEquals(stdout.match(/(?:code|stored)-\w+/g), ["code-results"]);
  assertStringIncludes(stderr, '"results twice", so it counts as code');
});

Deno.test("--run gives new results, and leaves the note alone", { ignore }, async () => {
  const note = stored("results") + src("sh :exports both :eval never-export", "touch ran");
  using box = sandbox({ "a.org": note });
  await box.ok("export a.org --to text --output out.txt --run --yes");
  assertStringIncludes(box.read("out.txt"), "code-results");
  assertEquals(box.read("a.org"), note);
  assert(!box.exists("ran"));
});

Deno.test("--run writes :file output, which later blocks read", { ignore }, async () => {
  using box = sandbox({
    "a.org": src("sh :exports results :results file :file n.txt", "echo seven") +
      src("sh :exports results", "cat n.txt"),
  });
  assertStringIncludes(await box.ok("export a.org --to text --output - --run --yes"), "seven");
  assertEquals(box.read("n.txt"), "seven\n");
});

Deno.test(
  "messages count the note's own lines, after includes and results",
  { ignore },
  async () => {
    using box = sandbox({
      "part.org": `one\ntwo\n${src("sh :exports results", "seq 5")}`,
      "a.org": `Intro\n#+INCLUDE: part.org\n${src("sh :noweb yes", "<<absent>>")}`,
    });
    const lines = async (flags: string) =>
      (await box.run(`export a.org --to text --output - ${flags}`)).stderr.match(/a\.org:\d+/g);
    assertEquals(await lines(""), ["a.org:2", "a.org:3"]);
    assertEquals(await lines("--run --yes"), ["a.org:3"]);
  },
);
