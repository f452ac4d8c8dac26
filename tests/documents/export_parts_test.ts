/** Backslashes, captions, links inside a note, citations and front matter on export. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";

const withPandoc = (name, fn) => Deno.test({ name, fn, ignore: !hasProgram("pandoc") });
const PLAIN = "#+OPTIONS: toc:nil num:nil\n";

/** Exports the first of the files. */
async function exported(files, format = "html", line = "") {
  using box = sandbox(files);
  const { code, stdout, stderr } = await box.run(
    `export ${Object.keys(files)[0]}${line} --to ${format} --output -`,
  );
  assertEquals(code, 0, stderr);
  return { text: stdout.replace(/<style>[^]*?<\/style>/g, ""), stderr };
}

const org = (text, format, more = {}) => exported({ "a.org": PLAIN + text, ...more }, format);

function assertHas(text, ...parts) {
  for (const part of parts) assertStringIncludes(text, part);
}

function assertLacks(text, ...parts) {
  assertEquals(parts.filter((part) => text.includes(part)), [], text);
}

withPandoc("a backslash word is an entity, or stays as it is written", async () => {
  const note =
    "#+TITLE: On \\\\nas\\media\nE:\\bin\\it \\textbf{a_b} \\pi{}r \\frac12 =\\pi= $\\pi$\n";
  const { text } = await org(note, "html");
  assertHas(text, "On \\\\nas\\media</h1>", "E:\\bin\\it \\textbf{a_b} πr ½ <code", ">\\pi</code>");
  assertHas(text, "<mi>π</mi>");
  assertHas((await org("#+OPTIONS: e:nil\n\\pi\n", "text")).text, "\\pi");
  assertHas((await org("\\mine{x}\n", "latex")).text, "\n\\mine{x}\n");
});

withPandoc("a LaTeX environment shows as mathematics or as its text", async () => {
  const { text } = await org(
    "\\begin{equation}\ny=2\n\\end{equation}\n\\begin{tikz}\n\\draw\n\\end{tikz}\n" +
      "#+begin_export latex\n\\unseen\n#+end_export\n",
  );
  assertHas(text, "<mi>y</mi>", "\\begin{tikz}\n\\draw\n");
  assertLacks(text, "unseen");
});

withPandoc("footnotes work from a Footnotes heading, which is not shown", async () => {
  const note = "* Trip\nWet[fn:a] cold[fn:b]\n** Footnotes\nstray\n*** Deeper\n[fn:a] Rain.\n" +
    "* Own :noexport:\n[fn:b] Frost.\n[fn:c] Unused.\n";
  const { text } = await org(note, "text");
  assertHas(text, "[1] Rain.", "[2] Frost.");
  assertLacks(text, "Footnotes", "stray", "Deeper", "Unused");
  assertHas((await org(note, "org")).text, "** Footnotes\nstray\n");
});

withPandoc("a named block under #+RESULTS is the result, and a call is none", async () => {
  const note = (exports, beneath) =>
    `#+begin_src sh :exports ${exports}\nmake\n#+end_src\n\n#+RESULTS:\n#+NAME: made\n${beneath}`;
  const block = "#+HEADER: :var a=1\n#+begin_src c :exports none\nint n;\n#+end_src\n";
  assertEquals((await org(note("results", block), "text")).text.trim(), "int n;");
  assertEquals((await org(note("code", block), "text")).text.trim(), "make");
  assertEquals((await org(note("both", "#+CALL: other()\n"), "text")).text.trim(), "make");
});

withPandoc("a missing set-up file is named once, nested or not", async () => {
  const { text, stderr } = await org(
    "#+SETUPFILE: gone.org\n#+SETUPFILE: b.setup\n{{{m}}}\n#+begin_src sh\nls\n#+end_src\n",
    "text",
    { "b.setup": "#+SETUPFILE: deep.org\n#+MACRO: m kept\n" },
  );
  assertHas(text, "kept");
  assertEquals(stderr.match(/\w+\.org(?= are)/g)?.sort(), ["deep.org", "gone.org"]);
});

const CAPTIONS = `[[b]] [[pic]] [[code]] [[b][that]] [[bare]]
#+CAPTION: First
| 1 |

#+NAME: bare
| 2 |

* Gone :noexport:
#+CAPTION: Never
| 3 |
* Kept
#+CAPTION[Short]: Second /one/
#+PLOT: type:2d
#+NAME: b
| 4 |

#+NAME: pic
#+CAPTION: Coast
#+ATTR_ORG: :width 5
#+ATTR_HTML: :width 40
[[./coast.png]]

#+CAPTION: Script
#+NAME: code
#+begin_src sh
ls
#+end_src
`;

