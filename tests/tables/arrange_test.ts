import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { runs } from "../support/runs.ts";
import { sandbox } from "../support/sandbox.ts";

/** A table from rows with `,` between cells, ` ` between rows and `-` for a rule. */
const table = (rows: string) =>
  rows.split(" ").map((row) => row === "-" ? "|-\n" : `| ${row.replaceAll(",", " | ")} |\n`).join(
    "",
  );

async function sorted(rows: string, line: number, by: string): Promise<string> {
  using box = sandbox({ "a.org": `${table(rows)}#+TBLFM: $1=$0\n` });
  const notebook = await box.open();
  await notebook.tableSort(`a.org:${line}`, { by });
  assertStringIncludes(box.read("a.org"), "|\n#+TBLFM: $1=$0\n");
  return (await notebook.tableExport("a.org")).map((row) => row.join(",")).join(" ");
}

Deno.test("the line picks the rows between two rules", async () => {
  const rows = "- h - b a - d c -";
  for (const line of [1, 2, 3, 4, 5, 10]) assertEquals(await sorted(rows, line, "1"), "h a b d c");
  for (const line of [6, 7, 8, 9]) assertEquals(await sorted(rows, line, "1"), "h b a c d");
  assertEquals(await sorted("- c b a -", 2, "1"), "a b c");
  assertEquals(await sorted("<r> 10 9", 1, "1"), "<r> 9 10");
  assertEquals(await sorted("h -", 1, "h"), "h");
});

Deno.test("a column sorts by value if all its cells are of one kind, else as text", async () => {
  for (
    const expected of [
      "-3 .5 9 *10* 1e2",
      "9% 10%",
      "0:59:30 9:05 10:00",
      "12:15am 9am 9:30-10:00 11:00 1:00pm",
      "[2025-12-31] 2026-01-01T09:00 <2026-01-02>",
      "10 9 n/a",
      "apple Éclair [[a][Fig]] plum",
    ]
  ) assertEquals(await sorted(expected.split(" ").reverse().join(" "), 1, "1"), expected);
});

Deno.test("empty cells come last and ties keep their order, in both directions", async () => {
  const rows = "Name,Size - d, b,1 C,2 a,1 c,2";
  assertEquals(await sorted(rows, 1, "size"), "Name,Size b,1 a,1 C,2 c,2 d,");
  assertEquals(await sorted(rows, 1, "-Size"), "Name,Size C,2 c,2 b,1 a,1 d,");
  assertEquals(await sorted(rows, 1, "-2, Name"), "Name,Size C,2 c,2 a,1 b,1 d,");
});

Deno.test("what cannot be sorted or transposed is refused, and nothing is written", async () => {
  const text = `${table("Name,Sum,Sum - b,1,1 a,2,2")}#+TBLFM: $3=$2\n`;
  using box = sandbox({ "a.org": text });
  for (
    const [call, code, message] of [
      ["sort a.org:1", 2, "--by is missing"],
      ["sort a.org:1 --by 4", 2, "from 1 to 3"],
      ["sort a.org:1 --by Nmae", 2, '"Name"'],
      ["sort a.org:1 --by Sum", 2, "columns 2 and 3"],
      ["transpose a.org:1", 1, "#+TBLFM"],
      ["sort a.org:1 --by 1 --dry-run", 0, ""],
    ] as const
  ) {
    const result = await box.run(`table ${call}`);
    assertEquals([result.code, box.read("a.org")], [code, text], call);
    assertStringIncludes(result.stderr, message);
  }
});

Deno.test("Markdown keeps its quote marks, escapes and surplus cells", async () => {
  using box = sandbox({ "a.md": "> | k | v |\n> | - | -: |\n> | b | x\\|y | more |\n> | a |\n" });
  await box.ok("table sort a.md:1 --by k");
  await box.ok("table transpose a.md");
  assertEquals(
    box.read("a.md"),
    "> | k   | a   | b    |\n> | --- | --- | ---- |\n> | v   |     | x\\|y |\n> |     |     | more |\n",
  );
});

Deno.test("sorting loses no row, and transposing twice changes no cell", async () => {
  const cell = fc.constantFrom("", "a", "B", "-1", "2.5", "1:30", "2026-03-10", "東");
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom("a.org", "a.md"), async (body, file) => {
      const text = `| x | y | z |\n|---|---|---|\n${table(body.join(" "))}`;
      using box = sandbox({ [file]: text });
      const notebook = await box.open();
      await notebook.tableSort(file, { by: "-y,1" });
      const ordered = await notebook.tableExport(file);
      assertEquals(ordered.slice(1).sort(), body.toSorted());
      await notebook.tableTranspose(file);
      await notebook.tableTranspose(file);
      assertEquals(await notebook.tableExport(file), ordered);
    }),
    runs(25),
  );
});
