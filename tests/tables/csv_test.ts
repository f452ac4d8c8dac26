import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const TABLE = "| Name | Note |\n|------+------|\n| Zoë  | a, b |\n";

Deno.test("CSV imports as spreadsheets save it", async () => {
  const utf16 = (text: string) =>
    new Uint8Array(Uint16Array.from(`\ufeff${text}`, (char) => char.charCodeAt(0)).buffer);
  const files = [
    '\ufeffName,Note\r\nZoë,"a, b"\r\n,\r\n',
    "Name;Note;\nZoë;a, b;",
    "sep=|\nName|Note\nZoë|a, b\n",
    utf16("Name\tNote\r\nZoë\ta, b\r\n"),
    Uint8Array.from("Name;Note\rZoë;a, b\r", (char) => char.charCodeAt(0)),
  ];
  for (const csv of files) {
    using box = sandbox({ "in.csv": csv });
    await box.ok("table import in.csv --to a.org");
    assertEquals(box.read("a.org"), TABLE);
  }
});

Deno.test("text stays text on the way in and out", async () => {
  const csv = `a,b\n'=1+1,x|y\n-3,"5"" nail"\n`;
  for (const note of ["a.org", "a.md"]) {
    using box = sandbox();
    await box.ok(`table import - --to ${note}`, { stdin: csv });
    assertStringIncludes(box.read(note), "| =1+1 |");
    assertEquals(await box.ok(`table export ${note}`), csv);
  }
});

Deno.test("a line places the table, or names the one to replace", async () => {
  using box = sandbox({
    "in.csv": "Name;Note\nZoë;a, b\n",
    "a.org": "one\ntwo\n| x |\n#+TBLFM: $1=1\n",
  });
  await box.ok("table import in.csv --to a.org:3");
  await box.ok("table import in.csv --to a.org:2");
  assertEquals(box.read("a.org"), `one\n\n${TABLE}\ntwo\n${TABLE}#+TBLFM: $1=1\n`);
  assertStringIncludes((await box.run("table export a.org")).stderr, "has 2 tables");
});

Deno.test("a quote that never closes is refused with its line", async () => {
  for (const csv of ['a,b\n1,"x\n2,y\n', 'a,5" nail\n1,"x\n2,y\n']) {
    using box = sandbox({ "in.csv": csv });
    const { code, stderr } = await box.run("table import in.csv --to a.org");
    assertEquals([code, box.exists("a.org")], [1, false]);
    assertStringIncludes(stderr, "in.csv:2");
  }
});

async function imported(csv: string | Uint8Array, options = {}) {
  using box = sandbox({ "in.csv": csv });
  const notebook = await box.open();
  await notebook.tableImport("in.csv", { to: "a.org", ...options });
  return await notebook.tableExport("a.org");
}

Deno.test("neither title lines nor decimal commas make the comma the separator", async () => {
  const titles = "Meter readings\nFlat 2, left\nWinter\n\nKitchen\nRead monthly\n";
  const lastRows = {
    [`${titles}Month;kWh\nJan;80,5\nFeb;71,25\n\n`]: ["Feb", "71,25"],
    [`${titles}Jan|80,5\nFeb|71,25\n`]: ["Feb", "71,25"],
    [`${titles}5" pipe\t1,5\n"a\tb"\t2\n7" pipe\t2,5\n`]: ['7" pipe', "2,5"],
    [`${"Title\n".repeat(80)}Month;kWh\nJan;80,5\n`]: ["Jan", "80,5"],
    "Litres\n0,5\n12\n1,75\n": ["1,75"],
    // The comma splits every line, or more of the last ones.
    "Who,Likes\nAda,figs|plums\nBo,tea|jam\n": ["Bo", "tea|jam"],
    "Guests\nWho,Likes\nAda,figs|plums\nBo,tea|jam\n": ["Bo", "tea|jam"],
    "10,20\n30,40\n": ["30", "40"],
    "Sizes\n1,2\n3,wide\n": ["3", "wide"],
  };
  for (const [csv, row] of Object.entries(lastRows)) {
    assertEquals((await imported(csv)).at(-1), row, csv);
  }
});

Deno.test("an encoding can be named, for a file and for stdin", async () => {
  const lodz = Uint8Array.of(0xa3, 0xf3, 0x64, 0x9f, 0x3b, 0x37, 0x0d, 0x0a);
  assertEquals(await imported(lodz, { encoding: "cp1250" }), [["Łódź", "7"]]);

  using box = sandbox({ "in.csv": lodz });
  const child = box.start("table import - --to a.org --encoding windows-1250", { stdin: "" });
  await new Blob([lodz]).stream().pipeTo(child.stdin);
  await child.output();
  assertStringIncludes(box.read("a.org"), "| Łódź | 7 |");

  assertEquals((await box.run("table import in.csv --to b.org --encoding runes")).code, 2);
  const { code, stderr } = await box.run("table import in.csv --to b.org --encoding utf-8");
  assertEquals([code, box.exists("b.org")], [1, false]);
  assertStringIncludes(stderr, "in.csv:1: error: This line is not in utf-8");
});