withPandoc("tables, figures and listings are counted apart", async () => {
  const { text, stderr } = await org(CAPTIONS);
  assertEquals(stderr, "");
  assertHas(text, "Table 1: First<", "Table 2: Second <em>one</em></caption>", 'width="40"');
  assertHas(text, "Figure 1: Coast</figcaption>", "Listing 1: Script");
  assertEquals(
    [...text.matchAll(/<a href="#(\w+)">(\w+)/g)].map(([, id, label]) => `${id} ${label}`),
    ["b 2", "pic 1", "code 1", "b that", "bare bare"],
  );
  assertLacks(text, "Short");
  assertHas((await org(CAPTIONS, "latex")).text, "\\caption{First}", "\\caption{Coast}");
});

withPandoc("links lead to names, targets, deep headings and lines of code", async () => {
  const { text, stderr } = await org(`#+OPTIONS: H:1
[[said]] [[verse one]] [[OLD well]] [[*Deep
  down][two
  lines]] [[(go)]] [[(stop)]] [[(own)]]
* Top <<top spot>>
** Deep down
#+NAME: said
#+begin_quote
The <<Old Well>> ran dry.
#+end_quote
#+NAME: verse one
Prose.
#+begin_src sh -n 10 -r
cd
make   (ref:go)
#+end_src
#+begin_example
halt (ref:stop)
#+end_example
#+begin_src sh +n -r -l "<%s>"
exit <own>
#+end_src
`);
  assertEquals(stderr, "");
  const links = [...text.matchAll(/<a href="#([^"]+)">([^<]+)/g)];
  assertEquals(
    links.map(([, , label]) => label),
    ["said", "verse one", "OLD well", "two lines", "11", "stop", "12"],
  );
  for (const [, id] of links) assertHas(text, ` id="${decodeURIComponent(id)}"`);
  assertMatch(text, /make(?:<\/span>)?<span id="coderef-go">/);
  assertHas(text, "halt (stop)<span", '<h1 id="top-top-spot">');
  assertLacks(text, "ref:", "&lt;");
});

withPandoc("a radio target links each other use of its words", async () => {
  const { text } = await org(
    "A LOW\nwater, *low water*, slow water, =low water=.\n\n<<<Low Water>>>\n",
  );
  assertHas(text, '<span id="Low-Water">Low Water</span>');
  assertEquals(text.match(/(?<=<a href="#Low-Water">)[^<]+/g), ["LOW water", "low water"]);
});

const WORKS = {
  "lib/works.bib": "@book{fenn01, author={Fenn, Ida}, title={Marshes}, year={2001}}\n" +
    "@book{holt99, author={Holt, Jon}, title={Dunes}, year={1999}}\n" +
    "@book{kerr05, author={Kerr, Lu}, title={Cliffs}, year={2005}}\n",
  "lib/own.csl": `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0">
<info><title>Own</title><id>own</id><updated>2020-01-01T00:00:00+00:00</updated></info>
<citation><layout prefix="{" suffix="}"><text variable="title"/></layout></citation></style>`,
};
const BIB = "#+bibliography: lib/works.bib\n";

withPandoc("Org citations are rendered, and listed where the note asks", async () => {
  const body = "[cite:@fenn01] [cite/a/f:@fenn01] [cite/na:@fenn01] [cite/n:@holt99] [cite:@who]\n";
  const { text, stderr } = await org(`${BIB}${body}#+print_bibliography:\nLast.\n`, "text", WORKS);
  assertHas(text, "(Fenn 2001) Fenn (2001) (2001)");
  assertMatch(text, /Marshes[^]*Dunes[^]*Last/);
  assertLacks(text, "Cliffs", "Holt 1999");
  assertHas(stderr, 'no key "who"');
  for (const format of ["md", "latex"]) {
    const unlisted = (await org(BIB + body, format, WORKS)).text;
    assertHas(unlisted, "(Fenn 2001)");
    assertLacks(unlisted, "Marshes");
  }
  assertHas((await org(body, "text")).text, "[cite:@fenn01] [cite/a/f:@fenn01]");
  const styled = `${BIB}#+cite_export: csl lib/own.csl\n[cite:@holt99]\n`;
  assertHas((await org(styled, "text", WORKS)).text, "{Dunes}");
});

withPandoc("a citation may end in a suffix of its own, and one in code stays", async () => {
  const body = "[cite:see; @fenn01;\n@holt99; and others] =[cite/a:@one]=\n\n: [cite/y:@two; x]\n";
  const { text, stderr } = await org(BIB + body, "text", WORKS);
  assertHas(text, "(see Fenn 2001; Holt 1999 and others)", "[cite/a:@one]", "[cite/y:@two; x]");
  assertLacks(stderr, "no key");
});

