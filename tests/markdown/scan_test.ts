import { blockLines } from "../../lib/syntax/markdown/block.ts";
import { scanMarkdown } from "../../lib/syntax/markdown/scan.ts";
import { Scanner } from "../../lib/syntax/markdown/scanner.ts";
import { commonmark } from "../support/commonmark.ts";
import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";

const PREFIXES = [
  " ",
  "  ",
  "   ",
  "    ",
  "\t",
  "> ",
  ">",
  "- ",
  "-\t",
  "* ",
  "1. ",
  "12) ",
  "+  ",
];
// deno-fmt-ignore
const CONTENTS = [
  "", "", "", "word", "two words", "[ ] task", "# One", "### Three ##", "#", "#tag", "####### no",
  "===", "---", "-", "* * *", "___", "```", "````", "```js run", "``` a`b", "~~~", "~~~ a`b", "2.",
  "<div>", "</details>", "<b>", '<a href="x" y>', "<b>bold", "<!--", "-->", "<!-- c -->", "<pre>",
  "</pre>", "<?php", "?>", "<![CDATA[", "]]>", "<!DOCTYPE", "`code`", "%%", "a %%", "a: b",
];

const line = fc.tuple(
  fc.array(fc.constantFrom(...PREFIXES), { maxLength: 3 }),
  fc.constantFrom(...CONTENTS),
).map(([prefixes, content]) => `${prefixes.join("")}${content}\n`);
const document = fc.array(line, { minLength: 1, maxLength: 12 }).map((lines) => lines.join(""));

const TYPES: Record<string, string> = {
  fence: "code_block",
  code: "code_block",
  html: "html_block",
  comment: "html_block",
  rule: "thematic_break",
  quote: "block_quote",
};

function ours(text: string): unknown[] {
  const { blocks } = new Scanner(text, false).run();
  const depths: number[] = [];
  return blocks.map((block, i) => {
    depths[i] = block.parent < 0 ? 0 : depths[block.parent] + 1;
    const type = TYPES[block.kind] ?? block.kind;
    const row: unknown[] = [type, depths[i], block.line];
    if (type === "paragraph" || type === "heading") row.push(block.lastLine, block.level);
    if (type === "code_block") {
      row.push(text.slice(block.textStart, block.textEnd));
      row.push(blockLines(text, blocks, block).map((line) => line.text + "\n").join(""));
    }
    return row;
  });
}

function theirs(text: string): unknown[] {
  const walker = new commonmark.Parser().parse(text).walker();
  const rows: unknown[] = [];
  let depth = 0;
  for (let step; (step = walker.next());) {
    const { node, entering } = step;
    const { type, sourcepos } = node;
    if (!sourcepos || type === "document" || type === "list") continue;
    if (entering) {
      const row = [type, depth, sourcepos[0][0]];
      if (type === "paragraph" || type === "heading") row.push(sourcepos[1][0], node.level ?? 0);
      if (type === "code_block") row.push(node.info ?? "", node.literal);
      rows.push(row);
    }
    if (type === "item" || type === "block_quote") depth += entering ? 1 : -1;
  }
  return rows;
}

const RUNS = runs(3000);

Deno.test("plain scanning agrees with the commonmark package", async () => {
  await fc.assert(fc.property(document, (text) => assertEquals(ours(text), theirs(text))), RUNS);
});

Deno.test("every block of a note is whole lines inside its container", async () => {
  const check = (text: string) => {
    const { blocks } = scanMarkdown(text);
    const lineAt = (offset: number) => text.slice(0, offset).split("\n").length;
    for (const block of blocks) {
      const outer = blocks[block.parent] ?? { start: 0, end: text.length };
      assert(outer.start <= block.start && block.start < block.end && block.end <= outer.end);
      assertEquals([block.line, block.lastLine], [lineAt(block.start), lineAt(block.end - 1)]);
      assertEquals(text[block.end - 1], "\n");
    }
  };
  await fc.assert(fc.property(document, check), RUNS);
});

Deno.test("a rule after a link definition is no underline", () => {
  const { blocks } = scanMarkdown("[home]: https://example.org\n---\n");
  assertEquals(blocks.map((block) => block.kind), ["paragraph", "rule"]);
});

Deno.test("nesting on one line needs no recursion", () => {
  const { blocks } = scanMarkdown(`> ${"- ".repeat(50_000)}x\n${">\n".repeat(50_000)}`);
  assertEquals(blocks.length, 50_002);
});
