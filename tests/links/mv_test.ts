import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

/** The text of `n.md` or `n.org` after a move. */
async function after(files: Files, from: string, to: string): Promise<string> {
  using box = sandbox(files);
  await box.ok(["mv", from, to]);
  return box.read("n.md" in files ? "n.md" : "n.org");
}

Deno.test("mv changes only the path of each kind of link", async () => {
  const links = (path: string, angled: string, name: string) =>
    `---\nup: "[[${name}]]"\n---\n[a](${path}.md#one "T") [b](<${angled}.md>) [c](/${path})\n\n` +
    `| a |\n|-|\n| ![[${name}.md#One\\|x]] |\n\n\`[[seed]]\` %% [[seed]] %% [[lost]]\n\n[unused]: ${path}.md\n`;
  assertEquals(
    await after(
      { "seed.md": "# One\n", "n.md": links("seed", "seed", "seed") },
      "seed.md",
      "bed/50% (a).md",
    ),
    links("bed/50%25%20(a)", "bed/50%25 (a)", "50% (a)"),
  );
  assertEquals(
    await after(
      { "x.png": "x", "n.org": "[[./x.png]] file:x.png <file:x.png> [[~/notes/x.png]]\n" },
      "x.png",
      "i/a b.png",
    ),
    "[[./i/a b.png]] [[file:i/a b.png]] <file:i/a b.png> [[~/notes/i/a b.png]]\n",
  );
});

Deno.test("a wiki link gets the bare name if that leads there, and is kept from capture", async () => {
  const files = { "n.md": "[[x]] [[d/x]] [[seed]]\n", "d/x.md": "", "deep/er/seed.md": "" };
  assertEquals(await after(files, "d/x.md", "seed.md"), "[[seed]] [[seed]] [[deep/er/seed]]\n");
  assertEquals(await after(files, "d/x.md", "e/"), "[[x]] [[x]] [[seed]]\n");
  assertEquals(await after(files, "d/x.md", "e/n.md"), "[[e/n]] [[e/n]] [[seed]]\n");
});

Deno.test("a folder moves with all that it holds, and undo moves it back", async () => {
  using box = sandbox({
    "n.md": "[d](d/) ![i](d/i.png)\n",
    "n.md_archive": "[old](d/a.md)\n",
    "d/a.md": "[n](../n.md) ![i](i.png) [lost](lost.md)\r\n",
    "d/i.png": new Uint8Array([0, 255]),
    "d/.hidden": "x",
  });
  Deno.mkdirSync(`${box.dir}/d/empty`);
  Deno.utimeSync(`${box.dir}/d/i.png`, 1000, 1000);
  const diff = await box.ok("mv d x/y/ --dry-run");
  assertStringIncludes(diff, "rename from d\nrename to x/y/d");
  assertEquals(box.exists("x"), false);

  assertEquals(await box.ok("mv d x/y/"), "Moved d to x/y/d, and changed 4 links\n");
  assertEquals(
    box.read("n.md") + box.read("n.md_archive"),
    "[d](x/y/d/) ![i](x/y/d/i.png)\n[old](x/y/d/a.md)\n",
  );
  assertEquals(box.read("x/y/d/a.md"), "[n](../../../n.md) ![i](i.png) [lost](lost.md)\r\n");
  assertEquals(["d", "x/y/d/.hidden", "x/y/d/empty"].map(box.exists), [false, true, true]);
  assertEquals(Deno.statSync(`${box.dir}/x/y/d/i.png`).mtime, new Date(1_000_000));

  box.write({ "x/y/d/a.md": box.read("x/y/d/a.md") + "\r\nTyped since\r\n" });
  await box.ok("undo");
  assertEquals(
    box.read("d/a.md"),
    "[n](../n.md) ![i](i.png) [lost](lost.md)\r\n\r\nTyped since\r\n",
  );
  assertEquals(box.exists("x"), false);
});

Deno.test("links change in templates and a vault's excluded files, but not in ignored ones", async () => {
  const notes = ["Old/a.md", "Tpl/a.md", "build/a.md"];
  using box = sandbox({
    ".obsidian/app.json": '{"userIgnoreFilters": ["Old/"]}',
    ".obsidian/templates.json": '{"folder": "Tpl"}',
    ".gitignore": "build/\n",
    "x.md": "",
    "far/away/y.md": "",
    ...Object.fromEntries(notes.map((file) => [file, "[[x]]\n"])),
  });
  await box.ok("mv x.md Old/y.md");
  assertEquals(notes.map(box.read), ["[[Old/y]]\n", "[[Old/y]]\n", "[[x]]\n"]);
});

