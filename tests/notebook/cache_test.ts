import { assertEquals, assertThrows } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const NOTES = {
  "a.org":
    "#+TAGS: [ all : x y ]\n* TODO [#A] Tea [1/2] :x:\nSCHEDULED: <2026-03-11 Wed 9:00 +1w>\n" +
    "CLOCK: [2026-03-10 Tue 08:00]\n** DONE Old\nCLOSED: [2020-01-02 Thu 10:00]\n" +
    "CLOCK: [2020-01-02 Thu 09:00]--[2020-01-02 Thu 10:00] =>  1:00\n" +
    "* NEXT Fair\n<2026-03-12 Thu>--<2026-03-14 Sat>\n%%(diary-float t 4 2)\n",
  "b.md": "- [ ] Jam 🔁 every week on Friday 📅 2026-03-13\n- [ ] Odd 📅 2026-02-30\n" +
    "## HABIT: Run\n- Scheduled: `2026-03-10 00:00 .+1d`\n## DONE Van\n`DEADLINE: <2020-01-02 Thu>`\n",
  "c.md": "- [x] Tax ✅ 2026-03-09\n",
};

const VIEWS = [
  "agenda --log",
  "agenda year 2020 --log",
  "list",
  "list --all",
  "list --match all",
  "list /fri/",
  "habits",
  "clock status",
  "clock report",
];

/** Moves the clock that the cache reads, so that notes just written count as settled. */
function later() {
  const real = Date.now;
  Date.now = () => real() + 5000;
  return { [Symbol.dispose]: () => Date.now = real };
}

async function assertSameResults(box: Sandbox, views = VIEWS) {
  for (const view of views) {
    const args = `${view} --format json`;
    assertEquals(await box.run(args), await box.run(`${args} --no-cache`), view);
  }
}

function cacheFile(box: Sandbox) {
  const folder = `${box.env.XDG_CACHE_HOME}/daybook`;
  return `${folder}/${[...Deno.readDirSync(folder)][0].name}`;
}

/** The notes that a command reads. */
async function notesRead(box: Sandbox, args: string) {
  const read = new Set<string>();
  using restore = new DisposableStack();
  for (const name of ["readFileSync", "readTextFileSync", "openSync"]) {
    const real = Deno[name];
    Deno[name] = (path, ...more) => (read.add(String(path)), real(path, ...more));
    restore.defer(() => Deno[name] = real);
  }
  await box.ok(args);
  return Object.keys(NOTES).filter((name) => read.has(`${box.dir}/${name}`));
}

Deno.test("a warm cache spares the notes, but for old items and changed files", async () => {
  using box = sandbox(NOTES);
  using _ = later();
  await box.ok("list");
  assertEquals(Deno.statSync(cacheFile(box)).mode & 0o777, 0o600);
  assertEquals(await notesRead(box, "agenda --log"), []);
  assertEquals(await notesRead(box, "agenda year 2020"), ["a.org", "b.md"]);
  box.write({ "c.md": "- [ ] New\n" });
  assertEquals(await notesRead(box, "list"), ["c.md"]);
  await assertSameResults(box);
});

Deno.test("a warm cache leads titles, IDs and links to their notes, and spares the rest", async () => {
  using box = sandbox({
    "a.org": "* DONE Tea :x:\n:PROPERTIES:\n:ID: old\n:END:\n",
    "b.md": "- [ ] Tea\n",
    "c.md": "- [x] Tax #x\nSee [[b]].\n",
  });
  using _ = later();
  await box.ok("list");
  for (const args of ["habits", "tags", "status"]) assertEquals(await notesRead(box, args), []);
  assertEquals(await notesRead(box, "done tea --dry-run"), ["b.md"]);
  assertEquals(await notesRead(box, "reopen tax --dry-run"), ["c.md"]);
  assertEquals(await notesRead(box, "show id:old"), ["a.org"]);
  await box.ok("links --to a.org");
  assertEquals(await notesRead(box, "links --to b.md"), ["b.md", "c.md"]);
});

Deno.test("a note as new as the cache is not believed", async () => {
  using box = sandbox(NOTES);
  const real = Date.now;
  const written = Deno.statSync(`${box.dir}/a.org`).ctime.getTime();
  Date.now = () => written;
  await box.ok("list").finally(() => Date.now = real);
  assertEquals(await notesRead(box, "list"), Object.keys(NOTES));
});

Deno.test("an edit in place that keeps size and modification time is seen", async () => {
  using box = sandbox(NOTES);
  const path = `${box.dir}/c.md`;
  Deno.utimeSync(path, 1_000_001, 1_000_001);
  await new Promise((resume) => setTimeout(resume, 1100));
  await box.ok("list");
  assertEquals((await notesRead(box, "list")).includes("c.md"), false);
  box.write({ "c.md": NOTES["c.md"].replace("[x]", "[ ]") });
  Deno.utimeSync(path, 1_000_001, 1_000_001);
  assertEquals((await box.rows("list tax")).length, 1);
});

