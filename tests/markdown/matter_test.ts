import { readItems } from "../../mod.ts";
import * as yaml from "../../lib/deps/yaml.ts";
import { matterTags, needsYaml } from "../../lib/syntax/markdown/matter.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { lines } from "./support.ts";

const noteWith = (matter: string) => lines("---", matter, "---", "- [ ] Mop");

/** Both the command and `readItems` give these tags for each front matter. */
async function assertTags(matters: readonly string[], tags: string[]): Promise<void> {
  using box = sandbox(Object.fromEntries(matters.map((text, i) => [`${i}.md`, noteWith(text)])));
  const rows = await box.rows("list --all");
  matters.forEach((matter, i) => {
    const shown = matter.slice(0, 80);
    assertEquals(rows.find(({ file }) => file === `${i}.md`)?.tags, tags, shown);
    assertEquals(readItems(noteWith(matter))[0].tags, tags, shown);
  });
}

const PLAIN = [
  "tags: [a, b]",
  "tags: a, b",
  "tags: #a #b",
  'Tags: "a, b"',
  "tags:\n  - #a\n  - '#b'\nother:\n  - c",
  "tags: [\n  a,\n  b\n]",
];

Deno.test("tags in a plain form are read without the YAML package", async () => {
  await assertTags(PLAIN, ["a", "b"]);
  for (const matter of [...PLAIN, "tags:", "tags: []", "site:\n  tags: *x"]) {
    assert(!needsYaml(noteWith(matter)), matter);
  }
});

Deno.test("tags are read as YAML", () =>
  assertTags([
    "tags: [a, '#b'] # both",
    "tags: a b #c",
    "tags:\n- a #once c\n# gone\n  #- d\n- #b # why\n- # none\n- null",
    "tags: #sorted\n  - a\n  - b",
    'tags: ["\\x61", !!str b]',
    "one: &x [c]\ntwo: &x [a]\ntags: [*x, b]\nthree: &x [d]",
    "tags: &loop [a, *loop, b]",
    "tags: >- # folded\n  a\n  b",
    "tags:\n  - a\n  - <% tp.file.title %>\n  - b",
    "  title: Indented\n  tags: [a, b]",
  ], ["a", "b"]));

Deno.test("a tag that looks like a number keeps its spelling", () =>
  assertTags(["tags: [1.10, 007, true] # as typed"], ["1.10", "007", "true"]));

Deno.test("TOML and faulty YAML give the words after the key", async () => {
  await assertTags([
    "title: One: two\ntags: a #b",
    "tags: [#a, #b]",
    "other: *missing\ntags: a #b",
    `deep: ${"[".repeat(15_000)}${"]".repeat(15_000)}\ntags: a #b`,
    `long: ${"x".repeat(40_000)}\ntags: a #b`,
  ], ["a", "b"]);
  assertEquals(readItems('+++\ntags = ["a", "b"]\n+++\n- [ ] Mop\n')[0].tags, ["a", "b"]);
});

Deno.test("aliases that multiply are followed once each", () => {
  const levels = Array.from({ length: 60 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]`);
  return assertTags([`k0: &k0 [a, b]\n${levels.join("\n")}\ntags: *k60`], ["a", "b"]);
});

Deno.test("whatever counts as a plain form, YAML reads the same", () => {
  const parts = [
    " a",
    " #b",
    ",",
    " [",
    "]",
    " 'c d'",
    ' "#e"',
    "\n- ",
    "\n  - ",
    "\n",
    " Null",
    "1.0",
  ];
  let matters = ["tags:"];
  let plain = 0;
  for (let length = 0; length < 4; length++) {
    matters = matters.flatMap((matter) => parts.map((part) => matter + part));
    for (const matter of matters.filter((matter) => !needsYaml(noteWith(matter)))) {
      assertEquals(matterTags(`${matter}\n`, null), matterTags(`${matter}\n`, yaml), matter);
      plain++;
    }
  }
  assert(plain > 500, `${plain} plain forms`);
});

Deno.test("readItems reads YAML without any permission", { permissions: "none" }, () => {
  assertEquals(readItems(noteWith("tags: a #b"))[0].tags, ["a"]);
});
