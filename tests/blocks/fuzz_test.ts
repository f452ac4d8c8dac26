import { assert, assertEquals } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

const PIECES = [
  ...[
    "#+begin_src sh",
    "#+end_src",
    "#+RESULTS:",
    "#+NAME: a",
    "#+CALL: a(",
    "#+begin_example",
    ",",
    "* ",
  ],
  ...[
    "```",
    "~~~",
    "<!-- results -->",
    "<!-- end results -->",
    "> ",
    "- ",
    "# ",
    ":end:",
    "src_sh",
    "<<a>>",
  ],
  ...["\n", "\n", "\n", "\n", " ", "\t", "{", "}", "[", "]", ")", '"', " :var x=", "x"],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) =>
  pieces.join("")
);

Deno.test("any code survives being put into a block, amid any text", async () => {
  using box = sandbox();
  const notebook = await box.open();
  const notes = {
    "a.org": "  #+begin_src sh\n  #+end_src\n* Next\n",
    "a.md": "> ```sh\n> ```\n\n",
  };
  await fc.assert(
    fc.asyncProperty(text, text, async (body, rest) => {
      const code = `first\n${body}\nlast`;
      for (const [file, note] of Object.entries(notes)) {
        box.write({ [file]: note + rest });
        const [{ after }] = (await notebook.blockEdit(`${file}:1`, code, { dryRun: true })).changes;
        box.write({ [file]: after! });
        const blocks = await notebook.blockList(file);
        assertEquals(blocks[0].code, code);
        assert(
          blocks.every(({ line, lastLine }) =>
            line <= lastLine && lastLine <= after!.split("\n").length
          ),
        );
      }
    }),
    runs(100),
  );
});
