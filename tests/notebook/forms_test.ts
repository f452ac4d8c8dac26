import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { FORMS, latin, utf16, utf8 } from "../support/forms.ts";
import { sandbox } from "../support/sandbox.ts";

const BEFORE = "* TODO Crème brûlée :café:\nSCHEDULED: <2026-03-11 Wed>\n* TODO Last\n";
const AFTER = BEFORE.replace("TODO Last\n", "DONE Last\nCLOSED: [2026-03-10 Tue 09:30]\n");

for (const [name, save] of Object.entries(FORMS)) {
  Deno.test(`a file with ${name} reads as a clean one, and an edit and its undo keep the form`, async () => {
    using clean = sandbox({ "a.org": BEFORE });
    using box = sandbox({ "a.org": save(BEFORE) });
    assertEquals(await box.rows("list"), await clean.rows("list"));
    await box.ok("done a.org:3");
    assertEquals(box.bytes("a.org"), save(AFTER));
    await box.ok("undo");
    assertEquals(box.bytes("a.org"), save(BEFORE));
  });

  Deno.test(`settings with ${name} are read`, async () => {
    using box = sandbox({ "daybook.config.json": save('{\n  // ours\n  "locale": "de",\n}\n') });
    assertEquals((await box.open()).settings.locale, "de");
  });
}

Deno.test("among mixed line ends, a new line takes its neighbour's and a moved one keeps its own", async () => {
  using box = sandbox({ "a.org": "* TODO A\r\n* TODO B\ntext\n* C\r\n" });
  await box.ok("done a.org:1 a.org:2");
  const closed = "CLOSED: [2026-03-10 Tue 09:30]";
  assertEquals(box.read("a.org"), `* DONE A\r\n${closed}\r\n* DONE B\n${closed}\ntext\n* C\r\n`);
  await box.ok("move a.org:3 down");
  assertEquals(box.read("a.org"), `* DONE A\r\n${closed}\r\n* C\r\n* DONE B\n${closed}\ntext\n`);
});

Deno.test("stray bytes in UTF-8 draw a warning and survive an edit", async () => {
  const note = (mark: string) =>
    Uint8Array.from([...utf8(`* TODO ${mark}Grüße 😀\nbad `), 0xe9, 0xc3, ...utf8(" bytes\n")]);
  using box = sandbox({ "a.org": note("") });
  const { stdout, stderr } = await box.run("list");
  assertStringIncludes(stdout, "Grüße 😀");
  assertStringIncludes(stderr, "a.org:2: warning");
  await box.ok("priority a.org:1 A");
  assertEquals(box.bytes("a.org"), note("[#A] "));
});

Deno.test("every byte of Windows-1252 survives an edit", async () => {
  const high = Array.from({ length: 128 }, (_, i) => [128 + i, 32]).flat();
  const note = (heading: string) => Uint8Array.from([...utf8(heading), ...high, 10]);
  using box = sandbox({ "a.org": note("* TODO A\n") });
  await box.ok("rename a.org:1 5 €");
  assertEquals(box.bytes("a.org"), Uint8Array.from([...latin("* TODO 5 \x80\n"), ...high, 10]));
});

Deno.test("text that the encoding cannot hold is refused", async () => {
  const note = latin("# Café\n- [ ] Thé\n");
  using box = sandbox({ "a.md": note });
  const { code, stderr } = await box.run("done a.md:2");
  assertEquals([code, box.bytes("a.md")], [1, note]);
  assertStringIncludes(
    stderr,
    'a.md:2: error: The file is in Windows-1252, which cannot hold "✅"',
  );
});

Deno.test("damaged UTF-16 is read, but never written", async () => {
  const note = Uint8Array.from([...utf16("\ufeff* TODO A\n", true), 0x41]);
  using box = sandbox({ "a.org": note });
  assertEquals((await box.rows("list")).map((row) => row.title), ["A"]);
  assertEquals([(await box.run("done a.org:1")).code, box.bytes("a.org")], [1, note]);
});
