import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { lines, read } from "./support.ts";

const titles = async (...text: string[]) => (await read(lines(...text), "title")).flat();

Deno.test("tasks that strict CommonMark would hide are read", async () => {
  assertEquals(await titles("<details>", "- [ ] Inside", "</details>", "## TODO: After"), [
    "Inside",
    "After",
  ]);
  assertEquals(await titles("Prose", "2. [ ] Second", "", "More", "\t- [ ] Tabbed"), [
    "Second",
    "Tabbed",
  ]);
  assertEquals(await read(lines("- [ ] Top", "\t\t- [ ] Deep"), "path"), [[[]], [["Top"]]]);
  assertEquals(await titles("#\u00a0Home", "-\u00a0[\u00a0]\u00a0Mop"), ["Home", "Mop"]);
  assertEquals(await titles("---", "- [ ] Between rules", "---"), ["Between rules"]);
});

Deno.test("comments and front matter hold no items", async () => {
  assertEquals(await titles("---", "# note", "a: b", "---", "- [ ] Real"), ["Real"]);
  assertEquals(await titles("Later %%", "- [ ] No", "%%", "- [ ] Real", "%% x %%"), ["Real"]);
  assertEquals(await titles("Use %% in printf", "", "- [ ] Real", "", "%% x %%"), ["Real"]);
  assertEquals(await titles("- [ ] Real", "  %%", "  - [ ] No", "", "  %%"), ["Real"]);
  assertEquals(await titles("- [x](https://example.org)", "> # Quoted"), []);
});

for (const opener of ["```js", "~~~", "<!-- soon", "%% soon", "<pre>"]) {
  Deno.test(`an unclosed ${opener} is a warning, and the rest is read`, async () => {
    using box = sandbox({ "a.md": lines("Prose", "", opener, "- [ ] Sweep") });
    const { stdout, stderr } = await box.run("list");
    assertStringIncludes(stdout, "Sweep");
    assertStringIncludes(stderr, "a.md:3");
  });
}

Deno.test("lists may be thousands deep", async () => {
  const text = Array.from({ length: 1000 }, (_, i) => `${"\t".repeat(i)}- [ ] Step ${i}\n`).join(
    "",
  );
  using box = sandbox({ "a.md": text });
  const [last] = await box.rows("list 999");
  assertEquals([last.line, last.path.length], [1000, 999]);
});

Deno.test("formulas, tables, MDX comments and Templater's code make no items", async () => {
  assertEquals(await titles("So", "$$", "a", "=", "b", "$$", "- [ ] Prove"), ["Prove"]);
  assertEquals(await titles("$$ is a lot", "- [ ] Save", "$$"), ["Save"]);
  assertEquals(await titles("| a |", "| - |", "| 1 |", "---", "- [ ] Add"), ["Add"]);
  assertEquals(await titles("Prose", "{/*", "- [ ] No", "*/}", "- [ ] Real"), ["Real"]);
  assertEquals(await titles("{/* open", "- [ ] Real"), ["Real"]);
  const template = lines("---", "<%* const n = 1 %>", "tags: [a, <% n %>]", "---", "- [ ] Mop");
  assertEquals(await read(template, "title tags"), [["Mop", ["a"]]]);
});

Deno.test("front matter that was never closed hides no task above a later rule", async () => {
  assertEquals(await titles("---", "mood: fine", "", "- [ ] Mop", "", "---"), ["Mop"]);
  assertEquals(await titles("---", "", "steps:", "- [ ] No", "", "---"), []);
});
