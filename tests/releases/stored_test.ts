/** What earlier releases stored still opens. The first one's records name the notebook as `{notebook}`. */
import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import history from "./first/history.json" with { type: "json" };
import trust from "./first/trust.json" with { type: "json" };
import secondHistory from "./history_2.json" with { type: "json" };

/** How the first release named a notebook's records: 64 bits of FNV-1a over its real path. */
function nameOf(folder: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const unit of folder.split("")) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(unit.charCodeAt(0))) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, "0");
}

function store(box: Sandbox, path: string, record: string): void {
  box.write({ [`../state/daybook/${path}`]: record.replaceAll("{notebook}", box.dir) });
}

/** The notes as the last step left them, with the history of all steps. */
function withHistory(): Sandbox {
  const box = sandbox(history.files);
  Deno.chmodSync(`${box.dir}/greet.sh`, 0o755);
  for (const { name, record } of history.steps) {
    store(box, `history/${nameOf(box.dir)}/${name}`, record);
  }
  return box;
}

Deno.test("history in format 1 undoes an edit, a new file, a move and a change of mode", async () => {
  using box = withHistory();
  const steps = history.steps.toReversed();
  const listed = (await box.rows("history")).map(({ time, label, paths }) => ({
    time,
    label,
    paths,
  }));
  assertEquals(listed, steps.map((step) => step.listed));
  for (const { before, listed } of steps) {
    await box.ok("undo");
    const files = Object.keys(history.files).filter(box.exists);
    assertEquals(
      Object.fromEntries(files.map((file) => [file, box.read(file)])),
      before,
      listed.label,
    );
  }
  assertEquals(Deno.statSync(`${box.dir}/greet.sh`).mode! & 0o777, 0o644);
  assert(!box.exists("journal"), "The folders that a step made go with it");
  assertEquals(await box.rows("history"), []);
});

Deno.test("a new step goes on top of history in format 1, and later typing stays", async () => {
  using box = withHistory();
  const typed = "* TODO Typed since\n";
  box.write({ "work.org": typed + box.read("work.org") });
  await box.ok("priority work.org:1 A");
  for (let left = history.steps.length; left >= 0; left--) await box.ok("undo");
  assertEquals(box.read("work.org"), typed + history.steps[0].before["work.org"]);
});

Deno.test("steps in format 1 that a --dir had to itself are undone with that --dir", async () => {
  using box = withHistory();
  box.write({ "../daybook.config.json": "{}", "../top.org": "* TODO Top\n" });
  for (const { name } of history.steps) {
    Deno.utimeSync(`${box.home}/state/daybook/history/${nameOf(box.dir)}/${name}`, 1e9, 1e9);
  }
  await box.ok("done Top");
  await box.ok("undo --dir .");
  assertEquals(box.read("../top.org"), "* TODO Top\n");
  for (const _ of history.steps) await box.ok("undo --dir .");
  assertEquals(box.read("work.org"), history.steps[0].before["work.org"]);
});

Deno.test("a record in format 1 that is cut short or ends in a zero is damaged", async () => {
  const { name, record } = history.steps.at(-1)!;
  for (const ending of ["", "\0"]) {
    using box = withHistory();
    store(box, `history/${nameOf(box.dir)}/${name}`, record.slice(0, -1) + ending);
    assertStringIncludes((await box.run("undo")).stderr, "damaged");
  }
});

Deno.test("history in format 2 redoes and undoes an edit, a move and a change of mode", async () => {
  // The last step was undone.
  const { states, records } = secondHistory;
  using box = sandbox(states.at(-2));
  Deno.chmodSync(`${box.dir}/greet.sh`, 0o755);
  for (const [name, record] of Object.entries(records)) {
    store(box, `history/${nameOf(box.dir)}/${name}`, record);
  }
  for (const [age, state] of states.toReversed().entries()) {
    await box.ok(age === 0 ? "redo" : "undo");
    const files = Object.keys(states.at(-1)!).filter(box.exists);
    assertEquals(Object.fromEntries(files.map((file) => [file, box.read(file)])), state);
  }
  assertEquals(Deno.statSync(`${box.dir}/greet.sh`).mode! & 0o777, 0o644);
  assertEquals([box.exists("later"), await box.rows("history")], [false, []]);
});

Deno.test("a trust record in format 1 trusts the code that it was made for, and no other", async () => {
  const run = async (changed: Record<string, string>, isRecorded = true) => {
    using box = sandbox({ ...trust.files, ...changed });
    if (isRecorded) store(box, `trust/${nameOf(box.dir)}.json`, trust.record);
    return await box.run("hello");
  };
  assertEquals(await run({}), { code: 0, stdout: "Hello\n", stderr: "" });
  const changed = { "code/greeting.ts": 'export default "Changed";\n' };
  for (const { code, stdout, stderr } of [await run(changed), await run({}, false)]) {
    assertEquals([code, stdout], [1, ""]);
    assertStringIncludes(stderr, "daybook trust");
  }
});
