import { assertEquals, assertRejects } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { JIB, KEEL, NOTES, RING, SURVEY, TABLE } from "./notes.ts";

const PICKS: Record<string, string[]> = {
  "+boat-deck": ["Refit"],
  "sails|hull&boat": [JIB, KEEL],
  ":sails:boat:": [JIB],
  "Sails": [],
  "Home\\/Garden": [TABLE],
  "{^\\(SAIL\\|mast\\)s?$}": [JIB],
  "boat/!-NEXT-WAITING": [KEEL],
  "/DONE|{^WAIT}": [SURVEY, RING],
  'boat+PRIORITY="B"+LEVEL/=1': [SURVEY, RING],
  'boat+PRIORITY="B"+LEVEL=>2+LEVEL=<9': [SURVEY, RING],
  "boat+Effort<2": ["Refit", JIB, SURVEY, RING],
  "Effort<*2": [JIB],
  'Yard<>*"South"': [JIB],
  'Ordered\\-on<"<-1m>"': [JIB],
  'SCHEDULED>"<2026-03-13 Fri 13:59>"': [KEEL],
  'DEADLINE<>"<2026-03-06>"': [TABLE],
  'CLOSED>"<-20h>"': [RING],
  "SCHEDULED={\\+1w}": [KEEL],
  'CATEGORY="refit"+TAGS=":hull:"': [KEEL],
  "FILE={/boat/refit}+ITEM={\\<survey\\>}": [SURVEY],
  'CLOCKSUM="2:15"': ["Refit", KEEL],
  "CLOCKSUM_T>*0": [],
};

Deno.test("Org's match syntax", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  for (const [match, expected] of Object.entries(PICKS)) {
    const found = (await notebook.items("", { match })).map((item) => item.title);
    assertEquals(found.sort(), expected.toSorted(), match);
  }
});

Deno.test("BLOCKED follows open children and ORDERED siblings", async () => {
  using box = sandbox({
    "a.org": "* TODO Top\n:PROPERTIES:\n:ORDERED: t\n:END:\n** DONE A\n** TODO B\n** TODO C\n",
  });
  const blocked = await (await box.open()).items("", { match: 'BLOCKED="t"' });
  assertEquals(blocked.map((item) => item.title), ["Top", "C"]);
});

Deno.test("regular expressions are read as Emacs reads them", async () => {
  const texts = ["a|b", "aab", "*x", "a^b$c", "x]y", "p\\q", "élan 12", "abab"];
  using box = sandbox({ "a.org": texts.map((text) => `* ${text}\n`).join("") });
  const notebook = await box.open();
  const picks: Record<string, string[]> = {
    "a|b": ["a|b"],
    "^a\\{2\\}": ["aab"],
    "^*x": ["*x"],
    "a^b$c": ["a^b$c"],
    "[]]": ["x]y"],
    "[\\q]\\'": ["p\\q"],
    "\\`\\w+\\s-[[:digit:]]+": ["élan 12"],
    "\\(ab\\)\\1": ["abab"],
    "^a++b$": ["aab"],
  };
  for (const [pattern, expected] of Object.entries(picks)) {
    const found = await notebook.items("", { match: `ITEM={${pattern}}` });
    assertEquals(found.map((item) => item.title), expected, pattern);
  }
});

Deno.test("a match that cannot be read is marked at the fault", async () => {
  using box = sandbox(NOTES);
  const notebook = await box.open();
  const faults: [match: string, column: number][] = [
    ["a+(b|c)", 3],
    ["TODO=NEXT", 6],
    ["a+{b", 3],
    ["a+{\\(}", 3],
    ["a|", 3],
    ['a+DEADLINE<"<2026-02-30>"', 3],
    ["a/B/C", 4],
  ];
  for (const [match, column] of faults) {
    const error = await assertRejects(() => notebook.items("", { match }));
    assertEquals([error.exitCode, error.place.column], [2, column], match);
  }
});

Deno.test("a note's faulty or explosive tag pattern matches nothing", async () => {
  const groups = String.raw`#+TAGS: [ g : {\(a+\)+$} {[} {^b} ]`;
  using box = sandbox({ "a.org": `${groups}\n* One :${"a".repeat(60)}_:\n* Two :bee:\n` });
  const found = await (await box.open()).items("", { match: "g" });
  assertEquals(found.map((item) => item.title), ["Two"]);
});

Deno.test("as in Org, a group ignores letter case and ITEM keeps its cookie", async () => {
  using box = sandbox({ "a.org": "#+TAGS: [ g : bee ]\n* Hive [1/2] :Bee:\n" });
  const notebook = await box.open();
  const counts = ["g", "bee", 'ITEM="Hive [1/2]"'].map((match) => notebook.items("", { match }));
  assertEquals((await Promise.all(counts)).map((items) => items.length), [1, 0, 1]);
});
