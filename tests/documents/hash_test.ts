import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const PEARS = "* Pears\n|x|y|\n#+begin_src sh\necho hi\n#+end_src\n#+BEGIN: clocktable\n#+END:\n";

Deno.test("a stale hash is refused by every command that takes a place", async () => {
  using box = sandbox({ "h.org": PEARS, "in.csv": "a,b\n" });
  for (
    const command of [
      "table align h.org:2@ffff",
      "table recalc h.org:2@ffff",
      "table export h.org:2@FFFF",
      "table import in.csv --to h.org:2@ffff",
      "update h.org:6@ffff",
      "block list h.org:3@ffff",
      "block run h.org:3@ffff --yes",
      "export h.org:1@ffff --to text",
    ]
  ) {
    const { code, stderr } = await box.run(command);
    assertEquals(code, 1, command);
    assertStringIncludes(stderr, "has changed since it was listed");
    assertEquals(box.read("h.org"), PEARS);
  }
});

Deno.test("a hash keeps the line inside its item, and follows an item that has moved", async () => {
  using box = sandbox({ "h.org": PEARS });
  const hash = (await box.rows("show h.org:1"))[0].hash;
  assertEquals(await box.ok(`table export h.org:2@${hash}`), "x,y\n");

  box.write({ "h.org": `* Plums\n|a|b|\n\n${PEARS}` });
  const { code, stderr } = await box.run(`table export h.org:2@${hash}`);
  assertEquals(code, 1);
  assertStringIncludes(stderr, "h.org:4");
  assertStringIncludes(stderr, "There is no table at this line");
});
