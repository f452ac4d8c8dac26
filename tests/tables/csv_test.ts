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
