import { displayWidth } from "../../lib/text/width.ts";
import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const FILES = {
  "a.org": `* TODO [#A] Pay the mooring fee :boat:\nDEADLINE: <2026-03-07 Sat>
* Tea\n<2026-03-10 Tue 11:30-12:30>
* TODO 港の事務所に電話して来週の係留場所を予約する\nSCHEDULED: <2026-03-09 Mon>
* Regatta \x1b[31mweekend\n<2026-03-14 Sat>--<2026-03-15 Sun>\n`,
};

const withoutHashes = (text: string) => text.replace(/@[\da-f]{4}/g, "");

Deno.test("the agenda is aligned, and says in words what is late", async () => {
  using box = sandbox(FILES);
  assertEquals(
    withoutHashes(await box.ok("agenda", { columns: 78 })),
    `Tuesday 10 March 2026 · today
  11:30–12:30             Tea                                     a.org:3
  due, 3 days late  TODO  [A] Pay the mooring fee #boat           a.org:1
  1 day late        TODO  港の事務所に電話して来週の係留場所を予約する
                                                                  a.org:5

Saturday 14 March 2026
  day 1 of 2              Regatta [31mweekend                     a.org:7

Sunday 15 March 2026
  day 2 of 2              Regatta [31mweekend                     a.org:7
`,
  );
});

Deno.test("every view fits the terminal, and never cuts a ref", async () => {
  using box = sandbox({ ...FILES, "some/folder/further/down.md": "- [ ] Bail 📅 2026-03-10\n" });
  const refs = (await box.rows("agenda")).map((row) => `${row.ref}@${row.hash.slice(0, 4)}`);
  for (const columns of [40, 50, 60, 72, 100]) {
    for (const view of ["agenda", "agenda month", "timeline"]) {
      const text = await box.ok(view, { columns });
      for (const line of text.split("\n")) assert(displayWidth(line) <= columns, line);
      for (const ref of refs) assertStringIncludes(text, ref);
    }
  }
});

Deno.test("a day has a grid of its free hours", async () => {
  using box = sandbox(FILES);
  const lines = (await box.ok("agenda day")).split("\n");
  assertEquals(lines.slice(1, 6).map((line) => line.slice(2, 17).trim()), [
    "08:00 ┄┄┄┄┄",
    "09:30 ───── now",
    "10:00 ┄┄┄┄┄",
    "11:30–12:30",
    "14:00 ┄┄┄┄┄",
  ]);
});

Deno.test("a month has a calendar", async () => {
  using box = sandbox(FILES);
  assertStringIncludes(
    await box.ok("agenda month"),
    "\n    9 •   [10]!••  11      12      13      14 •    15 •\n",
  );
});

Deno.test("an empty agenda says where it looked", async () => {
  using box = sandbox({ "a.md": "- [ ] Some day\n" });
  const text = await box.ok("agenda --where tag:x");
  assertStringIncludes(text, "Nothing on the agenda from 10 to 16 March 2026.");
  assertStringIncludes(text, `Searched 1 note in ${box.dir} for tag:x.`);
  assertStringIncludes(text, "daybook list");
  assertEquals(await box.ok("agenda --format json"), "[]\n");
});
