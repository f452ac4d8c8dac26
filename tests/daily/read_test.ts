import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const ENTRIES = {
  "journal/2026/2026-03-04.md": "Rain.\x1b[2J\r\n\r\n",
  "journal/2026/2026-03-02.md": "Sun.",
  "journal/2026/2026-01-02.md": "Snow.\n",
};
const WEEK =
  "── journal/2026/2026-03-02.md ──\n\nSun.\n\n── journal/2026/2026-03-04.md ──\n\nRain.[2J\n";

Deno.test("journal --read prints entries under their paths, and creates none", async () => {
  using box = sandbox(ENTRIES);
  assertEquals(await box.ok("journal --read last week", { env: { PAGER: "false" } }), WEEK);
  assertEquals(await box.ok("journal --read today"), "");
  assertEquals(box.exists("journal/2026/2026-03-10.md"), false);
  const [listed] = await box.rows("journal --list");
  assertEquals((await box.rows("journal --read"))[0], { ...listed, text: "Snow.\n" });
  assertEquals((await box.run("journal --read --append x")).code, 2);
});

Deno.test("journal --read uses $PAGER on a terminal, and prints if that is missing", async () => {
  using box = sandbox(ENTRIES);
  const paged = (PAGER) => box.run("journal --read last week", { columns: 80, env: { PAGER } });
  assertEquals((await paged("sh -c 'cat > paged.txt'")).stdout, "");
  assertEquals(box.read("paged.txt"), WEEK);
  const { stdout, stderr } = await paged("no-such-pager");
  assertEquals(stdout, WEEK);
  assertStringIncludes(stderr, "$PAGER");
});

Deno.test("an entry that cannot be read hides no other", async () => {
  using box = sandbox({
    ...ENTRIES,
    "journal/2026/2026-03-03.md": Uint8Array.from(
      { length: 999 },
      (_, i) => i % 3 ? 128 + i % 100 : 0,
    ),
  });
  const { stdout, stderr } = await box.run("journal --read last week");
  assertEquals(stdout, WEEK);
  assertStringIncludes(stderr, "2026-03-03.md");
});

Deno.test("a number of four digits after a type is a year", async () => {
  using box = sandbox({ ...ENTRIES, "journal/2025/2025-06-01.md": "", "journal/2025/2025.md": "" });
  assertEquals(await box.ok("journal --list day 2025"), "journal/2025/2025-06-01.md\n");
});
