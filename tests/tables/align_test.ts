import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

async function aligned(name: string, text: string): Promise<string> {
  using box = sandbox({ [name]: text });
  await box.ok(["table", "align", name]);
  const once = box.read(name);
  assertStringIncludes(
    await box.ok(["table", "align", name]),
    once === text ? "" : "nothing to change",
  );
  assertEquals(box.read(name), once);
  return once;
}

Deno.test("Org columns take their side from their cells, or from a cookie", async () => {
  assertEquals(
    await aligned("a.org", "  |Fruit|kg|<c>\n|-\n|梨|1.5|x|\n|[[id:1][fig]]|12%\n"),
    "  | Fruit |  kg | <c> |\n  |-------+-----+-----|\n  | 梨    | 1.5 |  x  |\n" +
      "  | [[id:1][fig]]   | 12% |     |\n",
  );
});

Deno.test("Markdown keeps its sides, quote marks, escaped pipes and surplus cells", async () => {
  assertEquals(
    await aligned("a.md", "> a|b|c\n> :-|:-:|-:\n> x\\|y|1|2|extra\n> 1|2\nafter\n"),
    "> | a    |  b  |   c |\n> | :--- | :-: | --: |\n> | x\\|y |  1  |   2 | extra |\n" +
      "> | 1    |  2  |     |\nafter\n",
  );
});

Deno.test("what only looks like a table stays as it is", async () => {
  const org = "#+begin_src sh\n|a|bb|\n#+end_src\n+---+\n|x  |\n+---+\n" +
    "\\begin{align}\n|x| = 1\n\\end{align}\n";
  assertEquals(await aligned("a.org", org), org);
  const markdown = "```\n|a|b|\n|-|-|\n```\n\n    |a|b|\n    |-|-|\n\n|a|b|\n|c|d|\n";
  assertEquals(await aligned("a.md", markdown), markdown);
});

Deno.test("a table in a comment or a formula stays as it is", async () => {
  const table = "|a|b|\n|-|-|\n";
  const hidden = `<!--\n${table}-->\n\n%%\n${table}%%\n\n$$\n${table}$$\n\n`;
  assertEquals(await aligned("a.md", hidden + table), `${hidden}| a   | b   |\n| --- | --- |\n`);
});

Deno.test("a comment from one cell to another does not end the table", async () => {
  using box = sandbox({ "a.md": "|a|\n|-|\n|5%%|\n|2%%|\n|7|\n" });
  assertEquals(await (await box.open()).tableExport("a.md"), [["a"], ["5%%"], ["2%%"], ["7"]]);
});

Deno.test("a block that is never closed hides no table", async () => {
  assertEquals(await aligned("a.org", "#+begin_src\n* H\n|a|\n"), "#+begin_src\n* H\n| a |\n");
});

Deno.test("line ends survive, and a line without a table is refused", async () => {
  assertEquals(await aligned("a.org", "x\r\n|a|\r\n|bb|"), "x\r\n| a  |\r\n| bb |");
  using box = sandbox({ "a.org": "text\n\n|a|\n" });
  const { code, stderr } = await box.run("table align a.org:1");
  assertEquals(code, 1);
  assertStringIncludes(stderr, "these lines: 3.");
});
