import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

const VAULT = { ".obsidian/app.json": "{}" };

/** What becomes of links in a task that moves from `a/from` to `b/c/to`. */
async function moved(extension: "md" | "org", links: string, files: Files = {}, rest = "") {
  const lead = extension === "md" ? "- [ ] Job " : "* TODO Job\n";
  const [from, to] = [`a/from.${extension}`, `b/c/to.${extension}`];
  using box = sandbox({ [from]: `${lead}${links}\n${rest}`, [to]: "", ...files });
  await box.ok(["refile", `${from}:1`, to]);
  return box.read(to).split(lead)[1].trimEnd();
}

Deno.test("a moved Markdown path starts at the new folder, and keeps its spelling", async () => {
  const files = { "a/café 1.png": "x", "a/next.md": "# Top floor\n", "b/c/near.md": "" };
  for (
    const [before, after] of [
      ["![x](caf%C3%A9%201.png 'T')", "![x](../../a/caf%C3%A9%201.png 'T')"],
      ["![x](<./café 1.png>)", "![x](<../../a/café 1.png>)"],
      [
        "[x](next#top-floor) [x](next.md?raw#gone)",
        "[x](../../a/next#top-floor) [x](../../a/next.md?raw#gone)",
      ],
      ["[x](../b/c/near.md) [x](./../b/c/near.md)", "[x](near.md) [x](./near.md)"],
      ["[x](lost\\_1.pdf) [x](../b/)", "[x](../../a/lost\\_1.pdf) [x](../)"],
      ["[![x](i.png)](next.md)", "[![x](../../a/i.png)](../../a/next.md)"],
      ["[[./next|n]] [[../b/c/near]]", "[[../../a/next|n]] [[./near]]"],
    ]
  ) assertEquals(await moved("md", before, files), after);
});

Deno.test("what does not depend on the folder is left alone", async () => {
  const markdown = "`[x](y.md)` [x](/a/n.md) [x](~/n.md) [[n]] [[none]] [x](#) [x](#none) " +
    "[x](mailto:a@example.org) [x](www.example.org) <!-- [x](n.md) -->";
  assertEquals(await moved("md", markdown, { "a/n.md": "" }), markdown);
  const org = "=[[./x]]= [[/tmp/x]] [[id:one]] [[no such place]] https://example.org/x";
  assertEquals(await moved("org", org), org);
});

Deno.test("a moved Org path keeps its form where it can", async () => {
  assertEquals(
    await moved("org", "[[./x.pdf][x]] [[../b/c/y.pdf]] <file:my z.org::12> file:w%20w.png."),
    "[[../../a/x.pdf][x]] [[./y.pdf]] <file:../../a/my z.org::12> file:../../a/w%20w.png.",
  );
  using box = sandbox({ "my [old] job/a.org": "* Job\nfile:x.png\n", "b.org": "" });
  await box.ok(["refile", "my [old] job/a.org:1", "b.org"]);
  assertEquals(box.read("b.org"), "* Job\n[[file:my \\[old\\] job/x.png]]\n");
});

Deno.test("a link to a place that stays behind gains the old file", async () => {
  assertEquals(
    await moved("md", "[x](#the-shed) [[#The shed|s]] [[#^b1]]", {}, "\n# The shed\n\nWood ^b1\n"),
    "[x](../../a/from.md#the-shed) [[from#The shed|s]] [[from#^b1]]",
  );
  const rest = "* Shed\n:PROPERTIES:\n:CUSTOM_ID: s\n:END:\n<<saw>>\n";
  assertEquals(
    await moved("org", "[[*Shed]] [[#s][s]] [[saw]]", {}, rest),
    "[[file:../../a/from.org::*Shed]] [[file:../../a/from.org::#s][s]] [[file:../../a/from.org::saw]]",
  );
});

