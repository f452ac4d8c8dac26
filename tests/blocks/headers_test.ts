import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { resultOf, src } from "./org_text.ts";

async function tangled(note: string, flags = "") {
  using box = sandbox({ "a.org": note });
  const { code, stderr } = await box.run(`tangle a.org ${flags}`);
  assertEquals(code, 0, stderr);
  return { text: box.read("out").replaceAll(box.home, "HOME"), stderr };
}

Deno.test("a tab that crosses the common indentation stays a tab", async () => {
  const { text } = await tangled(src("makefile :tangle out", "  all:\n\tcc\n \t ld\n    x\n  \ty"));
  assertEquals(text, "all:\n\tcc\n\t ld\n  x\n\ty\n");
});

Deno.test("a stray word is one warning for its note, and counts as the default", async () => {
  const { text, stderr } = await tangled(
    "#+PROPERTY: header-args :tangle out :comments off :padline maybe :noweb surely yes\n" +
      src("sh :shebnag x :separator ,", "<<part>>") + src("sh :shebnag x", "b") +
      src("sh :tangle no :tangel out", "a", "part") + src("sql :tangle no :engine mysql", ""),
  );
  assertEquals(text, "a\n\nb\n");
  assertEquals(stderr.match(/(?<=warning: .*)(?:"\w+"|:\w+(?= is unknown))/g), [
    '"off"',
    '"maybe"',
    '"surely"',
    ":shebnag",
    ":tangel",
  ]);
  assertEquals(await resultOf("sh :results neat verbatim", "echo 1,2"), ": 1,2\n");
});

Deno.test("comments have their language's marks, and detangle reads them", async () => {
  const marks = {
    "conf-colon": "#",
    "makefile-bsdmake": "#",
    rasi: "//",
    octave: "##",
    bat: "rem",
    texinfo: "@c",
    plantuml: "'",
    pascal: "{",
  };
  for (const [language, mark] of Object.entries(marks)) {
    using box = sandbox({ "a.org": src(`${language} :tangle out :comments link`, "old", "it") });
    await box.ok("tangle a.org");
    assertEquals(box.read("out").split(" ")[0], mark);
    box.write({ out: box.read("out").replace("old", "new") });
    await box.ok("detangle out");
    assertStringIncludes(box.read("a.org"), "\nnew\n");
  }
  const prose = await tangled(`A } b\n${src("pascal :tangle out :comments org", "x")}`);
  assertEquals(prose.text, "{ A ) b }\n\nx\n");
  const { text, stderr } = await tangled(`* Top\n${src("json :tangle out :comments both", "1")}`);
  assertEquals(text, "1\n");
  assertStringIncludes(stderr, "known for json");
});

Deno.test("a missing set-up file is a warning, also inside another", async () => {
  using box = sandbox({
    "a.org": `#+SETUPFILE: outer.org\n${src("sh", "a")}`,
    "outer.org": "#+SETUPFILE: inner.org\n#+PROPERTY: header-args :tangle out\n",
  });
  assertStringIncludes((await box.run("tangle a.org")).stderr, "inner.org");
  assertEquals(box.read("out"), "a\n");
});

Deno.test("tangled code gets its variables, as data", async () => {
  const table = "#+NAME: t\n| x | 1 |\n| y | 2.5 |\n\n";
  const cases = [
    ['ruby :var n=8 s="#{x} #1"', 'n=8\ns="\\#{x} #1"\ncode'],
    ['lua :var s="a\\e\\"" t=t', 's="a\\027\\""\nt={{"x", 1}, {"y", 2.5}}\ncode'],
    ["R :var n=8 x=0.5 big=3000000000", "n <- 8L\nx <- 0.5\nbig <- 3000000000\ncode"],
    ['perl :var n=8 s="f(x))\\\\"', "my $n=q(8);\n\nmy $s=q(f(x)\\)\\\\);\n\ncode"],
    [
      'elisp :var t1=t l=\'(a "b")',
      `(let ((t1 '(("x" 1) ("y" 2.5)))\n      (l '(a "b")))\ncode\n)`,
    ],
    ["C :var n=8 :includes <math.h>", "#include <math.h>\nint n = 8;\ncode"],
    ["go :var n=8", "code\nconst n = 8"],
    ["ruby :var n=8 :no-expand", "code"],
  ];
  for (const [header, expected] of cases) {
    assertEquals(
      (await tangled(table + src(`${header} :tangle out`, "code"))).text,
      `${expected}\n`,
    );
  }
  assertStringIncludes(
    (await tangled(src("scheme :var n=8 :tangle out", "n"))).stderr,
    ":var is left out",
  );
});

