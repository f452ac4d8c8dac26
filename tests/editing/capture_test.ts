import type { CaptureConfig } from "../../mod.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

function capturing(capture: CaptureConfig, files: Files = {}) {
  const captures = { it: { file: "in.org", ...capture } };
  return sandbox({ "daybook.config.json": JSON.stringify({ captures }), ...files }, { USER: "me" });
}

Deno.test("escapes are filled in once, and Lisp is never run", async () => {
  using box = capturing({
    template:
      "* %^{Who|nobody} on %^{Topic} %^g\n%^{When}t %^{Cost}p\n%\\1 %:room %l %n %[sign.txt] \\%t %(kill-emacs)\n> %i\n%?",
  }, { "sign.txt": "%<%Y>\n" });
  const { stderr } = await box.run(
    "capture it 5%U --var topic=%t --var Tags=a,b --var When=fri --var Cost=9 --var room=2 --link https://example.org --initial -",
    { stdin: "one\r\ntwo\r\n" },
  );
  assertStringIncludes(stderr, "is not run");
  assertEquals(
    box.read("in.org"),
    "* nobody on %t :a:b:\n:PROPERTIES:\n:Cost:     9\n:END:\n<2026-03-13 Fri>\n" +
      "nobody 2 [[https://example.org]] me 2026 %t %(kill-emacs)\n> one\n> two\n5%U\n",
  );
});

Deno.test("a prompt without an answer or a terminal names its flag", async () => {
  using box = capturing({ template: "* %^{Who}" });
  const { code, stderr } = await box.run("capture it");
  assertEquals([code, box.exists("in.org")], [2, false]);
  assertStringIncludes(stderr, "--var 'Who=");
  assertStringIncludes((await box.run("capture ti")).stderr, '"it"');
});

Deno.test("typed text makes no second item, and is never dropped", async () => {
  using box = capturing({ template: "* Mail\n%?" });
  await box.ok("capture it -", { stdin: "* one\n* two\n" });
  assertEquals(box.read("in.org"), "* Mail\n  * one\n  * two\n");
  using list = capturing({ file: "in.md", template: "- [ ] %?" });
  assertEquals((await list.rows(["capture", "it", "Tea\n- [ ] Jam\n# Top"])).length, 1);
  assertEquals((await list.rows("list --all")).length, 1);
  using bare = capturing({ template: "* Seen" });
  await bare.ok("capture it a heron");
  assertEquals(bare.read("in.org"), "* Seen\na heron\n");
});

Deno.test("a date tree is made in order, and found again", async () => {
  using box = capturing({ heading: "Log", datetree: "day", template: "* %?" });
  for (const words of ["Owl", "Wren --date 2026-02-01", "Kite"]) {
    await box.ok(`capture it ${words}`);
  }
  assertEquals(
    box.read("in.org"),
    "* Log\n** 2026\n*** 2026-02 February\n**** 2026-02-01 Sunday\n***** Wren\n" +
      "*** 2026-03 March\n**** 2026-03-10 Tuesday\n***** Owl\n***** Kite\n",
  );
});

Deno.test("a capture can go first, start the clock, and count in its parent's cookie", async () => {
  using box = capturing(
    { heading: ["Work", "Calls"], prepend: true, clockIn: true, template: "* TODO %?\nDuring %k" },
    { "in.org": "* Calls\n* Work\n** Calls [0/1]\n*** TODO Bank\nCLOCK: [2026-03-10 Tue 09:00]\n" },
  );
  await box.ok("capture it Vet");
  assertStringIncludes(box.read("in.org"), "* Work\n** Calls [0/2]\n*** TODO Vet\n");
  assertStringIncludes(box.read("in.org"), "During Bank\n*** TODO Bank\n");
  assertEquals((await box.rows("clock status")).map(({ title }) => title), ["Vet"]);
});

Deno.test("text without a heading joins the body, and a row joins the table", async () => {
  const text = "* Birds\n| day | bird |\n\nSeen from the hide.\n\n** Rare\n";
  using rows = capturing({ heading: "Birds", template: "| %<%d> | %? |" }, { "in.org": text });
  await rows.ok("capture it Owl");
  assertEquals(rows.read("in.org"), text.replace("bird |\n", "bird |\n| 10 | Owl |\n"));
  using boxes = capturing({ heading: "Birds", template: "- [ ] %?" }, { "in.org": text });
  await boxes.ok("capture it Owl");
  assertEquals(
    boxes.read("in.org"),
    text.replace("hide.\n", "hide.\n- [ ] Owl\n"),
  );
});

Deno.test("a capture finds its heading as journal --heading does", async () => {
  for (const heading of ["Rare birds", "rare  BIRDS", "Rare birds :wood:"]) {
    const text = "* Rare birds :wood:\n* Trees\n";
    using box = capturing({ heading, template: "* %?" }, { "in.org": text });
    await box.ok("capture it Owl");
    assertEquals(box.read("in.org"), "* Rare birds :wood:\n** Owl\n* Trees\n", heading);
  }
});

Deno.test("with no place named, a capture goes to the journal", async () => {
  using box = capturing({ file: undefined, template: "- [ ] %?" });
  const [{ file }] = await box.rows("capture it Owl --date yesterday");
  assertEquals(file, "journal/2026/2026-03-09.md");
});

Deno.test("a captured checkbox is counted, and other text leaves a cookie alone", async () => {
  using list = capturing({ heading: "Pack", template: "- [ ] %?" }, {
    "in.org": "* Pack [1/1]\n- [X] Map\n",
  });
  await list.ok("capture it Rope");
  assertEquals(list.read("in.org"), "* Pack [1/2]\n- [X] Map\n- [ ] Rope\n");
  using book = capturing({ heading: "Atlas", template: "%?" }, { "in.org": "* Atlas [30/300]\n" });
  await book.ok("capture it Good so far");
  assertEquals(book.read("in.org"), "* Atlas [30/300]\nGood so far\n");
});

Deno.test("a capture's file outside the notebook needs trust", async () => {
  using box = capturing({ file: "../out.org", template: "* Kite" });
  assertStringIncludes((await box.run("capture it")).stderr, "daybook trust");
  await box.ok("trust");
  await box.ok("capture it");
  assertEquals(box.read("../out.org"), "* Kite\n");
});
