import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { afterRun, refusal, resultOf, src } from "./org_text.ts";

Deno.test("each type and format of result is written as Org writes it", async () => {
  const cases = [
    ["sh", "echo 'oak 1.50'; echo 'larch 007'", "| oak   | 1.50 |\n| larch |  007 |\n"],
    ["sh", `echo '"a, b",c|d'`, "| a, b | c\\vert{}d |\n"],
    ["sh", "echo In stock; echo red oak,4", "| In stock |   |\n| red oak  | 4 |\n"],
    ["sh", "true", ""],
    ["sh :results value", "echo ignored; false", ": 1\n"],
    ["sh :results table", "echo one", "| one |\n"],
    ["sh :results output list", "echo one two; echo three", "- one two\n- three\n"],
    ["sh :results output", "printf 'a\\r\\n\\n\\033[1mb\\n'", ": a\n: \n: b\n"],
    ["sh :results raw", "echo '|a|bb|'; echo '|-'", "| a | bb |\n|---+----|\n"],
    ["sh :results code", "echo ls", "#+begin_src sh\nls\n#+end_src\n"],
    ["sh :results org", "echo '* A'", "#+begin_src org\n,* A\n#+end_src\n"],
    ["sh :results html :wrap quote", "echo hi", "#+begin_quote\nhi\n#+end_quote\n"],
    ["sh :results file", "echo ./pics/a.png", "[[file:pics/a.png]]\n"],
  ];
  for (const [header, code, expected] of cases) {
    assertEquals(await resultOf(header, code), expected);
  }
});

Deno.test("a result makes no heading and stays in its wrapper", async () => {
  const code = "printf '%s\\n' '* TODO x' :END: '#+end_quote' '#+begin_src sh'";
  assertEquals(
    await resultOf("sh :results drawer", code),
    ":results:\n,* TODO x\n,:END:\n#+end_quote\n,#+begin_src sh\n:end:\n",
  );
  assertStringIncludes(await resultOf("sh :results output :wrap quote", code), "\n,#+end_quote\n");
  assertStringIncludes(await resultOf("sh :results raw", code), ",* TODO x\n");
});

Deno.test("a second run changes nothing, whatever the form of the result", async () => {
  const headers = ["", "output", "list", "raw", "drawer", "code", "html", "file :file o.txt"];
  const note =
    headers.map((header) => `${src(`sh :results ${header}`, "seq 11")}- mine\n`).join("") +
    "One src_sh[:results raw]{echo 1} and src_sh[:results verbatim]{echo a,b}.\n";
  const once = await afterRun(note);
  assertStringIncludes(
    once,
    "{echo 1} 1 and src_sh[:results verbatim]{echo a,b} {{{results(=a\\,b=)}}}.",
  );
  assertEquals(once.match(/- mine/g)?.length, headers.length);
  assertEquals(await afterRun(once), once);
});

Deno.test("only the old result is replaced, wherever a named one stands", async () => {
  const block = src("sh", "echo new", "far");
  assertEquals(
    await afterRun(`#+results: far\n| old |\nProse.\n* Code\n${block}`),
    `#+results: far\n: new\nProse.\n* Code\n${block}`,
  );
  const list = src("sh :results list", "echo new");
  assertEquals(
    await afterRun(`${list}#+RESULTS:\n: old\n- mine\n`),
    `${list}#+RESULTS:\n- new\n\n- mine\n`,
  );
  assertStringIncludes(await afterRun(`${list}\n#+RESULTS:\nMy words.\n`), "My words.\n");
});

Deno.test("code that is only quoted, or is a result, does not run", async () => {
  const note = `=src_sh{exit 1}= and [[x][call_y()]]\n: src_sh{exit 1}\n# src_sh{exit 1}\n` +
    `#+TITLE: src_sh{exit 1}\n#+begin_src sh\nexit 1\n* Unclosed\n#+end_src\n` +
    `${src("sh :eval no", "exit 1")}\n#+RESULTS:\n${src("sh", "exit 1")}`;
  assertEquals(await afterRun(note), note);
});

Deno.test("an inline result must be one line", async () => {
  assertStringIncludes(await refusal("A src_sh{seq 2} b\n"), "cannot stand inside a line");
});

Deno.test(":file takes bytes, a folder and a mode, and later blocks can read it", async () => {
  using box = sandbox({
    "n/a.org": src(
      "sh :results file :file-ext bin :output-dir out :file-mode o700",
      "printf '\\377A'",
      "raw",
    ) +
      src("sh", "wc -c < out/raw.bin"),
  });
  await box.ok("block run n/a.org --yes");
  assertEquals(box.bytes("n/out/raw.bin"), new Uint8Array([255, 65]));
  assertEquals(Deno.statSync(`${box.dir}/n/out/raw.bin`).mode! & 0o777, 0o700);
  assertStringIncludes(box.read("n/a.org"), "[[file:out/raw.bin]]\n");
  assertStringIncludes(box.read("n/a.org"), "#+RESULTS:\n: 2\n");
});

Deno.test("a file keeps its line ends", async () => {
  const block = src("sh", "echo é").replaceAll("\n", "\r\n");
  assertEquals(await afterRun(block), `${block}\r\n#+RESULTS:\r\n: é\r\n`);
});

Deno.test("one undo takes back the results and every :file, also one that was read", async () => {
  const note = src("sh :results file :file old.txt", "echo fresh") +
    src("sh :results file :file new.txt", "cat old.txt") + src("sh", "echo more >> new.txt");
  using box = sandbox({ "a.org": note, "old.txt": "stale\n" });
  await box.ok("block run a.org --yes");
  assertEquals([box.read("old.txt"), box.read("new.txt")], ["fresh\n", "fresh\nmore\n"]);
  await box.ok("undo");
  assertEquals([box.read("a.org"), box.read("old.txt")], [note, "stale\n"]);
  assertEquals(box.exists("new.txt"), false);
});

Deno.test("rows that join a table are aligned with it", async () => {
  const block = `${src("sh :results append", "echo Thursday,12")}\n#+RESULTS:\n`;
  assertEquals(
    await afterRun(`${block}| Mon | 3 |\n`),
    `${block}| Mon      |  3 |\n| Thursday | 12 |\n`,
  );
});
