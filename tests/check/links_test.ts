import { assertEquals } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";
import { lines } from "./support.ts";

const NOTES: Files = {
  "plan.org": lines(
    ":PROPERTIES:",
    ":ID: plan",
    ":END:",
    "* TODO [#A] Roof repair [0/1] :house:",
    ":PROPERTIES:",
    ":ID: roof",
    ":CUSTOM_ID: tiles",
    ":END:",
    "A <<ladder>> is needed.",
    "#+NAME: costs",
    "* Fence",
  ),
  "area/My Garden.md": lines("# Beds", "## Soil", "Loam ^soil-1", "# Pots & Pans", "## Soil"),
  "area/deep/Index.md": "",
  "zone/Index.md": "",
  "area/map.png": "",
};

/** Each row is a line of a note, and where its links lead. */
async function assertLinks(file: string, rows: readonly (readonly string[])[], more: Files = {}) {
  using box = sandbox({ ...NOTES, ...more, [file]: rows.map(([text]) => `${text}\n\n`).join("") });
  const links = await (await box.open()).links({ file });
  let line = 1;
  const found = rows.map(([text]) => {
    const first = line;
    line += text.split("\n").length + 1;
    const own = links.filter((link) => link.line >= first && link.line < line);
    return [text, ...own.map(({ status, to }) => status === "resolved" ? to!.ref : status)];
  });
  assertEquals(found, rows);
}

Deno.test("Org links", () =>
  assertLinks("a.org", [
    ["#+LINK: p file:plan.org::*%s\n#+LINK: web https://example.org/"],
    ["* Here <<spot>>"],
    ["[[*Here <<spot>>]] [[spot]] [[Nowhere]]", "a.org:4", "a.org:4", "broken"],
    [
      "[[file:plan.org]] [[./plan.org::11]] [[./plan.org::99]]",
      "plan.org",
      "plan.org:11",
      "broken",
    ],
    ["[[file:plan.org::*Roof\n  repair][the\nroof]]", "plan.org:4"],
    ["[[file:plan.org::#tiles]] <file:plan.org::ladder>", "plan.org:4", "plan.org:9"],
    ["See file:plan.org::costs, and [[file:plan.org::/re/]].", "plan.org:10", "plan.org"],
    ["[[id:roof]] [[id:plan]] [[id:plan::Fence]]", "plan.org:4", "plan.org", "plan.org:11"],
    ["[[p:Fence]] [[web:x]] [[doi:10.1/2]]", "plan.org:11", "external", "external"],
    ["[[file:area/My Garden.md::*Soil]] [[file:area/]]", "area/My Garden.md:2", "area"],
    ["=[[a]]= ~[[b]]~ [[open][never closed\n# [[c]]\n: [[d]]\n#+begin_src sh\n[[ -f e ]]\n#+end_src"],
  ]));

Deno.test("Markdown links", () =>
  assertLinks("area/a.md", [
    ["# Top `one` {#start}"],
    ["[a](#top-one) [b](#start) [c](#gone)", "area/a.md:1", "area/a.md:1", "broken"],
    [
      '[a](My%20Garden.md#soil-1 "T") [b](<My Garden.md#pots--pans>)',
      "area/My Garden.md:5",
      "area/My Garden.md:4",
    ],
    ["[![a](map.png)](../plan.org#tiles)", "plan.org:4", "area/map.png"],
    ["[a](/zone/Index) [b](Index.md) [c](100%.md)", "zone/Index.md", "broken", "broken"],
    ["[a][Ref] [ref][] [ref] [b][none] list[0][1] [^1]", "plan.org", "plan.org", "plan.org"],
    ["[ref]: ../plan.org 'Plan'\n[^1]: note"],
    [
      "<https://example.org> [see https://a.example](https://b.example/(x))",
      "external",
      "external",
    ],
    ["`[a](x.md)` \\[b](x.md) <!-- [c](x.md) --> %% [[d]] %%\n```\n[e](x.md)\n```"],
    ["- [ ] Task [[1]](map.png)\n  > [b](map.png)", "area/map.png", "area/map.png"],
  ]));

Deno.test("wiki links", () =>
  assertLinks("area/deep/a.md", [
    ['---\nup: "[[my garden]]"\n---', "area/My Garden.md"],
    [
      "[[Index]] [[zone/Index]] [[../My Garden]]",
      "area/deep/Index.md",
      "zone/Index.md",
      "area/My Garden.md",
    ],
    [
      "[[My Garden#Soil|soil]] [[My Garden#Pots Pans#Soil]]",
      "area/My Garden.md:2",
      "area/My Garden.md:5",
    ],
    ["| [[My Garden#^soil-1\\|x]] | [[My Garden#Gone]] |", "area/My Garden.md:3", "broken"],
    [
      "![[map.png|100]] [[plan]] [[Later]] [[arden]]",
      "area/map.png",
      "plan.org",
      "broken",
      "broken",
    ],
    [
      "[[Café]] [a](Index.md) [b](My%20Garden.md)",
      "Cafe\u0301.md",
      "area/deep/Index.md",
      "area/My Garden.md",
    ],
  ], { ".obsidian/app.json": "{}", "Cafe\u0301.md": "" }));

Deno.test("backlinks lead to a file, an attachment or any line of an item", async () => {
  using box = sandbox({
    ...NOTES,
    "a.org": lines("* Monday", "[[id:roof][Roof]]", "[[./plan.org::ladder]]", "[[id:plan]]"),
    "b.md": lines("![](area/map.png)", "[[plan#Fence]] [[plan#Gate]]"),
  });
  const refs = async (to: string) => (await box.rows(["links", "--to", to])).map((row) => row.ref);
  assertEquals(await refs("id:roof"), ["a.org:2", "a.org:3"]);
  assertEquals(await refs("roof repair"), ["a.org:2", "a.org:3"]);
  assertEquals(await refs("plan.org:11"), ["b.md:2"]);
  assertEquals(await refs("id:plan"), ["a.org:2", "a.org:3", "a.org:4", "b.md:2", "b.md:2"]);
  assertEquals(await refs("plan.org"), await refs("id:plan"));
  assertEquals(await refs("area/map.png"), ["b.md:1"]);
  assertEquals((await box.run("links --to gone.md")).code, 1);
  assertEquals(
    await box.ok("links b.md"),
    lines(
      "b.md:1  area/map.png  → area/map.png",
      "b.md:2  plan#Fence    → plan.org:11  Fence",
      "b.md:2  plan#Gate     broken: not in plan.org",
    ),
  );
  assertEquals((await box.rows("links a.org"))[0], {
    ...{ ref: "a.org:2", file: "a.org", line: 2, column: 1, title: "Monday" },
    ...{ kind: "org", embed: false, target: "id:roof", label: "Roof", status: "resolved" },
    to: { ref: "plan.org:4", file: "plan.org", line: 4, title: "Roof repair" },
  });
});

Deno.test("a link never makes daybook read a note outside the notebook", async () => {
  using box = sandbox({ "a.org": "[[../other.org::1]]\n", "../other.org": "* Private\n" });
  const [{ to }] = await box.rows("links");
  assertEquals([to.ref, to.title], ["../other.org:1", null]);
});
