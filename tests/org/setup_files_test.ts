import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { lines } from "./support.ts";

Deno.test("set-up files nest, each from its own folder, for reading and for edits", async () => {
  using box = sandbox({
    "areas/n.org": lines('#+setupfile: "../shared/flow.setup"', "* PLAN Hedge"),
    "shared/flow.setup": lines("#+TODO: PLAN | BUILT", "#+SETUPFILE: more.setup", "* Not a task"),
    "shared/more.setup": lines(
      "#+FILETAGS: :yard:",
      "#+STARTUP: nologdone",
      "#+SETUPFILE: flow.setup",
      "#+SETUPFILE: ../areas/n.org",
    ),
  });
  const rows = await box.rows("list --all");
  assertEquals(rows.map(({ keyword, tags }) => [keyword, tags]), [["PLAN", ["yard"]]]);
  await box.ok("done Hedge");
  assertEquals(box.read("areas/n.org").split("\n").slice(1), ["* BUILT Hedge", ""]);
});

Deno.test("the cache follows a set-up file that changes or appears", async () => {
  using box = sandbox({ "n.org": lines("#+SETUPFILE: flow.setup", "* PLAN Hedge") });
  // The cache takes only a note that has been still for a while.
  const realNow = Date.now;
  Date.now = () => realNow() + 10_000;
  try {
    const statuses = async () => (await box.rows("list")).map(({ status }) => status);
    assertEquals(await statuses(), []);
    box.write({ "flow.setup": "#+TODO: PLAN | BUILT\n" });
    assertEquals(await statuses(), ["open"]);
    box.write({ "flow.setup": "#+TODO: IDEA | PLAN\n" });
    assertEquals(await statuses(), []);
  } finally {
    Date.now = realNow;
  }
});

Deno.test("a set-up file outside the notebook is read only after trust", async () => {
  using box = sandbox({
    "../flow.org": "#+TODO: PLAN | BUILT\n",
    "daybook.config.json": "{}",
    "a.org": lines("#+SETUPFILE: ~/flow.org", "* PLAN Hedge"),
    "b.org": lines("#+SETUPFILE: .link.org", "* PLAN Pond"),
  });
  Deno.symlinkSync(`${box.home}/flow.org`, `${box.dir}/.link.org`);
  const { stdout, stderr } = await box.run("list --format jsonl");
  assertEquals(stdout, "");
  for (const part of ["a.org:1", "b.org:1", "daybook trust"]) assertStringIncludes(stderr, part);
  await box.ok("trust");
  assertEquals((await box.rows("list")).map(({ title }) => title), ["Hedge", "Pond"]);
});

Deno.test("a missing set-up file is a warning, and a URL is passed over", async () => {
  using box = sandbox({
    "n.org": lines("#+SETUPFILE: https://example.invalid/a", "#+SETUPFILE: gone", "* TODO Rake"),
  });
  const { stdout, stderr } = await box.run("list");
  assertStringIncludes(stdout, "Rake");
  assertEquals(stderr.match(/n\.org:\d/g), ["n.org:2"]);
});