Deno.test("undo overwrites no file that has taken the old path", async () => {
  using box = sandbox({ "a.md": "old\n" });
  await box.ok("mv a.md b.md");
  box.write({ "a.md": "new\n" });
  const { code, stderr } = await box.run("undo");
  assertEquals([code, box.read("a.md"), box.read("b.md")], [1, "new\n", "old\n"]);
  assertStringIncludes(stderr, "another file has taken");
});

Deno.test("mv renames a heading in each link's own way", async () => {
  const note = "# Yard\n## TODO Old gate\n### Hinge\n";
  assertEquals(
    await after(
      {
        "y.md": note,
        "n.md":
          "[a](y.md#todo-old-gate) [b](y.md#Old%20gate) [[y#Yard#TODO Old gate#Hinge|h]] [[y#Hinge]]\n",
      },
      "y.md:2",
      "Gate #2 [new]",
    ),
    "[a](y.md#todo-gate-2-new) [b](y.md#Gate%20%232%20[new]) [[y#Yard#TODO Gate 2 new#Hinge|h]] [[y#Hinge]]\n",
  );
  const drawer = (id: string) => `:PROPERTIES:\n:ID: ${id}\n:CUSTOM_ID: ${id}\n:END:\n`;
  const org = (title: string) =>
    `* Yard\n${drawer("y")}** TODO ${title} :out:\n${drawer("g")}` +
    `[[*${title}]] [[${title}][it]] [[id:y::*${title}]] [[#g]] [[id:g]]\n`;
  assertEquals(await after({ "n.org": org("Gate") }, "id:g", "Side door"), org("Side door"));
});

Deno.test("links to other headings survive a title that takes or frees their anchor", async () => {
  assertEquals(
    await after({ "n.md": "# A\n# B\n## C\n[a](#a) [c](#c) [[#C]]\n" }, "n.md:1", "C"),
    "# C\n# B\n## C\n[a](#c) [c](#c-1) [[#B#C]]\n",
  );
  assertEquals(
    await after({ "n.md": "# On [[x]]\n[a](#on-x)\n", "x.md": "" }, "x.md", "y.md"),
    "# On [[y]]\n[a](#on-y)\n",
  );
});

Deno.test("mv refuses, and writes nothing", async () => {
  const files = { "a.md": "[[b]]\n", "b.md": "", "d/b.md": "", "o.org": "* A\n* B\n[[*B]]\n" };
  using box = sandbox(files);
  for (
    const [args, cause] of [
      ["none.md x.md", "no such file"],
      ["b.md d", "d/b.md: error: This path is taken"],
      ["b.md b.org", "between Org and Markdown"],
      ["b.md c", "Write c.md for a note, or c/ for a folder"],
      ["d d/e", "lies within d"],
      [". x", "whole notebook"],
      ["b.md c#.md", "a.md:1"],
      ["b.md a.md/c.md", "Cannot move"],
      ["o.org:1 B", "o.org:3"],
    ]
  ) {
    const { code, stderr } = await box.run(`mv ${args}`);
    assertEquals(code, 1, args);
    assertStringIncludes(stderr, cause);
  }
  for (const [name, text] of Object.entries(files)) assertEquals(box.read(name), text);
  assertEquals(await (await box.open()).history(), []);
});

Deno.test("the method gives the changes under their old paths, and the rename", async () => {
  using box = sandbox({ "d/a.md": "[b](b.md)\n", "d/b.md": "" });
  const notebook = await box.open();
  assertEquals(await notebook.mv("d/a.md", ".", { dryRun: true }), {
    changes: [{ path: "d/a.md", before: "[b](b.md)\n", after: "[b](d/b.md)\n" }],
    renames: [{ from: "d/a.md", to: "a.md" }],
    ...{ dryRun: true, items: [], edits: [], links: 1 },
  });
});

Deno.test("in a vault, a wiki link before words in parentheses is repaired", async () => {
  const links = (name: string) => `[[${name}]](dried) [[seed]](https://example.org)\n`;
  const files = { ".obsidian/app.json": "{}", "seed.md": "", "n.md": links("seed") };
  assertEquals(await after(files, "seed.md", "pip.md"), links("pip"));
});

Deno.test("a note may be given the extension of a file that is no note", async () => {
  const files = { "seed.md": "", "n.md": "[s](seed.md)\n" };
  assertEquals(await after(files, "seed.md", "seed.txt"), "[s](seed.txt)\n");
});
