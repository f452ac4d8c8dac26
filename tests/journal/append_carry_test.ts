import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const TODAY = "journal/2026/2026-03-10.md";
const EARLIER = "journal/2025/2025-12-31.md";

Deno.test("appended lines stay as they are, and the file keeps its form", async () => {
  using box = sandbox({
    [TODAY]: "# Day\r\n\r\n```\r\n## Log\r\n```\r\n## Log\r\nRan\r\n\r\n## Later\r\nEnd",
  });
  await box.ok("journal --append - --heading log", { stdin: "%Y {{date}}\n  two\n" });
  await box.ok(["journal", "--append", "- last"]);
  assertEquals(
    box.read(TODAY),
    "# Day\r\n\r\n```\r\n## Log\r\n```\r\n## Log\r\nRan\r\n%Y {{date}}\r\n  two\r\n\r\n## Later\r\nEnd\r\n- last",
  );
});

Deno.test("a missing heading is added once, beneath the title", async () => {
  using box = sandbox();
  for (const line of ["one", "two"]) await box.ok(`journal --append ${line} --heading Log`);
  assertEquals(box.read(TODAY), "# Tuesday, 10 March 2026\n\n## Log\none\ntwo\n");
});

Deno.test("flags that contradict each other are refused", async () => {
  using box = sandbox();
  for (const flags of ["--path --append a", "--list --carry", "--heading Log", "--var a"]) {
    assertEquals((await box.run(`journal ${flags}`)).code, 2, flags);
  }
  assertEquals(box.exists("journal"), false);
});

Deno.test("carrying moves open tasks whole, once, and undo takes it back", async () => {
  const earlier =
    "# Eve\n- [ ] Stretch\n- [ ] Pack\n  in the red bag\n  - [x] Socks\n- [x] Book\n  - [ ] Print it\n- [-] Cook\n";
  const day = { template: "## Tasks\n- [ ] Stretch\n\n## Log\n" };
  using box = sandbox({
    "daybook.config.json": JSON.stringify({ journal: { entries: { day } } }),
    "journal/2025/2025-06-01.md": "- [ ] Older\n",
    "journal/2026/2026-W10.md": "- [ ] Weekly\n",
    "journal/2026/2026-03-11.md": "- [ ] Later\n",
    [EARLIER]: earlier,
  });
  for (const message of ["Carried 2 tasks from", "Nothing to carry from"]) {
    assertStringIncludes(
      (await box.run("journal --carry --heading Tasks")).stderr,
      `${message} ${EARLIER}`,
    );
    assertEquals(box.read(EARLIER), "# Eve\n- [ ] Stretch\n- [x] Book\n- [-] Cook\n");
    assertEquals(
      box.read(TODAY),
      "## Tasks\n- [ ] Stretch\n- [ ] Pack\n  in the red bag\n  - [x] Socks\n- [ ] Print it\n\n## Log\n",
    );
  }
  await box.ok("undo");
  assertEquals([box.read(EARLIER), box.exists(TODAY)], [earlier, false]);
});

Deno.test("carrying in Org fits the level and updates the cookie", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "journal": { "extension": "org" } }',
    "journal/2026/2026-W09.org": "* Plan [1/2]\n** DONE Sow\n** TODO Weed\nThe beans.\n*** Tools\n",
  });
  await box.ok("journal week --carry");
  assertEquals(box.read("journal/2026/2026-W09.org"), "* Plan [1/1]\n** DONE Sow\n");
  assertEquals(
    box.read("journal/2026/2026-W11.org"),
    "#+TITLE: Week 11, 2026\n\n* TODO Weed\nThe beans.\n** Tools\n",
  );
});

Deno.test("a carried heading stays beneath the title", async () => {
  using box = sandbox({ [EARLIER]: "# Eve\n\n## TODO: Pack\nThe red bag.\n" });
  await box.ok("journal --carry");
  assertEquals(box.read(TODAY), "# Tuesday, 10 March 2026\n\n## TODO: Pack\nThe red bag.\n");
});
