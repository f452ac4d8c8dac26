import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { FORMS } from "../support/forms.ts";
import { sandbox } from "../support/sandbox.ts";
import { SAMPLES } from "./samples.ts";

const SCANS = [
  ...["list", "list --format ics", "agenda", "dashboard", "habits", "timeline", "outline", "tags"],
  ...["outline .", "links", "clock report", "clock status", "show thé", "done thé --dry-run"],
];

Deno.test("binary files, broken links and loops stop no scan", async () => {
  using clean = sandbox({ "n.org": SAMPLES.org.text });
  using box = sandbox({
    "n.org": SAMPLES.org.text,
    "photo.md": Uint8Array.of(0xff, 0xd8, 0, 0, 9),
  });
  Deno.mkdirSync(`${box.dir}/folder.md`);
  const links = { "broken.md": "nowhere", "loop.org": "loop.org", "folder.md/up": ".." };
  for (const [name, target] of Object.entries(links)) {
    Deno.symlinkSync(target, `${box.dir}/${name}`);
  }
  for (const command of SCANS) {
    assertEquals(await box.ok(command), await clean.ok(command), command);
  }
  const { stdout } = await box.run("check");
  assertEquals(stdout.match(/^[\w.]+(?=.*unreadable-file)/gm), [
    "broken.md",
    "loop.org",
    "photo.md",
  ]);
});

Deno.test("files are found with upper-case extensions and decomposed names", async () => {
  const file = "Été/Café.ORG".normalize("NFD");
  using box = sandbox({
    "daybook.config.json": '{ "exclude": ["Passé/"] }',
    [file]: "* TODO A\n",
    ["Passé/n.MD".normalize("NFD")]: "- [ ] B\n",
  });
  assertEquals((await box.rows("list")).map((row) => row.title), ["A"]);
  assertEquals((await box.rows("list --dir Été")).length, 1);
  await box.ok("priority Été/Café.ORG:1 A");
  await box.ok("add C --to Été/Café.ORG");
  assertEquals(box.read(file), "* TODO [#A] A\n* TODO C\n");
});

Deno.test("a command on one item reports that item's faults and stray bytes, once", async () => {
  const bytes = new TextEncoder().encode("* TODO Thé\n<2026-02-30>\n** B\n<2026-02-31>\n");
  using box = sandbox({ "n.org": Uint8Array.of(...bytes, 0xe9, 10) });
  const warned = async (command: string) =>
    (await box.run(command)).stderr.match(/^n\.org:\d+(?=: warning)/gm);
  assertEquals(await warned("show n.org:1"), ["n.org:5", "n.org:2"]);
  assertEquals(await warned("done n.org:1 --dry-run"), ["n.org:5", "n.org:2"]);
  assertEquals(await warned("add C --to n.org --dry-run"), ["n.org:5"]);
});

Deno.test("a stray byte is the replacement character in JSON", async () => {
  const bytes = new TextEncoder().encode("* TODO Thé \\udc00 ");
  using box = sandbox({ "n.org": Uint8Array.of(...bytes, 0xe9, 10) });
  assertEquals((await box.rows("list"))[0].title, "Thé \\udc00 \ufffd");
});

Deno.test("templates give the same text however they are saved", async () => {
  const settings = {
    journal: { entries: { day: { path: "day", templateFile: "day.txt" } } },
    captures: { idea: { file: "n.org", templateFile: "idea.txt" } },
  };
  for (const [name, save] of Object.entries(FORMS)) {
    using box = sandbox({
      "daybook.config.json": JSON.stringify(settings),
      "day.txt": save("# Journée %Y\n\n- [ ] Thé\n"),
      "idea.txt": save("* Idée %?\nNotée\n"),
    });
    await box.ok("journal");
    await box.ok("capture idea A");
    assertEquals(box.read("day.md").trimEnd(), "# Journée 2026\n\n- [ ] Thé", name);
    assertStringIncludes(box.read("n.org"), "* Idée A\nNotée\n", name);
  }
});
