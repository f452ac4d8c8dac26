import { assertEquals, assertObjectMatch, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { itemsOf, lines } from "./support.ts";

/** `DD HH:MM-HH:MM` for each agenda row in April 2026. */
async function april(...texts: string[]): Promise<string[]> {
  using box = sandbox({ "n.org": lines(...texts) });
  const rows = await box.rows("agenda --from 2026-04-01 --to 2026-04-30");
  return rows.map(({ date, time, endTime }) =>
    [date.slice(8), [time, endTime].filter(Boolean).join("-")].join(" ").trim()
  );
}

Deno.test("a heading's parts may be set off by tabs and no-break spaces", async () => {
  const [item] = await itemsOf("*  TODO\t[#C]\u00a0Tune [2/6]  the\tpiano\t:music:@hall: \u00a0");
  assertObjectMatch(item, {
    keyword: "TODO",
    priority: "C",
    title: "Tune the piano",
    tags: ["music", "@hall"],
    progress: { done: 2, total: 6 },
  });
});

Deno.test("a fraction in a link is no cookie, and an empty cookie is no progress", async () => {
  const items = await itemsOf("* See [[file:p.org][1/2]]", "* Jam [/]", "* Map [40%]", "* :solo:");
  assertEquals(items.map(({ title, progress }) => [title, progress]), [
    ["See [[file:p.org][1/2]]", null],
    ["Jam", null],
    ["Map", { done: 40, total: 100 }],
    ["", null],
  ]);
});

Deno.test("the parts of a stamp come in any order", async () => {
  const [item] = await itemsOf("* Tea", "DEADLINE: <2026-04-02 -2d 8:05-9:00 jeu. .+1w>");
  assertEquals(item.dates, [
    { kind: "deadline", start: "2026-04-02T08:05", end: "2026-04-02T09:00", repeat: ".+1w" },
  ]);
});

Deno.test("properties append, ignore case, and may have any key", async () => {
  const [item] = await itemsOf(
    "* Choir",
    ":PROPERTIES:",
    ":Voices: alto",
    ":VOICES+: bass",
    ":voices: tenor",
    ":__proto__: odd",
    ":header-args:sh: :dir /",
    ":Created: [2025-11-02 Sun 8:00]",
    ":END:",
  );
  assertEquals(Object.entries(item.properties).slice(0, 3), [
    ["Voices", "alto bass"],
    ["__proto__", "odd"],
    ["header-args:sh", ":dir /"],
  ]);
  assertEquals(item.created, "2025-11-02T08:00");
});

Deno.test("stamps in code, comments and links are no events", async () => {
  const days = await april(
    "* Samples",
    "=<2026-04-01 Wed>= and ~at <2026-04-02 Thu>~, but a=b <2026-04-03 Fri> c=d",
    "[[https://example.org][<2026-04-04 Sat>]] src_sh{echo <2026-04-05 Sun>}",
    "# <2026-04-06 Mon>",
    ": <2026-04-07 Tue>",
    "#+CAPTION: <2026-04-08 Wed>",
    "#+BEGIN_CENTER",
    "  #+begin_example",
    "  <2026-04-09 Thu>",
    "  #+END_EXAMPLE",
    "<2026-04-10 Fri>",
    "#+END_CENTER",
    "#5 is on <2026-04-11 Sat> and <2026-04-12 Sun]",
  );
  assertEquals(days, ["03", "10", "11"]);
});

Deno.test("a time in the title counts, unless it is in a stamp or a link", async () => {
  const days = await april(
    "* Lunch 12pm-1:15pm <2026-04-01 Wed>",
    "* Noted [2026-01-05 Mon 10:00] [[x][at 11:00]] <2026-04-02 Thu>",
    "* Mix 1:20:30 <2026-04-03 Fri>",
  );
  assertEquals(days, ["01 12:00-13:15", "02", "03"]);
});

Deno.test("diary expressions are parsed, and unknown ones give nothing", async () => {
  const days = await april(
    "* Term",
    "%%(org-class 2026 4 1 2026 4 21 1 16) 9:00-9:45 Latin",
    "%%(diary-date t '(28 29) t)",
    "&%%(org-date 2026 4 30)",
    '%%(shell-command "touch ran")',
    "<%%(diary-cyclic 0 4 1 2026)> <%%(diary-block 4 31 2026 5 1 2026)>",
  );
  assertEquals(days, ["06 09:00-09:45", "20 09:00-09:45", "28", "29", "30"]);
});

Deno.test("half-written text is prose, with a warning at its line", async () => {
  using box = sandbox({
    "n.org": lines(
      "* Block",
      "#+begin_src sh",
      "<2026-03-11 Wed>",
      "* Drawer",
      ":LOGBOOK:",
      "* Gap",
      ":PROPERTIES:",
      "",
      ":END:",
      "* Dates",
      "<2026-04-31 Fri>",
      "<2026-03-12 Thu 26:00>",
      ":smile:",
      "#+end_src",
    ),
  });
  const { stdout, stderr } = await box.run("agenda --format jsonl");
  assertEquals(stderr.match(/n\.org:\d+/g), [2, 5, 7, 11, 12].map((line) => `n.org:${line}`));
  assertStringIncludes(stderr, "no such time as 26:00");
  assertEquals(stdout.match(/"date":"[^"]*/g), ['"date":"2026-03-11', '"date":"2026-03-12']);
});

Deno.test("a file's own drawer gives a category, and TIMESTAMP passes over properties", async () => {
  using box = sandbox({
    "n.org": lines(
      "# -*- mode: org -*-",
      ":PROPERTIES:",
      ":CATEGORY: boat",
      ":END:",
      "* Varnish",
      ":PROPERTIES:",
      ":Bought: <2026-01-02 Fri>",
      ":END:",
      "<2026-05-01 Fri>",
    ),
  });
  const rows = await box.rows(["list", "--match", 'CATEGORY="boat"+TIMESTAMP>"<today>"']);
  assertEquals(rows.map((row) => row.title), ["Varnish"]);
});

Deno.test("long lines of brackets, colons and markers are read", async () => {
  const pieces = ["[<", ":a", " =a", "[[", "<%%(", "DEADLINE: <2026-02-30> <2026-02-03>"];
  const long = pieces.map((piece) => piece.repeat(100_000 / piece.length));
  using box = sandbox({
    "n.org": lines(...long.flatMap((line) => [`* ${line}`, line]), "* TODO End"),
  });
  assertEquals((await box.rows("list --quiet")).map((row) => row.title), ["End"]);
});
