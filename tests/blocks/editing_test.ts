import { assertEquals, assertRejects, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { refusal, src } from "./org_text.ts";

Deno.test("lines are wrapped by type or key, in either syntax", async () => {
  const cases = [
    ["a.org:1-2 h", "#+begin_export html\none\ntwo\n#+end_export\nrest\n"],
    ["a.org:2 SRC sh", "one\n#+BEGIN_SRC sh\ntwo\n#+END_SRC\nrest\n"],
    ["a.md:1-2 s sh :eval no", "```sh :eval no\none\ntwo\n```\nrest\n"],
    ["a.md:1-2 q", "> one\n> two\n\nrest\n"],
    ["a.md:1-2 v", "> one  \n> two\n\nrest\n"],
    ["a.md:1-2 C", "<!--\none\ntwo\n-->\nrest\n"],
    ["a.md:1-2 l", "```{=latex}\none\ntwo\n```\nrest\n"],
    ["a.md:1-2 aside", '<div class="aside">\n\none\ntwo\n\n</div>\n\nrest\n'],
  ];
  for (const [call, expected] of cases) {
    const [file] = call.split(":");
    using box = sandbox({ [file]: "one\ntwo\nrest\n" });
    await box.ok(`block wrap ${call}`);
    assertEquals(box.read(file), expected);
  }
});

Deno.test("a wrap that would break the note is refused", async () => {
  const note = `text\n${src("sh", "ls")}* Head\n`;
  assertStringIncludes(
    await refusal(note, "block wrap a.org:1-3 quote"),
    "inside the block of line 2",
  );
  assertStringIncludes(await refusal(note, "block wrap a.org:1-5 quote"), "a.org:5");
  assertStringIncludes(await refusal(note, "block wrap a.org:1-9 e"), "no line 9");
  using box = sandbox({ "a.org": note });
  for (const call of ["a.org q", "a.org:3-1 q", "a.org:1 z"]) {
    assertEquals((await box.run(`block wrap ${call}`)).code, 2);
  }
});

Deno.test("the editor gets the bare code, which goes back indented and escaped", async () => {
  using box = sandbox({
    "a.org": "- x\n  #+begin_src python\n    a = 1\n   \n    ,* 2\n  #+end_src\n",
    "edit.sh": 'cp "$1" "seen.${1##*.}"; echo "#+end_src" >> "$1"\n',
  }, { EDITOR: "sh edit.sh" });
  await box.ok("block edit a.org:3");
  assertEquals(box.read("seen.py"), "a = 1\n\n* 2\n");
  assertEquals(
    box.read("a.org"),
    "- x\n  #+begin_src python\n    a = 1\n   \n    ,* 2\n    ,#+end_src\n  #+end_src\n",
  );
});

Deno.test("edits that cannot be written back are kept in a file", async () => {
  using box = sandbox({
    "a.org": src("sh", "old"),
    "edit.sh": 'echo mine > "$1"; echo gone > a.org\n',
  }, { EDITOR: "sh edit.sh" });
  const kept = /kept in (.*)/.exec((await box.run("block edit a.org:2")).stderr)![1];
  assertEquals(Deno.readTextFileSync(kept), "mine\n");
  Deno.removeSync(kept.replace(/\/[^/]+$/, ""), { recursive: true });
});

Deno.test("the API sets the code of an example, and names the lines that have blocks", async () => {
  using box = sandbox({ "a.org": "text\n#+begin_example\n#+end_example\n" });
  const notebook = await box.open();
  await notebook.blockEdit("a.org:2", "* a\r\n");
  assertEquals(box.read("a.org"), "text\n#+begin_example\n,* a\n#+end_example\n");
  await assertRejects(() => notebook.blockEdit("a.org:1", ""), Error, "no source or example block");
});
