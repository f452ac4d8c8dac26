import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const FAR = "* TODO Wash\n* TODO Dry\n";

function withLinkOut() {
  const box = sandbox({ "daybook.config.json": "{}", "../away/far.org": FAR });
  Deno.symlinkSync("../away/far.org", `${box.dir}/link.org`);
  Deno.symlinkSync("notes", `${box.home}/alias`);
  return box;
}

Deno.test("a piped ref leads no write through a link out of an untrusted notebook", async () => {
  using box = withLinkOut();
  const inputs = [
    await box.ok("list"),
    await box.ok("list --format jsonl"),
    '{"file":"link.org","line":1}',
    `${box.dir}/link.org:1`,
    "../notes/link.org:1",
    "../alias/link.org:1",
  ];
  for (const stdin of inputs) {
    const { code, stderr } = await box.run("done -", { stdin });
    assertEquals([code, box.read("link.org")], [1, FAR], stdin);
    assertStringIncludes(stderr, "outside the notebook");
  }
  const sorted = await box.run("sort - --by title", { stdin: "link.org\n" });
  assertStringIncludes(sorted.stderr, "outside the notebook");
});

Deno.test("a typed path, a piped one spelled outside, and a trusted notebook may write there", async () => {
  using box = withLinkOut();
  await box.ok("priority link.org:1 A");
  await box.ok("priority - B", { stdin: "../away/far.org:2\n" });
  await box.ok("trust");
  await box.ok("rename - Rinse", { stdin: "link.org:1\n" });
  assertEquals(box.read("link.org"), "* TODO [#A] Rinse\n* TODO [#B] Dry\n");
});
