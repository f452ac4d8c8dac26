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

Deno.test("--run gives new results, and leaves the note alone", { ignore }, async () => {
  const note = stored("results") + src("sh :exports both :eval never-export", "touch ran");
  using box = sandbox({ "a.org": note });
  await box.ok("export a.org --to text --output out.txt --run --yes");
  assertStringIncludes(box.read("out.txt"), "code-results");
  assertEquals(box.read("a.org"), note);
  assert(!box.exists("ran"));
});
