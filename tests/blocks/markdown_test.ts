import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { afterRun } from "./org_text.ts";

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const results = (content: string) => `\n<!-- results -->\n\n${content}\n<!-- end results -->\n`;

Deno.test("a fence gets its result between comments, and other fences are left out", async () => {
  const [block, other] = [fence("sh", "echo hi"), fence("json", "{}")];
  const once = await afterRun(`${block}Prose.\n${other}`, "a.md");
  assertEquals(once, `${block}${results(fence("text", "hi"))}\nProse.\n${other}`);
  assertEquals(await afterRun(once, "a.md"), once);
});

Deno.test("names, calls and inherited arguments are comments", async () => {
  const note =
    "---\nheader-args: ':var unit=\"kg\"'\n---\n# Shed\n<!-- header-args:sh: :results verbatim -->\n\n" +
    "<!-- name: sacks -->\n| what | n |\n|---|---|\n| sand | 4 |\n\n" +
    `${
      fence("sh :name weigh :var n=1 :eval no", 'echo "$n,$unit"')
    }\n<!-- call: weigh(n=sacks[2,1]) :eval yes -->\n`;
  assertEquals(await afterRun(note, "a.md"), note + results(fence("text", "4,kg")));
});

Deno.test("a name reaches over blank lines, but not over prose", async () => {
  const block = fence("sh", "ls");
  using box = sandbox({
    "a.md": `<!-- name: a -->\n\n${block}${block}<!-- name: b -->\nText\n${block}`,
  });
  assertEquals((await box.rows("block list a.md")).map(({ name }) => name), ["a", null, null]);
});

Deno.test("a result stays in its list item or quote", async () => {
  const once = await afterRun("> - ```sh :results list\n>   echo a\n>   ```\n> - b\n", "a.md");
  assertStringIncludes(
    once,
    ">   ```\n>\n>   <!-- results -->\n>\n>   - a\n>\n>   <!-- end results -->\n>\n> - b\n",
  );
  assertEquals(await afterRun(once, "a.md"), once);
});

Deno.test("a result makes no heading and cannot end its wrapper", async () => {
  for (const printed of ["# A", "A\n===", "<!-- end results -->", "~~~", "<!--", "- # A"]) {
    using box = sandbox({
      "in": `${printed}\n`,
      "a.md": `${fence("sh :results raw", "cat in")}\n# Mine\n\n~~~\n-->\n~~~\n`,
    });
    await box.ok("block run a.md --yes");
    const once = box.read("a.md");
    await box.ok("block run a.md --yes");
    assertEquals(box.read("a.md"), once);
    assertEquals((await box.rows("list --all")).map(({ title }) => title), ["Mine"]);
  }
});

Deno.test("text after a result that has lost its end is kept", async () => {
  assertStringIncludes(
    await afterRun(`${fence("sh", "echo 1")}\n<!-- results -->\n\nMine.\n`, "a.md"),
    "Mine.\n",
  );
});

Deno.test("fences are tangled and detangled", async () => {
  using box = sandbox({
    "a.md": `# Go\n${fence("sh :tangle go.sh :noweb yes :comments link", "<<warm>>\nrun")}${
      fence("sh :name warm", "stretch")
    }`,
  });
  await box.ok("tangle a.md");
  assertEquals(box.read("go.sh"), "# [[file:a.md::*Go][Go:1]]\nstretch\nrun\n# Go:1 ends here\n");
  box.write({ "go.sh": box.read("go.sh").replace("run", "```") });
  await box.ok("detangle go.sh");
  assertStringIncludes(
    box.read("a.md"),
    "````sh :tangle go.sh :noweb yes :comments link\n<<warm>>\n```\n````\n",
  );
});
