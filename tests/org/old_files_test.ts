import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edits, itemsOf, lines, refuses, STAMP } from "./support.ts";

const REPEATS = {
  "<2026-03-02 Mon +2wks>": "<2026-03-16 Mon +2wks>",
  "<2026-03-02 Mon ++1month -2d>": "<2026-04-02 Thu ++1month -2d>",
  "<2026-03-02 Mon.+3days/1week>": "<2026-03-13 Fri.+3days/1week>",
  "<2026-03-02 Mon 08:00-09:00+4hr>": "<2026-03-02 Mon 12:00-13:00+4hr>",
  "<2026-03-02+1y>": "<2027-03-02 Tue+1y>",
};
for (const [before, after] of Object.entries(REPEATS)) {
  const file = (stamp: string) => ["#+STARTUP: nologrepeat", "* TODO Oil", `DEADLINE: ${stamp}`];
  edits(`${before} repeats`, "done oil", file(before), file(after));
}

for (const word of ["+45min", "+2 days", "+1w+1d"]) {
  const file = ["* TODO Oil", `SCHEDULED: <2026-03-02 Mon 08:00${word}>`];
  refuses(`${word} keeps a task from closing`, "cancel oil", file, word);
  edits(`--force closes despite ${word}`, "done oil --force", file, [
    "* DONE Oil",
    `CLOSED: ${STAMP} ${file[1]}`,
  ]);
}

Deno.test("a loose repeater is none in Markdown", async () => {
  using box = sandbox({ "a.md": lines("# TODO Oil", "`SCHEDULED: <2026-03-02 Mon +2wks>`") });
  assertEquals((await box.rows("list"))[0].repeat, null);
});

Deno.test("a planning word counts only as a whole word", async () => {
  const [item] = await itemsOf("* A", "SCHEDULED: <2026-03-02 Mon> XDEADLINE: <2026-03-04 Wed>");
  assertEquals([item.scheduled, item.deadline], ["2026-03-02", null]);
});

Deno.test("a clock without a date counts in all time only", async () => {
  using box = sandbox({ "a.org": lines("* Book", "** DONE Index", "CLOCK: =>  2:05") });
  const minutes = async (days: string) =>
    (await box.rows(`clock report ${days}`)).map((row) => row.minutes);
  assertEquals(await minutes(""), [125, 125]);
  assertEquals(await minutes("--to today"), []);
  assertEquals((await box.rows("list --all is:clocked"))[0].clockedMinutes, 125);
  assertEquals(await box.rows("check"), []);
});

Deno.test("a habit's closing notes are its done days", async () => {
  using box = sandbox({
    "a.org": lines("#+STARTUP: lognotedone", "* TODO Row", "SCHEDULED: <2026-03-10 Tue .+1d>") +
      lines(":PROPERTIES:", ":STYLE: habit", ":END:", "- CLOSING NOTE [2026-03-09 Mon 07:00]"),
  });
  await box.ok("done row");
  assertStringIncludes(box.read("a.org"), `:LOGBOOK:\n- CLOSING NOTE ${STAMP}\n:END:`);
  assertEquals((await box.rows("habits"))[0].streak, 2);
});

const BLOCK = ["# local variables:", "# eval: (auto-fill-mode)", "# end:", "", "# LocalWords: yew"];
for (const footer of [BLOCK, ["* Local Variables :noexport:", "#+TODO: TODO | DONE", ...BLOCK]]) {
  const keeps = (command: string, after: string[]) =>
    edits(`${command} stays above "${footer[0]}"`, command, ["* Yew", "* Ash", ...footer], [
      ...after,
      ...footer,
    ]);
  keeps("add Elm --to n.org", ["* Yew", "* Ash", "* TODO Elm"]);
  keeps("add Elm --under ash", ["* Yew", "* Ash", "** TODO Elm"]);
  keeps("sort n.org --by title", ["* Ash", "* Yew"]);
  keeps("refile n.org:2 n.org:1", ["* Yew", "** Ash"]);
  keeps("refile n.org:1 n.org", ["* Ash", "* Yew"]);
  refuses(`nothing moves below "${footer[0]}"`, "move ash down", ["* Ash", ...footer], "last");
  refuses(`"${footer[0]}" is no item to edit`, "archive n.org:2", ["* Ash", ...footer], "n.org:2");
}
edits(
  "a block with an entry after it is plain text",
  "move n.org:1 down",
  ["* Yew", ...BLOCK, "* Ash"],
  ["* Ash", "* Yew", ...BLOCK],
);

