import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

Deno.test("status counts each open task once, and names what is next and what runs", async () => {
  using box = sandbox({
    "a.md":
      "- [ ] Both late ⏳ 2026-03-01 📅 2026-03-02\n- [ ] Begun late ⏳ 2026-03-09 📅 2026-03-10\n" +
      "- [ ] Both today ⏳ 2026-03-10 📅 2026-03-10\n\t- [clock:: 2026-03-10 08:25]\n" +
      "- [x] Over 📅 2026-03-10\n- [ ] Odd 📅 2026-02-30\n",
    "b.org": "* Past\n<2026-03-10 Tue 09:29>\n* DONE Early\nSCHEDULED: <2026-03-10 Tue 10:00>\n" +
      "* Choir\n<2026-03-03 Tue 19:00 +1w>\n",
  });
  const stdout = "2 late · 1 today · 19:00 Choir · Both today (1:05)\n";
  assertEquals(await box.run("status"), { code: 0, stdout, stderr: "" });
  const [{ clock }] = await box.rows("status");
  assertEquals([clock], await box.rows("clock status"));
});

Deno.test("status prints nothing for an empty day", async () => {
  using box = sandbox({ "a.md": "- [ ] Later 📅 2026-03-11\n" });
  assertEquals(await box.ok("status"), "");
  assertEquals(await box.rows("status"), [{ overdue: 0, today: 0, next: null, clock: null }]);
});

Deno.test("after midnight, last evening is not next", async () => {
  using box = sandbox({ "a.org": "* TODO Bins\nSCHEDULED: <2026-03-10 Tue 22:00>\n" });
  box.write({ "daybook.config.json": '{ "dayStartsAt": "04:00" }' });
  assertEquals(await box.ok("status --now 2026-03-11T01:00"), "1 today\n");
});