Deno.test("cached and uncached results are equal after random changes", async () => {
  const file = fc.constantFrom("a.org", "b.md", "c.md", "d.md", "e.org");
  const swap = fc.constantFrom(["TODO", "DONE"], ["DONE", "TODO"], ["[ ]", "[x]"], ["-13", "-14"]);
  const change = fc.tuple(
    fc.constantFrom("disguise", "rename", "remove", "copy", "settings", "done"),
    file,
    file,
    swap,
  );
  const property = fc.asyncProperty(
    fc.array(change, { minLength: 3, maxLength: 5 }),
    async (changes) => {
      using box = sandbox(NOTES);
      using _ = later();
      await box.ok("list");
      for (const [kind, name, other, [from, to]] of changes) {
        const path = `${box.dir}/${name}`;
        // The real clock has to tick, or not even the modification time would differ.
        await new Promise((resume) => setTimeout(resume, 12));
        if (kind === "settings") {
          box.write({
            "daybook.config.json": `{"keywords": [["NEXT", "${to}"]]}`,
          });
        } else if (!box.exists(name)) box.write({ [name]: NOTES["c.md"] });
        else if (kind === "rename") Deno.renameSync(path, `${box.dir}/${other}`);
        else if (kind === "remove") Deno.removeSync(path);
        else if (kind === "copy") box.write({ [other]: box.read(name) });
        else if (kind === "done") await box.run(`done ${name}:2`);
        else {
          const { mtime } = Deno.statSync(path);
          box.write({ "new.tmp": box.read(name).replace(from, to) });
          Deno.utimeSync(`${box.dir}/new.tmp`, mtime, mtime);
          Deno.renameSync(`${box.dir}/new.tmp`, path);
        }
        await assertSameResults(box, VIEWS.slice(0, 4));
      }
    },
  );
  await fc.assert(property, runs(15));
});

Deno.test("a cut, damaged, unwritable or contested cache changes no result", async () => {
  using box = sandbox(NOTES);
  using _ = later();
  const expected = await box.run("agenda --log --format json");
  const path = cacheFile(box);
  const others = ["tags", "show van", "show id:none"];
  const answers = await Promise.all(others.map((args) => box.run(args)));
  const whole = Deno.readFileSync(path);
  for (let at = 0; at < whole.length; at += 97) {
    for (const bytes of [whole.subarray(0, at), whole.with(at, whole[at] ^ 1)]) {
      Deno.writeFileSync(path, bytes);
      assertEquals(await box.run("agenda --log --format json"), expected);
      Deno.writeFileSync(path, bytes);
      assertEquals(await box.run(others[at % 3]), answers[at % 3]);
    }
  }
  Deno.writeFileSync(path, whole.with(-1, 0));
  for (const _ of ["finds the damage", "makes a new cache"]) await box.ok("list --all");
  assertEquals(await notesRead(box, "agenda --log"), []);
  Deno.removeSync(path);
  const racing = [1, 2, 3].map(() => box.spawn("agenda --log --format json"));
  for (const result of await Promise.all(racing)) assertEquals(result, expected);
  const env = { XDG_CACHE_HOME: `${box.dir}/a.org` };
  assertEquals(await box.run("agenda --log --format json", { env }), expected);
});

Deno.test("a computed date is never cached", async () => {
  using box = sandbox({
    "a.md": "## TODO: Pay\n- Scheduled: `$(payday.lua)`\n",
    "own.ts":
      "export default { computedDates: { payday: ({ today }) => today.with({ day: 25 }) } };",
  });
  using _ = later();
  for (const month of ["03", "04"]) {
    const [row] = await box.rows(`list --config own.ts --now 2026-${month}-01`);
    assertEquals(row.scheduled, `2026-${month}-25`);
  }
});

Deno.test("the cache keeps undeclared keywords, and follows the settings for Org", async () => {
  using _clock = later();
  using box = sandbox({
    "a.org":
      "#+PROPERTY: Site north\n* TODO Wall :big:\n** TODO Dig\n* HOLD Gate\nCLOCK: => 0:20\n",
  });
  const views = ["list", "agenda", "clock report", "list is:blocked", "list prop.site:north"];
  await assertSameResults(box, views);
  const org = {
    enforceDependencies: true,
    propertyInheritance: true,
    tagsExcludeFromInheritance: ["big"],
  };
  box.write({ "daybook.config.json": JSON.stringify({ org }) });
  await assertSameResults(box, views);
  assertEquals((await box.rows("list is:blocked prop.site:north")).length, 1);
});

Deno.test("checked settings are kept for their very text, and a damaged record is not used", async () => {
  using box = sandbox({ "daybook.config.json": '{ "journal": { "root": "diary" } }' });
  const root = async (flags = "") => (await box.ok(`journal --path${flags}`)).split("/")[0];
  assertEquals(await root(" --no-cache"), "diary");
  assertThrows(() => cacheFile(box), Deno.errors.NotFound);
  assertEquals([await root(), await root()], ["diary", "diary"]);
  const path = cacheFile(box);
  Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace("diary", "dairy"));
  assertEquals(await root(), "diary");
  box.write({ "daybook.config.json": '{ "journal": { "root": "notes" } }' });
  assertEquals(await root(), "notes");
  box.write({ "daybook.config.json": '{ "journal": { "rood": "notes" } }' });
  for (const _ of ["first", "second"]) assertEquals((await box.run("journal --path")).code, 2);
});