const bytesOf = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));

const CODINGS: [coding: string, written: string, title: string][] = [
  ["latin-2-dos", "\xa3\xf3d\xbc", "Łódź"],
  ["CP1251", "\xd1\xe0\xe4", "Сад"],
  ["latin-5", "\xdd\xfe", "İş"],
  ["windows-1253", "\xd6\xf9\xf2", "Φως"],
];
for (const [coding, written, title] of CODINGS) {
  Deno.test(`a file in ${coding} is read and written in it`, async () => {
    const footer = `# Local Variables:\r\n# coding: ${coding}\r\n# End:\r\n`;
    // Some codings have no character for this byte.
    using box = sandbox({ "a.org": bytesOf(`* TODO ${written}\r\n\xaa\r\n${footer}`) });
    assertEquals((await box.rows("list"))[0].title, title);
    assertStringIncludes(await box.ok(`rename a.org:1 2 ${title} --dry-run`), `-* TODO ${title}`);
    await box.ok(`rename a.org:1 2 ${title}`);
    assertEquals(box.bytes("a.org"), bytesOf(`* TODO 2 ${written}\r\n\xaa\r\n${footer}`));
  });
}

const declaring = (coding: string, title = "Pay") => [`# -*- coding: ${coding} -*-`, `* ${title}`];
refuses("Latin-1 has no euro sign", "rename pay 5€", declaring("latin-1"), "ISO-8859-1");
refuses("bytes that would read as UTF-8", "rename pay Её", declaring("cp1251"), "other characters");
edits("UTF-8 text wins", "rename n.org:2 Øl", declaring("koi8-r", "Æ"), declaring("koi8-r", "Øl"));

Deno.test("a byte-order mark wins over a coding, and an unknown one draws a warning", async () => {
  using box = sandbox({
    "a.org": `\ufeff${lines(...declaring("latin-1"))}`,
    "b.org": lines(...declaring("big5")),
    "c.md": lines(...declaring("big5")),
  });
  await box.ok("rename a.org:2 €");
  assertEquals(box.read("a.org"), `\ufeff${lines(...declaring("latin-1", "€"))}`);
  assertEquals((await box.rows("check")).map(({ ref, rule }) => `${ref} ${rule}`), [
    "b.org:1 unknown-coding",
  ]);
});

const DRAWER = ["  :PROPERTIES:", "  :Row: 4", "  :END:"];

Deno.test("check --fix moves the first misplaced drawer, if its place is free", async () => {
  const left = [
    "* B",
    ...DRAWER,
    "Text",
    ...DRAWER,
    "* C",
    "#+begin_quote",
    ...DRAWER,
    "#+end_quote",
  ];
  using box = sandbox({
    "a.org": lines("* A", "CLOSED: " + STAMP, "", "Text", ...DRAWER, ...DRAWER, ...left),
  });
  assertEquals((await box.run("check --fix")).code, 1);
  assertEquals(
    box.read("a.org"),
    lines("* A", "CLOSED: " + STAMP, ...DRAWER, "", "Text", ...DRAWER, ...left),
  );
});

Deno.test("check shows five problems of a rule on a terminal, and --rule picks one", async () => {
  const text = lines("* A <2026-03-12 Mon>", "Text", ...DRAWER).repeat(7);
  using box = sandbox({ "a.org": text });
  const shown = async (flags: string, columns?: number) =>
    (await box.run(`check ${flags}`, { columns })).stdout.match(/\[[a-z-]+\]/g)?.length;
  const { stdout, stderr } = await box.run("check", { columns: 80 });
  assertStringIncludes(stdout, "2 more of this kind: daybook check --rule wrong-weekday");
  assertStringIncludes(stderr, "7 errors and 7 warnings");
  assertEquals([await shown("", 80), await shown("--all", 80), await shown("")], [10, 14, 14]);
  assertEquals(await shown("--rule wrong-weekday", 80), 7);
  assertEquals((await box.run("check --rule wrong-day")).code, 2);
  await box.ok("check --fix --rule wrong-weekday");
  assertEquals(box.read("a.org"), text.replaceAll("Mon", "Thu"));
});
