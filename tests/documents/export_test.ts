import { assert, assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";

const withPandoc = (name: string, fn: () => Promise<void>, program = "pandoc") =>
  Deno.test({ name, fn, ignore: !hasProgram("pandoc") || !hasProgram(program) });

const DOT = Uint8Array.fromBase64(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
);
const asText = (bytes: Uint8Array) => new TextDecoder("latin1").decode(bytes);

Deno.test("without pandoc, export says how to get it", async () => {
  using box = sandbox({ "a.org": "text\n" }, { PATH: "" });
  const { code, stderr } = await box.run("export a.org --to html");
  assertEquals(code, 1);
  assertStringIncludes(stderr, "apt install pandoc");
});

withPandoc("each format is written beside the note", async () => {
  using box = sandbox({
    "a.org": "#+TITLE: Trip\n* Day one\nA /long/ walk.\n[[./dot.png]]\n",
    "dot.png": DOT,
  });
  const outputs = {
    html: ["a.html", "<em>long</em>"],
    md: ["a.md", "*long*"],
    org: ["a.org.org", "/long/"],
    latex: ["a.tex", "\\emph{long}"],
    texinfo: ["a.texi", "@emph{long}"],
    text: ["a.txt", "A long walk"],
    docx: ["a.docx", "word/media/"],
    odt: ["a.odt", "Pictures/"],
  };
  for (const [format, [file, mark]] of Object.entries(outputs)) {
    assertEquals(await box.ok(`export a.org --to ${format}`), `${file}\n`);
    assertStringIncludes(asText(box.bytes(file)), mark);
  }
  assertStringIncludes((await box.run("export a.org --to md")).stderr, "would overwrite a note");
});

withPandoc(
  "a subtree takes its settings, macros and footnotes along, and nothing else",
  async () => {
    using box = sandbox({
      "a.org": `#+MACRO: hi Hello $1
* Diary
private
* Minutes
:PROPERTIES:
:EXPORT_FILE_NAME: minutes
:EXPORT_OPTIONS: toc:nil num:nil
:END:
{{{hi(all)}}}[fn:1], see [[*Budget]].
** TODO [#A] Budget
:PROPERTIES:
:Pin: private
:END:
| ! | n |
| # | 7 |
** Aside :noexport:
private
* Footnotes
[fn:1] Everyone came.
`,
    });
    assertEquals(await box.ok("export a.org:4 --to html"), "minutes.html\n");
    const html = box.read("minutes.html");
    for (
      const part of [
        "<title>Minutes</title>",
        "Hello all",
        "Everyone came",
        'href="#budget"',
        '<h1 id="budget">',
        ">7</td>",
      ]
    ) {
      assertStringIncludes(html, part);
    }
    assertEquals(html.match(/private|\[#A\]|>n<|id="TOC"/g), null);
  },
);

withPandoc("includes are expanded, and need --yes outside the notebook", async () => {
  using box = sandbox({
    "a.org":
      '* Book\n#+INCLUDE: "parts/one.org::*Two"\n#+INCLUDE: "parts/one.org" example :lines "1-2"\n',
    "parts/one.org": "* One\n* Two\n[[./dot.png]]\n",
    "loop.org": '#+INCLUDE: "loop.org"\n',
    "out.org": '#+INCLUDE: "../secret.txt"\n',
    "image.md": "![](../dot.png)\n",
    "../secret.txt": "swordfish\n",
    "../dot.png": DOT,
  });
  const markdown = await box.ok("export a.org --to md --output -");
  for (const part of ["## Two", "(parts/dot.png)"]) assertStringIncludes(markdown, part);
  // Pandoc 2 fences an example, and pandoc 3 indents it.
  assertMatch(markdown, /^(```.*\n| {4})\* One$/m);
  assertStringIncludes((await box.run("export loop.org --to html")).stderr, "loop.org → loop.org");
  for (const call of ["export out.org --to text", "export image.md --to docx"]) {
    assertStringIncludes((await box.run(call)).stderr, "--yes");
    await box.ok(`${call} --yes`);
  }
  assertStringIncludes(box.read("out.txt"), "swordfish");
});

withPandoc("pandoc fetches nothing that a note names", async () => {
  let requests = 0;
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(`${++requests}`),
  );
  const url = `http://127.0.0.1:${server.addr.port}/x.png`;
  using box = sandbox({
    "a.org": `#+SETUPFILE: ${url}\n#+TITLE: [[${url}]]\n[[${url}]]\n`,
    "b.md": `![](${url})\n`,
  });
  await box.ok("export a.org --to docx");
  await box.ok("export b.md --to odt");
  assertEquals(requests, 0);
});

withPandoc("blocks run only when asked, and the note is not changed", async () => {
  const text = "#+begin_src sh :exports results\necho $((6 * 7))\n#+end_src\n";
  using box = sandbox({ "a.org": text });
  assertEquals((await box.ok("export a.org --to text --output -")).trim(), "");
  assertEquals((await box.run("export a.org --to text --output - --run")).code, 1);
  assertEquals((await box.ok("export a.org --to text --output - --run --yes")).trim(), "42");
  assertEquals(box.read("a.org"), text);
});

withPandoc("a PDF is made, but raw markup reaches its engine only with --yes", async () => {
  using box = sandbox({
    "a.md": "# Hi\n\n![](dot.png)\n",
    "raw.md": '<link href="a.css">\n',
    "dot.png": DOT,
  });
  await box.ok("export a.md --to pdf --engine weasyprint");
  assert(asText(box.bytes("a.pdf")).startsWith("%PDF"));
  assertStringIncludes(
    (await box.run("export raw.md --to pdf --engine weasyprint")).stderr,
    "--yes",
  );
}, "weasyprint");

withPandoc("a subtree's export runs only the blocks that it needs", async () => {
  const block = (code: string, args = "") =>
    `#+begin_src sh :exports results ${args}\n${code}\n#+end_src\n`;
  using box = sandbox({
    "a.org": `* Here\n${block("echo got $x", ":var x=data")}* Elsewhere\n${block("touch ran")}` +
      `#+NAME: data\n${block("echo 5")}`,
    "a.md": "# Here\ntext\n# Elsewhere\n```sh :exports results\ntouch ran\n```\n",
  });
  assertStringIncludes(await box.ok("export a.org:1 --to text --output - --run --yes"), "got 5");
  await box.ok("export a.md:1 --to text --run --yes");
  assert(!box.exists("ran"));
});

withPandoc("Org to Org only takes away what is not for export", async () => {
  const kept = "* TODO [#A] Plan :export:\nDEADLINE: <2026-03-12 Thu>\n";
  using box = sandbox({ "a.org": `${kept}** COMMENT x\n** y :noexport:\n* Unselected\n` });
  assertEquals(await box.ok("export a.org --to org --output -"), kept);
});

withPandoc("a link finds a Markdown heading with or without its keyword and tags", async () => {
  using box = sandbox({
    "a.md": "## DONE Pack\n\n[[#Pack]] [[b#Book seats]] [[b#TODO: Book seats trip]]\n",
    "b.md": "## TODO: Book seats #trip\n",
  });
  const page = await box.ok("export a.md --to html --output -");
  assertEquals(page.match(/(?<=<a href=")[^"]+/g), [
    "#done-pack",
    "b.html#todo-book-seats-trip",
    "b.html#todo-book-seats-trip",
  ]);
  assertStringIncludes(
    await box.ok("export b.md --to html --output -"),
    'id="todo-book-seats-trip"',
  );
});

withPandoc("an id: link can mean a whole note", async () => {
  using box = sandbox({
    "a.org": "See [[id:moss-1][moss]].\n",
    "plants/b.org": ":PROPERTIES:\n:ID: moss-1\n:END:\n#+title: Moss\n",
  });
  assertStringIncludes(await box.ok("export a.org --to html --output -"), 'href="plants/b.html"');
});