withPandoc("spacing and attachment links stay as written in code", async () => {
  const { text } = await org(
    "a\\_ b ~c\\_ d~ =[[attachment:e]]=\n\n: f\\_ [[attachment:g]]\n",
    "text",
  );
  assertHas(text, "a\u2002b", "c\\_ d", "[[attachment:e]]", "f\\_ [[attachment:g]]");
});

withPandoc("Markdown citations are rendered, and listed at the end", async () => {
  const body = "# One\n[see @fenn01, p. 4; @holt99] @fenn01 `[@kerr05]` @home\n\nLast.\n";
  const files = { "a.md": `---\nbibliography: [lib/works.bib]\n---\n${body}`, ...WORKS };
  for (const line of ["", ":4"]) {
    const { text } = await exported(files, "text", line);
    assertHas(text, "(see Fenn 2001, 4; Holt 1999) Fenn (2001) [@kerr05] @home");
    assertMatch(text, /Last[^]*Marshes/);
  }
  assertHas((await exported({ "a.md": body }, "text")).text, "[see @fenn01, p. 4; @holt99]");
  const styled = "---\nbibliography: lib/works.bib\ncsl: lib/own.csl\n---\n[@holt99]\n";
  assertHas((await exported({ ...files, "a.md": styled }, "text")).text, "{Dunes}");
});

withPandoc(
  "the files of citations need consent outside the notebook, and must be whole",
  async () => {
    using box = sandbox({
      ...WORKS,
      "../far.bib": WORKS["lib/works.bib"],
      "far.org": "#+bibliography: ../far.bib\n[cite:@fenn01]\n",
      "gone.org": "#+bibliography: gone.bib\n[cite:@fenn01]\n",
      "child.org": `${BIB}#+cite_export: csl child.csl\n[cite:@fenn01]\n`,
      "child.csl": '<style><info><link rel="independent-parent" href="own"/></info></style>',
    });
    const run = (args) => box.run(`export ${args} --to text --output -`);
    assertHas((await run("far.org")).stderr, "--yes");
    assertHas((await run("far.org --yes")).stdout, "(Fenn 2001)");
    const gone = await run("gone.org");
    assertHas(gone.stdout, "[cite:@fenn01]");
    assertHas(gone.stderr, "no bibliography gone.bib");
    assertHas((await run("child.org")).stderr, "depends on one that is not fetched");
  },
);

withPandoc("front matter that is no plain YAML keeps what it says", async () => {
  for (const more of ["", "tags: [a\n", "x: <% tp.now() %>: y\n", "a: 1\na: 2\n"]) {
    const note =
      `---\ntitle: Plan: May\ndate: {{date}}\nauthor:\n  - Ida\n  - name: Jon\n${more}---\nBody\n`;
    const { text } = await exported({ "a.md": note });
    assertHas(text, "Plan: May</h1>", "{{date}}</p>", "Body");
  }
  const { text } = await exported({ "a.md": "---\nauthor:\n  - Ida\n  - name: Jon\n---\nBody\n" });
  assertHas(text, 'content="Ida"', 'content="Jon"');
});

withPandoc("a subtree does not run the tasks blocks outside it", async () => {
  const files = { "a.md": "# One\n```tasks\nnonsense here\n```\n# Two\ntext\n" };
  assertEquals((await exported(files, "text", ":5")).stderr, "");
  assertHas((await exported(files, "text", ":1")).stderr, "nonsense");
});

withPandoc("navigation follows the site map, even on pages that did not change", async () => {
  const project = { source: "www", output: "out", navigation: true };
  using box = sandbox({
    "daybook.config.json": JSON.stringify({ publish: { projects: { site: project } } }),
    "www/z.org": "#+TITLE: Ash & oak\n",
    "www/sub/my page.md": "# Elm\n",
  });
  const links = (page) => box.read(`out/${page}.html`).match(/<a rel.*/g);
  await box.ok("publish");
  assertEquals(links("z"), [
    '<a rel="up" href="sitemap.html">Site map</a>',
    '<a rel="next" href="sub/my%20page.html">Elm</a>',
  ]);
  assertEquals(links("sub/my page"), [
    '<a rel="prev" href="../z.html">Ash &amp; oak</a>',
    '<a rel="up" href="../sitemap.html">Site map</a>',
  ]);
  assert(!box.read("out/sitemap.html").includes("<nav>"));
  assertEquals((await (await box.open()).publish()).changes, []);
  box.write({ "www/b.org": "#+TITLE: Birch\n" });
  await box.ok("publish");
  assertEquals(links("z").slice(1), ['<a rel="next" href="b.html">Birch</a>']);
});