Deno.test("an assign setting wins, with or without a program", async () => {
  using box = sandbox({
    "a.org": src("ruby :var n=1 :tangle out", "a") + src("elisp :var n=2 :tangle out", "b"),
  });
  const assign = "{ assign: (name, value) => `set ${name} ${value}` }";
  box.write({
    "../own.ts": `export default { languages: { ruby: ${assign}, elisp: ${assign} } };`,
  });
  await box.ok("tangle a.org --config ../own.ts");
  assertEquals(box.read("out"), "set n 1\na\n\nset n 2\nb\n");
});

Deno.test("detangle leaves the let around Emacs Lisp out", async () => {
  const note = (code: string) => src("elisp :tangle out :comments link :var a=1 b=2", code, "it");
  using box = sandbox({ "a.org": note("(old)") });
  await box.ok("tangle a.org");
  box.write({ out: box.read("out").replace("old", "new") });
  await box.ok("detangle out");
  assertEquals(box.read("a.org"), note("(new)"));
});

Deno.test("Lisp in a header knows the note, and with consent the machine", async () => {
  const above = "#+PROPERTY: HOST attic\n* Top\n:PROPERTIES:\n:ROOM: hall\n:END:\n** Lamp\n" +
    ":PROPERTIES:\n:WATT: 40\n:END:\n";
  const cases = {
    "default-directory": '"HOME/notes/"',
    "(list buffer-file-name (buffer-file-name))": '("HOME/notes/a.org" "HOME/notes/a.org")',
    '(expand-file-name "init.el" user-emacs-directory)': '"HOME/.emacs.d/init.el"',
    '(list (expand-file-name "../x/") (expand-file-name "b" "c"))': '("HOME/x/" "HOME/notes/c/b")',
    '(mapcar \'file-name-directory \'("a/b" "b"))': '("a/" nil)',
    '(mapcar \'file-name-base \'("d/a.b.c" ".rc"))': '("a.b" ".rc")',
    '(mapcar \'file-name-sans-extension \'("d.e/a" "d/.rc" "d/a.b"))': '("d.e/a" "d/.rc" "d/a")',
    '(file-name-nondirectory "a/b.c")': '"b.c"',
    '(mapcar (lambda (key) (org-entry-get nil key)) \'("watt" "ROOM" "ITEM"))': '("40" nil "Lamp")',
    '(list (org-entry-get nil "ROOM" t) (org-entry-get nil "HOST" t))': '("hall" "attic")',
    '(list (getenv "TZ") (getenv "NO_SUCH") (executable-find "no-such"))': '("UTC" nil nil)',
    '(list (file-exists-p "a.org") (file-directory-p "a.org") (file-directory-p "~"))': "(t nil t)",
    "(list (stringp (system-name)) (stringp (user-login-name)))": "(t t)",
  };
  const note = Object.keys(cases).map((lisp) =>
    src(`conf :tangle out :padline no :prologue (format "%S" ${lisp})`, "")
  );
  const { text } = await tangled(above + note.join(""), "--yes");
  assertEquals(text.trimEnd().split("\n"), Object.values(cases));
});

Deno.test("Lisp gives modes, results and variables, and nil leaves an argument out", async () => {
  using box = sandbox({
    "a.org": src("sh :tangle out :tangle-mode (+ #o600 #o40) :shebang (and nil (never))", "a") +
      src("sh :tangle (when nil 1)", "b"),
  });
  assertEquals((await box.rows("tangle a.org")).length, 1);
  assertEquals([box.read("out"), Deno.statSync(`${box.dir}/out`).mode! & 0o777], ["a\n", 0o640]);
  assertEquals(await resultOf("sh :var x=(/ 7 2.0) :results (car '(list))", "echo $x"), "- 3.5\n");
});

Deno.test("trust or one yes lets Lisp look at the machine", async () => {
  const note = src('sh :tangle (getenv "TZ")', "a") +
    src('sh :tangle (if (file-exists-p ".") "b")', "");
  using box = sandbox({ "a.org": note });
  let asked = 0;
  const answering = (answer: boolean) =>
    box.open({ ask: { confirm: () => (asked++, Promise.resolve(answer)) } });
  const refused = await (await answering(false)).tangle("a.org").catch((error) => error);
  assertStringIncludes(refused.remedy, "--yes");
  assertEquals((await (await answering(true)).tangle("a.org")).files.length, 2);
  assertEquals(asked, 2);
  assertEquals((await box.run("tangle a.org")).code, 1);
  await box.ok("trust");
  await box.ok("tangle a.org");
  assertEquals(box.read("UTC"), "a\n");
});

Deno.test("a string in a header has Lisp's escapes", async () => {
  const { text } = await tangled(src('python :tangle out :var s="\\x41-\\102"', "print(s)"));
  assertStringIncludes(text, 's="A-B"');
});
