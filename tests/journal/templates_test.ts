import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

const withTemplate = (type: string, template: string, files: Files = {}, extension = "md") =>
  sandbox({
    "daybook.config.json": JSON.stringify({
      journal: { extension, entries: { [type]: { template } } },
    }),
    ...files,
  });

Deno.test("variables are filled in once", async () => {
  const template =
    "%V {{ who }} {{title}} {{end:%-d %b}} {{friday-1w:ddd Do}} {{date+1M}} {{time}} " +
    "{{nobody}} {{constructor}}\n{{previous}} {{link:month}}";
  using box = withTemplate("week", template);
  await box.ok(["journal", "week", "--var", "who=%Y={{date}} $&"]);
  assertEquals(
    box.read("journal/2026/2026-W11.md"),
    "11 %Y={{date}} $& 2026-W11 15 Mar Fri 6th 2026-04-09 09:30 {{nobody}} {{constructor}}\n" +
      "[2026-W10](2026-W10.md) [2026-03](2026-03.md)",
  );
});

Deno.test("a template file may come from Windows", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "journal": { "entries": { "day": { "templateFile": "t.txt" } } } }',
    "t.txt": "\ufeff# %F\r\nText\r\n",
  });
  assertEquals(box.read((await box.ok("journal")).trim()), "# 2026-03-10\nText\n");
});

Deno.test("an embedded query or agenda makes no task and no date", async () => {
  const files = {
    "my work.md": "- [ ] [ ] Nested 📅 2026-03-09\n- [ ] # TODO 100%d 📅 2026-03-10\n",
    "b.org": "* TODO Call <2026-03-10 Tue 14:00>\n",
  };
  for (const [extension, heading] of [["md", "# Day"], ["org", "* Day"]]) {
    using box = withTemplate(
      "day",
      `${heading}\n{{agenda}}\n{{query:is:open}}\n`,
      files,
      extension,
    );
    const views = async () => [await box.rows("list"), await box.rows("agenda")];
    const before = await views();
    const text = box.read((await box.ok("journal")).trim());
    assertEquals(await views(), before);
    assertEquals(text.match(/^- /gm)?.length, 6);
    assertStringIncludes(text, "100%d");
    assertStringIncludes(
      text,
      extension === "md" ? "(../../my%20work.md)" : "[[file:../../b.org][b]]",
    );
  }
});

Deno.test("a template that expands without measure is refused", async () => {
  using box = withTemplate("day", "{{a}}".repeat(200));
  const { code, stderr } = await box.run(["journal", "--var", `a=${"x".repeat(100_000)}`]);
  assertEquals([code, box.exists("journal")], [1, false]);
  assertStringIncludes(stderr, "expands to more than");
});

const FUNCTIONS = `export default {
  journal: {
    root: async ({ ask }) => await ask?.text("root") ?? "log",
    entries: {
      half: {
        every: { months: 6 },
        path: ({ date }) => "%Y/H" + (date.month <= 6 ? 1 : 2),
        template: async ({ ask, end, vars }) => "%Y " + end.toString() + " " + vars.mood + await ask.text("title"),
      },
    },
  },
  on: { entryCreated: ({ ask, path, type, date }) => ask.text([path, type, date].join(" ")) },
};`;

Deno.test("a template function runs once, for a new entry only", async () => {
  using box = sandbox({ "daybook.config.ts": FUNCTIONS });
  await box.ok("trust");
  const asked: string[] = [];
  function text(question: string) {
    asked.push(question);
    return Promise.resolve(question === "root" ? "log" : "!");
  }
  const never = () => Promise.reject(new Error("Not asked"));
  const notebook = await box.open({ ask: { text, confirm: never, select: never } });
  await notebook.journalEntry("half");
  await notebook.journal("half", { vars: { mood: "calm" } });
  await notebook.journal("half");
  assertEquals(asked, ["root", "root", "title", "log/2026/H1.md half 2026-01-01", "root"]);
  assertEquals(box.read("log/2026/H1.md"), "2026 2026-06-30 calm!");

  box.write({ "log/1999/H2.md": "" });
  assertEquals(await box.ok("journal --list half"), "log/1999/H2.md\nlog/2026/H1.md\n");
  assertEquals(
    await box.ok("journal forward --relative-to log/1999/H2.md --path"),
    "log/2000/H1.md\n",
  );
});

Deno.test("an entry that appears while the template asks is kept", async () => {
  using box = sandbox({ "daybook.config.ts": FUNCTIONS });
  await box.ok("trust");
  function text(question: string) {
    if (question === "title") box.write({ "log/2026/H1.md": "Mine\n" });
    return Promise.resolve("log");
  }
  const never = () => Promise.reject(new Error("Not asked"));
  const notebook = await box.open({ ask: { text, confirm: never, select: never } });
  assertEquals((await notebook.journal("half")).created, false);
  assertEquals(box.read("log/2026/H1.md"), "Mine\n");
});

Deno.test("an entry ends as its template file does", async () => {
  for (const [written, expected] of [["%A", "Tuesday"], ["\ufeff%A\r\n", "Tuesday\n"]]) {
    const journal = { entries: { day: { path: "d", templateFile: "day.txt" } } };
    using box = sandbox({ "daybook.config.json": JSON.stringify({ journal }), "day.txt": written });
    await box.ok("journal");
    assertEquals(box.read("d.md"), expected);
  }
});

Deno.test("a comma alone may part a week from its year", async () => {
  using box = sandbox();
  assertEquals(await box.ok("journal week 9,2027 --path"), "journal/2027/2027-W09.md\n");
});
