import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const withPandoc = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, ignore: !hasProgram("pandoc") });

const JOBS = `# Jobs

## House

### Door

## Shed

### Door

Oil the hinge. ^hinge

## Nuts & Bolts

## Paint {#colour}

## _Very_ old \`<b>\` [tins](Jobs.md) %%secret%%

Under the line
--------------

<a id="Spot"></a>
`;

const FARM = `#+OPTIONS: toc:nil H:2
* TODO [#A] Hay & straw [0/1] :field:
A <<gate>> and an <<old stile>>.
* Barn
:PROPERTIES:
:CUSTOM_ID: Big-Barn
:ID: barn-1
:END:
** Loft
#+NAME: bales
| 12 |

#+NAME: count
#+begin_src sh
echo 12 (ref:twelve)
#+end_src

#+NAME: quiet
#+begin_src sh :exports none
true
#+end_src
*** Ladder
* Stable
:PROPERTIES:
:ID: stable-1
:END:
** Loft
`;

/** For each note, its links as written, each with where it must lead from the page. */
const LINKS: Record<string, [written: string, href: string][]> = {
  "area/from.md": [
    ["[a](plan)", "plan.html"],
    ["[a](/Jobs.md)", "../Jobs.html"],
    ["[a](<../two words.md#top>)", "../two%20words.html"],
    ["[a][label]\n\n[label]: ../Jobs.md#door-1", "../Jobs.html#door-1"],
    ["[[Jobs#Door]]", "../Jobs.html#door"],
    ["[[jobs#Shed#Door|the door]]", "../Jobs.html#door-1"],
    ["![[Jobs#^hinge]]", "../Jobs.html#door-1"],
    ["[[Jobs#Nuts Bolts]]", "../Jobs.html#nuts--bolts"],
    ["[[Jobs#Paint]]", "../Jobs.html#colour"],
    ["[a](../Jobs#very-old-b-tins)", "../Jobs.html#very-old-b-tins"],
    ["[a](../Jobs#under-the-line)", "../Jobs.html#under-the-line"],
    ["[a](../Jobs#spot)", "../Jobs.html#Spot"],
    ["[a](../Jobs.md#L7)", "../Jobs.html#shed"],
    ["[[farm#Barn]]", "../farm.html#Big-Barn"],
    ["[a](../map.pdf#page=2)", "../map.pdf#page=2"],
    ["[[#Own]]\n\n## Own {#mine}", "#mine"],
  ],
  "area/other.org": [
    ["[[file:../farm.org::*hay & STRAW]]", "../farm.html#hay-straw"],
    ["[[../farm.org::#big-barn][a]]", "../farm.html#Big-Barn"],
    ["[[file:../farm.org::GATE]]", "../farm.html#gate"],
    ["[[file:../farm.org::old stile]]", "../farm.html#old-stile"],
    ["[[file:../farm.org::bales]]", "../farm.html#bales"],
    ["[[file:../farm.org::count]]", "../farm.html#count"],
    ["[[file:../farm.org::quiet]]", "../farm.html#loft"],
    ["[[file:../farm.org::(twelve)]]", "../farm.html#coderef-twelve"],
    ["[[file:../farm.org::*Ladder]]", "../farm.html#ladder"],
    ["[[id:stable-1::*Loft]]", "../farm.html#loft-1"],
    ["id:barn-1", "../farm.html#Big-Barn"],
    ["<file:../two words.md>", "../two%20words.html"],
    ["[[file:../Jobs.md::*Shed]]", "../Jobs.html#shed"],
    ["#+LINK: job file:../Jobs.md::*%s\n[[job:House]]", "../Jobs.html#house"],
    ["[[*own\n part]]\n* Own part", "#own-part"],
  ],
};

const NOTES = {
  "Jobs.md": JOBS,
  "farm.org": FARM,
  "two words.md": "Text.\n",
  "area/plan.md": "# Plan\n",
  ...Object.fromEntries(
    Object.entries(LINKS).map(([file, links]) => [
      file,
      `${file.endsWith(".org") ? "#+OPTIONS: toc:nil\n" : ""}${
        links.map(([written]) => `${written}\n\n`).join("")
      }`,
    ]),
  ),
};

const hrefsIn = (html: string) => html.match(/(?<=<a\s+href=")[^"]*/g) ?? [];

