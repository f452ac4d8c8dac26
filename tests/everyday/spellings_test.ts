/** A note that is typed or saved another way reads as the clean one, and takes the same edits. */
import type { Item } from "../../mod.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { FORMS } from "../support/forms.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";
import { SAMPLES, SPELLINGS } from "./samples.ts";

/** Each works on the result of the last. A dialect may refuse some. */
const EDITS = [
  "tag crème café été",
  "tag crème dîner --remove",
  "set crème Invité Léa",
  "priority crème A",
  "progress crème 2",
  "state thé PRÊT",
  "deadline thé mon",
  "schedule crème today 8:00",
  "note thé vu",
  "clock add thé 8:00 9:00",
  "skip crème",
  "unset crème Invité",
  "add Pâté --under fête",
  "move pâté up",
  "demote thé",
  "rename pâté Purée",
  "done thé",
];

const QUERIES = ["tag:café", "prop.Invité:Zoé", "state:PRÊT", "/brûlée/", "is:overdue"];

const plain = (items: readonly Item[]) =>
  JSON.parse(JSON.stringify(items.map((item) => ({ ...item, hash: "" }))).normalize());

/** All that a user learns of a note, before and after the edits. */
async function history(box: Sandbox, edits: readonly string[]) {
  const notebook = await box.open({ cache: false });
  const seen: unknown[] = [
    plain(await notebook.items("", { all: true })),
    plain(await notebook.agenda({ log: true })),
    (await notebook.check()).problems.map(({ rule }) => rule),
  ];
  for (const query of QUERIES) seen.push((await notebook.items(query)).length);
  for (const edit of edits) seen.push([edit, (await box.run(`${edit} --no-cache`)).code]);
  return [...seen, plain(await notebook.items("", { all: true }))];
}

for (const [dialect, { file, text }] of Object.entries(SAMPLES)) {
  Deno.test(`${dialect}: spaces, accents, day names and hours change no result`, async () => {
    using clean = sandbox({ [file]: text });
    const expected = await history(clean, EDITS);
    for (const [name, respell] of Object.entries(SPELLINGS)) {
      if (respell(text) === text) continue;
      using box = sandbox({ [file]: respell(text) });
      assertEquals(await history(box, EDITS), expected, name);
    }
  });

  Deno.test(`${dialect}: every encoding and line end reads the same, and survives`, async () => {
    const edits = ["rename crème Pâté", "note thé vu", "move thé up"];
    // Windows-1252 has no emoji.
    const note = text.replace(/ 🆔.*/, " [scheduled:: 2026-03-10]");
    using clean = sandbox({ [file]: note });
    const expected = await history(clean, edits);
    for (const [name, save] of Object.entries(FORMS)) {
      using box = sandbox({ [file]: save(note) });
      assertEquals(await history(box, edits), expected, name);
      assertEquals(box.bytes(file), save(clean.read(file)), name);
    }
  });
}

Deno.test("a keyword of the settings is found with its accents decomposed", async () => {
  using box = sandbox({
    "daybook.config.json": '{ "keywords": [["PRÊT", "|", "RÉGLÉ"]] }',
    "n.org": "* PRÊT A\n".normalize("NFD"),
    "n.md": "# PRÊT B\n# PRÊT: C\n".normalize("NFD"),
  });
  assertEquals((await box.rows("list")).map((row) => row.title), ["B", "C", "A"]);
  for (const ref of ["n.org:1", "n.md:1"]) await box.ok(`state ${ref} next`);
  assertEquals((await box.rows("list is:done")).map((row) => row.title), ["B", "A"]);
});

Deno.test("Org stars before a no-break space draw a warning", async () => {
  using box = sandbox({ "n.org": "* A\n**\xa0TODO B\n" });
  assertStringIncludes((await box.run("list")).stderr, "n.org:2: warning: A tab or a no-break");
});
