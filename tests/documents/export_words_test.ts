/** Export loses no word of a generated note, whatever stands around that word. */
import { assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { hasProgram } from "../support/programs.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

// Each W becomes a word of its own, each N a name that is not shown, and each I some inline text.
const ORG = {
  inlines: [
    ...["W", "*W*", "/W W/", "=W=", "~\\W{W}~", "+W+", "D:\\W\\W", "\\W{W}", "\\W[W]{W *W*}"],
    ...["\\\\W\\W", "\\textbf{W}", "\\input{W}", "\\c W", "\\beta{}W", "*W", "=W", "W/", "W$"],
    ...["[[https://example.org][W [W] W]]", "[[*N][W]]", "<<<W>>>", "<<N>> W", "[cite:@W]"],
    ...[
      "W[fn:: W]",
      "@@latex:\\N{@@W@@latex:}@@",
      "\\W{[[*N][W]]}",
      "\\W[fn:: W]",
      "<W>",
      "{W}",
      "[W]",
    ],
  ],
  blocks: [
    ...["I I\nI", "* I\nI", "** TODO W :N:\nI", "******* W\nI", "- I\n  - I\n- [X] I", "- * W I"],
    ...["1. I\n2. I", "- W :: I", "- W\n  * W", ": W\n:\n: \\W", "| I | I |\n|-|\n| I | I | I |"],
    ...["#+W W", ":N:\nI\n:END:", "#+begin_quote\nI\n#+end_quote", "#+begin_N\nI\n#+end_N"],
    ...["#+begin_verse\nI\n  I\n#+end_verse", "#+begin_example\nW\n,* W\n#+end_example"],
    ...["#+begin_src sh -n -r\nW (ref:N)\n#+end_src", "\\begin{N}\nW\n\\end{N}"],
    "[[https://example.org][W\nW]]",
    "#+BEGIN: N\nI\n#+END:",
    "#+BEGIN: N\nI",
    "#+CAPTION[N]: I\n#+PLOT: N\n#+NAME: N\n| W |",
    "#+ATTR_ODT: :N 1\n#+CAPTION: I\n#+CAPTION: W\n#+ATTR_HTML: :width 9\n[[./N.png]]",
    "#+NAME: N\n#+CAPTION: I\n- W",
    "- W\n  #+CAPTION: W\n  #+begin_example\n  W\n  #+end_example",
    "#+begin_src sh :exports results\nN\n#+end_src\n\n#+RESULTS:\n#+NAME: N\n#+begin_src c\nW\n#+end_src",
    "W[fn:F]\n* Footnotes\n[fn:F] I[fn:F-inner]\n[fn:F-inner] I\n* W",
  ],
};
const MARKDOWN = {
  inlines: [
    ...["W", "*W*", "**W W**", "`W`", "D:\\W\\W", "\\W{W}", "[W](https://example.org)", "[[W]]"],
    ...["[[N#N]] W", "#W", "==W==", "[@W]", "<b>W</b>", "*W", "[W]"],
  ],
  blocks: [
    ...["I I\nI", "## I", "- I\n  - I\n- [x] I", "1. I", "> [!note] W\n> I", "```N\nW\n```"],
    ...["| I | I |\n|-|-|\n| I | I |", "<div>\nW <i>W</i>\n</div>", "W[^F]\n\n[^F]: I\nW"],
    "---\n- W: {{W}}\n\n---",
  ],
};

function noteOf({ inlines, blocks }) {
  const many = (parts, length) =>
    fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: length, size: "max" });
  return fc.tuple(many(blocks, 40), many(inlines, 60)).map(([blocks, inlines]) => {
    const words = [];
    let count = 0;
    const fresh = () => `q${`${count++}`.replace(/\d/g, (digit) => "abcdefghij"[digit])}z`;
    let used = 0;
    const text = blocks.map((block, at) => {
      const name = fresh();
      return block.replace(/\bI\b/g, () => inlines[used++ % inlines.length])
        .replace(/\bF\b/g, `f${at}`).replace(/(?<![A-Z])N(?![A-Z])/g, name)
        .replace(/\bW\b/g, () => words[words.push(fresh()) - 1]);
    }).join("\n\n");
    return { text: `${text}\n`, words };
  });
}

for (const [file, parts] of [["a.org", ORG], ["a.md", MARKDOWN]]) {
  Deno.test({
    name: `export loses no word of a generated ${file}`,
    ignore: !hasProgram("pandoc"),
    async fn() {
      using box = sandbox();
      const formats = fc.constantFrom("html", "text", "md", "texinfo");
      await fc.assert(
        fc.asyncProperty(noteOf(parts), formats, async ({ text, words }, format) => {
          box.write({ [file]: text });
          const output = await box.ok(`export ${file} --to ${format} --output -`);
          assertEquals(words.filter((word) => !output.includes(word)), []);
          assertEquals(output.match(/daybook-|[\ufdd0-\ufdef\u{100000}-\u{10ffff}]/u), null);
        }),
        runs(10),
      );
    },
  });
}
