import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const entry = (day: string, extension = "md") => `journal/2026/2026-03-${day}.${extension}`;

/** Today's entry after a command. */
async function after(text: string, args: string | string[], journal = {}, extension = "md") {
  using box = sandbox({
    "daybook.config.json": JSON.stringify({ journal: { ...journal, extension } }),
    [entry("09", extension)]: "- [ ] Old\n",
    [entry("10", extension)]: text,
  });
  await box.ok(args);
  return box.read(entry("10", extension));
}

Deno.test("appended prose stays out of the task above it", async () => {
  const append = (text: string, line: string, extension?: string) =>
    after(text, ["journal", "--append", line], {}, extension);
  assertEquals(await append("- a\n  b\n", "Fog"), "- a\n  b\n\nFog\n");
  assertEquals(await append("- [ ] A\n", "1. Fog"), "- [ ] A\n1. Fog\n");
  assertEquals(await append("- [ ] A\n", "  Fog"), "- [ ] A\n  Fog\n");
  assertEquals(await append("# D\nSun\n\n## TODO A\n", "Fog"), "# D\nSun\nFog\n\n## TODO A\n");
  const org = "* Day\n** TODO A\n*** Notes\n";
  assertEquals(await append(org, "Fog", "org"), "* Day\nFog\n** TODO A\n*** Notes\n");
  const block = "# Local Variables:\n# End:\n";
  assertEquals(await append(`Sun\n${block}`, "Fog", "org"), `Sun\nFog\n${block}`);
  for (const line of ["* Fog", "DEADLINE: <2026-03-11 Wed>", ":LOGBOOK:\n:END:"]) {
    assertEquals(await append(org, line, "org"), `${org}${line}\n`);
  }
});

Deno.test("new and carried tasks go where the entry keeps its tasks", async () => {
  const two = "## A\n- [x] a\n## B\n- [x] b\n## Log\n";
  assertEquals(await after(two, "add N"), two.replace("b\n", "b\n- [ ] N\n"));
  const setting = { tasksHeading: "a" };
  assertEquals(await after(two, "add N", setting), two.replace("a\n", "a\n- [ ] N\n"));
  assertEquals(await after(two, "journal --carry", setting), two.replace("a\n", "a\n- [ ] Old\n"));
  assertEquals(await after(two, "journal --carry"), `${two}\n- [ ] Old\n`);
  assertEquals(await after("# D\n", "add N", setting), "# D\n\n## a\n\n- [ ] N\n");
  assertEquals(
    await after("* Plan\n- [ ]\n* Log\n", "add N", {}, "org"),
    "* Plan\n- [ ]\n** TODO N\n* Log\n",
  );
});

Deno.test("a task never becomes a subtask by chance", async () => {
  assertEquals(await after("# D\n## TODO A\n", "journal --carry"), "# D\n\n- [ ] Old\n## TODO A\n");
  assertEquals(await after("## TODO A\n", "journal --carry"), "- [ ] Old\n## TODO A\n");
  const add = `add N --dialect checklist --to ${entry("10")}`;
  assertEquals(await after("# D\n## TODO A\n", add), "# D\n\n- [ ] N\n## TODO A\n");
});

Deno.test("the inbox counts as --to, also for --heading", async () => {
  using box = sandbox({ "daybook.config.json": '{"inbox": "in.org"}', "sub/a.md": "# A\n" });
  await box.ok("add One", { cwd: "sub" });
  await box.ok("add Two --heading Calls");
  await box.ok("add Three --under A");
  assertEquals(box.read("in.org"), "* TODO One\n* Calls\n** TODO Two\n");
  assertEquals((await box.run("add Four --heading Calls --under A")).code, 2);
});

Deno.test("--carry-days takes from earlier entries, and --carry says when it would", async () => {
  using box = sandbox(
    Object.fromEntries(["02", "05", "07", "09"].map((day) => [entry(day), `- [ ] Day ${day}\n`])),
  );
  assertStringIncludes((await box.run("journal --carry")).stderr, "--carry-days 8");
  const [{ carried }] = await box.rows("journal --carry-days 5");
  assertEquals([carried, box.read(entry("02"))], [["Day 05", "Day 07"], "- [ ] Day 02\n"]);
});

Deno.test("a first entry in the working directory says where it is", async () => {
  using box = sandbox();
  assertStringIncludes((await box.run("journal")).stderr, box.dir);
  assertEquals((await box.run("journal tomorrow")).stderr, "");
  using named = sandbox();
  assertEquals((await named.run("journal --dir .")).stderr, "");
});