async function assertLinksLead(box: Sandbox, folder: string): Promise<void> {
  for (const [file, links] of Object.entries(LINKS)) {
    const found = await box.rows(["links", file]);
    assertEquals(found.filter((link) => link.status !== "resolved"), []);
    assertEquals(found.length, links.length, found.map((link) => link.target).join("\n"));
    const page = `${folder}${file.replace(/\w+$/, "html")}`;
    assertEquals(hrefsIn(box.read(page)), links.map(([, href]) => href));
    for (const href of hrefsIn(box.read(page))) {
      const { pathname, hash } = new URL(href, `file:///${page}`);
      const text = box.read(decodeURI(pathname.slice(1)));
      if (hash && pathname.endsWith(".html")) assertStringIncludes(text, ` id="${hash.slice(1)}"`);
      assertEquals(text.match(/daybook-|secret|\{#/), null);
    }
  }
}

withPandoc("every resolved link leads to a file and an id, exported or published", async () => {
  using box = sandbox({
    ...NOTES,
    "map.pdf": "map",
    "daybook.config.json": '{"publish": {"projects": {"site": {"source": ".", "output": "out"}}}}',
  });
  assertEquals((await box.run("publish")).stderr, "");
  await assertLinksLead(box, "out/");
  for (const file of Object.keys(NOTES)) await box.ok(["export", file, "--to", "html"]);
  await assertLinksLead(box, "");
});

withPandoc("a link to nothing, or to what is not exported, draws a warning", async () => {
  using box = sandbox({
    "a.org": "#+OPTIONS: toc:nil\n* One\n[[file:gone.org][gone]] [[*Two]] [[*Three]] " +
      "[[file:b.org::*Pay]] [[file:b.org::*None]] [[./later.png]]\n* Two\n* Three :noexport:\n",
    "b.org": "* COMMENT Private\n** Pay\n",
  });
  const whole = await box.run("export a.org --to html --output -");
  assertEquals(hrefsIn(whole.stdout), ["#two", "b.html", "b.html"]);
  assertStringIncludes(whole.stdout, 'src="later.png"');
  assertEquals(whole.stderr.match(/(?<=The link to ")[^"]+/g), [
    "file:gone.org",
    "*Three",
    "file:b.org::*Pay",
    "file:b.org::*None",
  ]);
  const part = await box.run("export a.org:2 --to html --output -");
  assertStringIncludes(part.stderr, '"*Two" is not exported');
});

withPandoc("a link finds a heading that is included, also from a caption", async () => {
  using box = sandbox({
    "a.org":
      '#+OPTIONS: toc:nil\n[[*Seeds]]\n\n#+CAPTION: See [[*Seeds]]\n| 1 |\n\n#+INCLUDE: "b.org"\n',
    "b.org": "* Seeds\n",
  });
  assertEquals(hrefsIn(await box.ok("export a.org --to html --output -")), ["#seeds", "#seeds"]);
});

withPandoc("export leaves out comments, and no other text", async () => {
  using box = sandbox({
    "a.md": "# Dye %%hidden%% {#dye}\n\nMix 10%% alum.\n\nBoil `%%` it. %%hidden [[Gone]]%%\n\n" +
      "%%\nhidden\n\n[^1]: hidden\n%%\n\n## Wool\n\nThen 5%% salt.[^1]\n\n# Notes\n\n%%\n[^1]: hidden\n%%\n",
  });
  for (const place of ["a.md", "a.md:1"]) {
    const { stdout, stderr } = await box.run(`export ${place} --to text --output -`);
    for (const part of ["Dye", "Mix 10%% alum.", "Boil %% it.", "Then 5%% salt."]) {
      assertStringIncludes(stdout, part);
    }
    assert(!/hidden|\{#/.test(stdout), stdout);
    assertEquals(stderr, "");
  }
});

withPandoc("what only looks like a link stays as it is in mathematics", async () => {
  using box = sandbox({
    "a.org": "For $k = [[1,n]]$ only.\n",
    "a.md": "For $k = [[1,n]]$ only.\n",
  });
  for (const file of ["a.org", "a.md"]) {
    const { stdout, stderr } = await box.run(`export ${file} --to latex --output -`);
    assertStringIncludes(stdout, "For \\(k = [[1,n]]\\) only.");
    assertEquals(stderr, "");
  }
});
