import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { refusal, src } from "./org_text.ts";

const FAULTY = src("sh :tangle fine", "fine") +
  src("sh :tangle looped", "first") + src("sh :tangle looped :noweb yes", "<<again>>", "again") +
  src("sh :tangle maybe", "sure") + src('sh :tangle (if (at-work-p) "maybe" "no")', "unsure") +
  src("sh :tangle gone/file", "lost") + src("sh :tangle also", "also") +
  src("sh :tangle folder", "text");

Deno.test("a fault stops every file, and the error names --keep-going", async () => {
  using box = sandbox({ "a.org": FAULTY });
  const { code, stderr } = await box.run("tangle a.org");
  assertEquals([code, box.exists("fine")], [1, false]);
  assertStringIncludes(stderr, "--keep-going");
});

Deno.test("--keep-going writes the other files as one step, and reports each fault", async () => {
  using box = sandbox({ "a.org": FAULTY, "maybe": "old\n", "folder/x": "" });
  const { code, stdout, stderr } = await box.run("tangle a.org -k --quiet --format json");
  assertEquals(code, 1);
  assertEquals(stderr.match(/error:/g).length, 4);
  assertEquals(JSON.parse(stdout).map(({ path, changed, error }) => [path, changed, !error]), [
    ["fine", true, true],
    ["looped", false, false],
    ["maybe", false, false],
    ["gone/file", false, false],
    ["also", true, true],
    ["folder", false, false],
  ]);
  assertEquals([box.read("also"), box.read("maybe"), box.exists("looped")], [
    "also\n",
    "old\n",
    false,
  ]);
  await box.ok("undo");
  assert(!box.exists("fine") && !box.exists("also"));
});

Deno.test("keepGoing lists a fault that belongs to no file", async () => {
  using box = sandbox({ "a.org": src("sh :tangle (somewhere)", "a") + src("sh :tangle b", "b") });
  const { files, errors } = await (await box.open()).tangle("a.org", { keepGoing: true });
  assertEquals(files, [{ path: "b", blocks: 1, changed: true, error: null }]);
  assertEquals(errors.map(({ line }) => line), [1]);
});

Deno.test("missing consent stops every file, also with --keep-going", async () => {
  for (const header of ["~/rc", '(getenv "TZ")', "out :noweb yes"]) {
    using box = sandbox({
      "a.org": src("sh :tangle fine", "a") + src(`sh :tangle ${header}`, "<<now()>>") +
        src("sh", "date", "now"),
    });
    const { code, stderr } = await box.run("tangle a.org -k");
    assertEquals([code, box.exists("fine")], [1, false]);
    assertStringIncludes(stderr, "--yes");
  }
});

Deno.test("--only writes its files whole, and looks at no other", async () => {
  using box = sandbox({
    "sub/a.org": FAULTY + src("sh :tangle fine", "more") + src("sh :tangle ~/rc :typo", ""),
  });
  const { code, stderr } = await box.run("tangle sub/a.org --only sub/fine --only ./sub/also");
  assertEquals([code, stderr], [0, ""]);
  assertEquals([box.read("sub/fine"), box.read("sub/also")], ["fine\n\nmore\n", "also\n"]);
  assertStringIncludes(await refusal(FAULTY, "tangle a.org --only maybe"), "at-work-p");
  assertStringIncludes(await refusal(FAULTY, "tangle a.org --only finer"), 'Did you mean "fine"?');
});

Deno.test("FILE:LINE writes one block, and warns of those that are left out", async () => {
  using box = sandbox({ "a.org": FAULTY });
  const shared = await box.run("tangle a.org:5");
  assertEquals([shared.code, box.read("looped"), box.exists("fine")], [0, "first\n", false]);
  assertStringIncludes(shared.stderr, "without 1 other block");
  assertEquals((await box.run("tangle a.org:1")).stderr, "");
  assertStringIncludes(await refusal(src("sh", "a"), "tangle a.org:2"), "tangled to no file");
  assertStringIncludes(await refusal(`Text\n${FAULTY}`, "tangle a.org:1"), "no source block");
});
