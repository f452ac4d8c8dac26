import { assertEquals } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { edit, lines, read, vault } from "./support.ts";

const SKETCH = lines("---", "excalidraw-plugin: raw", "---", "- [ ] Ink it");

Deno.test("a drawing's data holds no items and no mistakes, and new tasks go above it", async () => {
  const rest = lines("- [ ] gate 📅 2026-02-31 ^k1", "<<<<<<< a", "# Drawing", "```json", "{");
  for (
    const start of ["# Text Elements\n", "%%\n# Excalidraw Data\n", "#\n%%\n# Excalidraw Data\n"]
  ) {
    using box = sandbox({ "a.md": SKETCH + start + rest });
    assertEquals((await box.rows("list --all")).map(({ title }) => title), ["Ink it"]);
    assertEquals(await box.rows("check"), []);
    await box.ok("add Frame --to a.md");
    assertEquals(box.read("a.md"), SKETCH + "- [ ] Frame\n" + start + rest);
  }
  assertEquals(await read("# Text Elements\n- [ ] gate\n", "line"), [[1], [2]]);
});

Deno.test("a checkbox without text is listed only if something is beneath it", async () => {
  const text = lines(
    "- [ ] #do ",
    "- [x]\t#do",
    "- [ ] #do",
    "  - [ ] #do Dust",
    "- [ ] #do #home",
  );
  assertEquals(await read(text, "line", vault({ globalFilter: "#do" })), [[3], [4], [5]]);
  assertEquals(await edit("- [ ]\n", ["rename a.md:1 Dust"]), "- [ ] Dust\n");
});

Deno.test("blanks are in no outline, and stay behind when tasks are carried", async () => {
  const old = "journal/2026/2026-03-09.md";
  using box = sandbox({ [old]: lines("- [ ] ", "- [ ] Dust", "  - [ ] Shelf") });
  for (const args of ["outline", `outline ${old}`]) {
    const rows = (await box.rows(args)).map(({ title, depth }) => [title, depth]);
    assertEquals(rows, [["Dust", 1], ["Shelf", 2]]);
  }
  await box.ok("journal --carry");
  assertEquals(box.read(old), "- [ ] \n");
});

Deno.test("of the links in a drawing's data, only wiki links that resolve count", async () => {
  const data = ["[[b]] [[gone]] [[b#gone]] [x](gone.md) https://a.example ^k1", "9f: [[map.png]]"];
  using box = sandbox({
    "a.md": SKETCH + lines("%%", "# Excalidraw Data", ...data, "```json", '"[[b]]"', "```", "%%"),
    "b.md": "",
    "map.png": "",
  });
  assertEquals((await box.rows("links")).map(({ target }) => target), ["b", "map.png"]);
  assertEquals(await box.rows("check"), []);
});

Deno.test("in a vault, brackets after a wiki link are text unless they lead somewhere", async () => {
  using box = sandbox({
    "a.md":
      "[[b]](draft) ![[b|x]](2019) [[b]]() [[1]](b.md) [[2]](#nowhere) [[3]](https://a.example)",
    "b.md": "",
  });
  const found = async () =>
    (await box.rows("links")).map(({ kind, embed, target }) =>
      `${embed ? "!" : ""}${kind} ${target}`
    );
  const kept = ["markdown b.md", "markdown #nowhere", "markdown https://a.example"];
  assertEquals(await found(), ["markdown draft", "!markdown 2019", "markdown ", ...kept]);
  box.write({ ".obsidian/app.json": "{}" });
  assertEquals(await found(), ["wiki b", "!wiki b", "wiki b", ...kept]);
});

Deno.test("a drawing is exported without its data", { ignore: !hasProgram("pandoc") }, async () => {
  const data = lines("%%", "# Excalidraw Data", "gate [[a]] ^k1", "%%");
  using box = sandbox({ "a.md": SKETCH + "\n[[a]](aside)\n\n" + data, ".obsidian/app.json": "{}" });
  const page = await box.ok("export a.md --to html --output -");
  assertEquals(["Ink it", "(aside)", "gate"].map((part) => page.includes(part)), [
    true,
    true,
    false,
  ]);
});
