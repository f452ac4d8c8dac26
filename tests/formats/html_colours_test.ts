import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const bodyOf = (page: string) => page.slice(page.indexOf("<body>"));

Deno.test("the month grid tells late from planned and done, and its legend names each", async () => {
  using box = sandbox({
    "a.md": `- [ ] Old 📅 2026-02-02\n- [ ] Missed ⏳ 2026-03-03\n- [x] Paid 📅 2026-03-04
- [ ] Rent 📅 2026-03-20\n- [ ] Walk ⏳ 2026-03-21\n`,
    "b.org": "* Fair\n<2026-03-05 Thu>\n",
  });
  const body = bodyOf(await box.ok("agenda month --format html"));
  const chips = body.matchAll(/class="chip (\w+)" title="(\w+)/g);
  assertEquals(Object.fromEntries(chips.map(([, kind, title]) => [title, kind])), {
    Old: "late",
    Missed: "late",
    Paid: "done",
    Fair: "event",
    Rent: "due",
    Walk: "planned",
  });
  assertEquals(body.match(/(?<=class="key )\w+/g), ["late", "due", "planned", "event", "done"]);
  assertStringIncludes(body, '<span class="note late">late</span>');
});

Deno.test("a full cell counts the late tasks that it has no room for", async () => {
  using box = sandbox({ "a.md": "- [ ] Tea ⏳ 2026-03-03\n".repeat(5) });
  const body = bodyOf(await box.ok("agenda month --format html"));
  assertStringIncludes(body, '+2 <span class="note late">2 late</span>');
});

Deno.test("the habit graph's legend names its marks and today", async () => {
  using box = sandbox({
    "a.org": "* TODO Row\nSCHEDULED: <2026-03-08 Sun .+1d>\n:PROPERTIES:\n:STYLE: habit\n:END:\n",
  });
  const [legend] = bodyOf(await box.ok("habits --format html")).match(/<p class="legend">.*/);
  for (const meaning of ["missed", "today"]) assertStringIncludes(legend, `</span> ${meaning}<`);
});