Deno.test("a link to a place that moves along follows it, past headings of the same name", async () => {
  using box = sandbox({
    "a.md":
      "# Job\n[x](#notes) [y](a.md#tools) [z](#notes-1) [[#Notes]]\n## Notes\n## Tools\n# Notes\n",
    "b.md": "# Notes\n",
  });
  await box.ok("refile a.md:1 b.md");
  assertStringIncludes(
    box.read("b.md"),
    "[x](#notes-1) [y](b.md#tools) [z](a.md#notes) [[#Job#Notes]]\n",
  );
});

Deno.test("a link that cannot name its heading any more draws a notice", async () => {
  using box = sandbox({ "a.org": "* Job\n[[*Notes]]\n** Notes\n", "b.org": "* Notes\n" });
  const { code, stderr } = await box.run("refile a.org:1 b.org");
  assertEquals([code, box.read("b.org")], [0, "* Notes\n* Job\n[[*Notes]]\n** Notes\n"]);
  assertStringIncludes(stderr, "*Notes may lead elsewhere");
});

Deno.test("a link that is parted from its definition is written out", async () => {
  const definitions = '\n[m]: <my map.png> "Map"\n[web]: https://example.org\n';
  assertEquals(
    await moved("md", "![a][m] [web][] [web]", {}, definitions),
    '![a](<../../a/my map.png> "Map") [web](https://example.org) [web](https://example.org)',
  );
  using box = sandbox({ "a.md": "# One\n[k]\n# Two\n[a][k]\n\n[k]: k.png\n", "d/b.md": "" });
  await box.ok("refile a.md:3 d/b.md");
  assertEquals(box.read("a.md"), "# One\n[k](k.png)\n");
  assertEquals(box.read("d/b.md"), "# Two\n[a][k]\n\n[k]: ../k.png\n");
  assertEquals(
    await moved("org", "[[doc:x.pdf]]", {}, "* Rest\n#+LINK: doc file:docs/%s\n"),
    "[[file:../../a/docs/x.pdf]]",
  );
});

Deno.test("a checkbox is no link to a definition", async () => {
  using box = sandbox({ "a.md": "- [x] Post it\n\n[x]: https://example.org\n", "b.md": "" });
  await box.ok("refile a.md:1 b.md");
  assertEquals(box.read("b.md"), "- [x] Post it\n");
});

Deno.test("in a vault a name gains its folders only if it would find another file", async () => {
  const links = "[[Keys]] [x](Keys.md) [x](k/Keys.md)";
  assertEquals(await moved("md", links, { ...VAULT, "k/Keys.md": "" }), links);
  assertEquals(
    await moved("md", links, { ...VAULT, "k/Keys.md": "", "b/c/Keys.md": "" }),
    "[[k/Keys]] [x](k/Keys.md) [x](k/Keys.md)",
  );
});

Deno.test("archive and --carry keep links too", async () => {
  using box = sandbox({
    "a.md": "# Shed\n- [x] Job [[#Shed]] ![x](./x.png)\n",
    "a.org": "#+ARCHIVE: old/all.txt::\n* Shed\n* DONE Job\n[[*Shed]] [[*Job]]\n",
    ".obsidian/daily-notes.json": '{"format": "MM/YYYY-MM-DD"}',
    "02/2026-02-20.md": "- [ ] Job ![x](x.png)\r\n",
    "03/2026-03-10.md": "Day\r\n",
  });
  await box.ok("archive a.md:2 a.org:3");
  assertStringIncludes(box.read("a.md_archive"), "Job [[a#Shed]] ![x](./x.png)\n");
  assertStringIncludes(box.read("old/all.txt"), "[[file:../a.org::*Shed]] [[*Job]]\n");
  await box.ok("journal --carry");
  assertStringIncludes(box.read("03/2026-03-10.md"), "- [ ] Job ![x](../02/x.png)\r\n");
});

Deno.test("in a vault, words in parentheses after a wiki link are no path", async () => {
  const files = { ...VAULT, "a/n.md": "" };
  assertEquals(
    await moved("md", "[[n]](later) [[./n]](soon)", files),
    "[[n]](later) [[../../a/n]](soon)",
  );
});
