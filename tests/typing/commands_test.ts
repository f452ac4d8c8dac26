import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Sandbox, sandbox } from "../support/sandbox.ts";

const FIELDS = ["title", "scheduled", "deadline", "repeat", "priority", "tags"];

/** Each key is a command, where `_` is a space inside quotes, and its value the item's fields. */
async function reads(box: Sandbox, table: Record<string, string>, start = "") {
  for (const [command, meaning] of Object.entries(table)) {
    const [item] = await box.rows([...argsOf(`${start} ${command}`), "--dry-run"]);
    assertEquals(FIELDS.flatMap((field) => item[field] ?? []).join(" | "), meaning, command);
  }
}

async function refuses(box: Sandbox, table: Record<string, string>, start = "", status = 2) {
  for (const [command, words] of Object.entries(table)) {
    const { code, stderr } = await box.run(argsOf(`${start} ${command}`));
    assertEquals(code, status, command);
    assertStringIncludes(stderr, words);
  }
}

const argsOf = (command: string) =>
  command.trim().split(" ").map((word) => word.replaceAll("_", " "));

Deno.test("a flag takes the longest phrase, and leaves what the command needs", async () => {
  using box = sandbox({
    "a.md": "- [ ] Hoover 📅 2026-03-12\n",
    "daybook.config.json": '{"captures": {"night": {"template": "- [ ] %? ⏳ %<%F>"}}}',
  });
  await reads(box, {
    "add --due end of next month Vote": "Vote | 2026-04-30",
    "add --due fri day care": "day care | 2026-03-13",
    "add --due fri may ball": "may ball | 2026-03-13",
    "add --due=fri noon tea": "noon tea | 2026-03-13",
    "add --due fri noon": "noon | 2026-03-13",
    "add --repeat every_week when done": "when done | every week",
    "add --repeat every week on call": "on call | every week",
    "deadline --by two weeks hoover": "Hoover | 2026-03-26",
    "capture --date yesterday night Owl": "Owl | 2026-03-09",
  });
  await refuses(box, {
    "add Vote --due 31 april": "April 2026 has the days 1 to 30",
    "add --due 31 april": "no such date",
    "add Vote --due fri 25:00": "25:00",
    "add Vote --due tmrw 0900": "09:00",
    "tag hoover +home": "Write home",
    "add Vote --due last wek": "wek",
    "add Vote --due end of mnth": '"end of month"',
    "add --due next friday": "leaves no title",
    "add Vote --repeat every day except sunday": '"except sunday"',
    "add Vote --repeat every_day_or_so": '"or so"',
    "add Vote --repeat daily until dawn": '"until dawn"',
    "add Vote --due fri --deadline sat": "Both",
  });
  assertEquals(await box.ok("agenda --from fri week"), await box.ok("agenda week fri"));
  assertEquals(await box.ok("agenda --from next week"), await box.ok("agenda --from=2026-03-16"));
});

Deno.test("title words match the whole title, then whole words, then their beginnings", async () => {
  const titles = ["Art", "Art class", "Artist's fee", "Start", "Learn C", "Learn C++", "ซื้อนมสด"];
  using box = sandbox({ "a.md": titles.map((title) => `- [ ] ${title}\n`).join("") });
  const table = { art: "Art", class_art: "Art class", arti: "Artist's fee", "c++": "Learn C++" };
  await reads(box, { ...table, "นม": "ซื้อนมสด" }, "done");
  await refuses(box, { tart: "No task", ar: "3 tasks" }, "done", 1);
});

Deno.test("arguments are split where one reading fits, and refused where two do", async () => {
  using box = sandbox({ "a.md": "- [ ] Clean room 12\n- [ ] Visit the sunny side\n" });
  await reads(box, {
    "schedule room 12 fri": "Clean room 12 | 2026-03-13",
    "schedule visit sun 9am": "Visit the sunny side | 2026-03-15T09:00",
    "tag clean room": "Clean room 12 | room",
    "tag room clean now": "Clean room 12 | clean | now",
    "set clean room 5": "Clean room 12 [room:: 5]",
  });
  await refuses(box, {
    "schedule room 12 april": "'room' '12 april' or 'room 12' 'april'",
    "deadline visit 31 june": "no such date",
    "rename clean room Sweep up": "'clean room' Sweep up",
    "note vis side Bring a hat": "'vis side'",
  });
});

Deno.test("a repeat rule is written as each dialect holds it", async () => {
  using box = sandbox();
  const forms = {
    "quarterly": ["every 3 months", "+3m"],
    "every other day": ["every 2 days", "+2d"],
    "three weeks when done": ["every 3 weeks when done", ".+3w"],
    "every! 2 days": ["every 2 days when done", ".+2d"],
    "every other friday": ["every 2 weeks on friday", "+2w"],
    "every 13th": ["every month on the 13th", "+1m"],
  };
  for (const [rule, [words, repeater]] of Object.entries(forms)) {
    const start = `add Mow --due fri --repeat ${rule} --to`;
    await reads(box, { "a.md": `Mow | 2026-03-13 | ${words}` }, start);
    const places = ["a.org", "a.md --dialect md-agenda", "a.md --dialect markdown-org"];
    for (const place of places) {
      await reads(box, { [place]: `Mow | 2026-03-13 | ${repeater}` }, start);
    }
  }
  await refuses(
    box,
    {
      "every monday": "every monday",
      "daily until june": "until",
      "weekdays": "wd",
    },
    "add Mow --to a.org --due fri --repeat",
    1,
  );
});

Deno.test("quick-add reads the last parts of a title, and no date that is there by chance", async () => {
  using box = sandbox();
  await reads(box, {
    "Vote !b #town by eom tmrw": "Vote | 2026-03-11 | 2026-03-31 | B | town",
    "Swim every sat at 8am": "Swim | 2026-03-14T08:00 | every sat",
    "Swim every 2 weeks starting thu": "Swim | 2026-03-12 | every 2 weeks",
    "Read chapter 13 fri": "Read chapter 13 | 2026-03-13",
    "Ring Tom at 5pm": "Ring Tom | 2026-03-10T17:00",
    "Swim every 3 june": "Swim | 2026-06-03 | every june on the 3rd",
    "Swim every mon thu ending may": "Swim | 2026-03-12 | every mon, thu until May 31, 2026",
    "Swim every day from sat": "Swim | 2026-03-14 | every day",
    "Leave early thu": "Leave early | 2026-03-12",
    "Charge ev thu": "Charge ev | 2026-03-12",
    "Fly thu at 4:15": "Fly | 2026-03-12T04:15",
    "Fly 5/21 at 9 o'clock": "Fly | 2026-05-21T09:00",
    "Vote by end of day thu": "Vote | 2026-03-12",
    "Vote before thu": "Vote before thu",
    "Ring home next week": "Ring home | 2026-03-16",
    "Book for next fri 9am #trip": "Book for next fri 9am | trip",
  }, "add -Q");
  const texts = ["tomorrow", "Enjoy the sun", "Ask May", "Run 400m", "Fix #12", "Tune to 3/4"];
  for (const title of [...texts, "Plan week 12", "Plank 2 min", "See [[friday]]", "Do it now"]) {
    await reads(box, { [title]: title }, "add -Q");
  }
  await refuses(box, {
    "Vote 31 april": "no such date",
    "Swim every 2nd thu": "every 2 weeks on thu",
    "Vote on mon on tue": "twice",
    "Vote !A --priority B": "twice",
    "Swim every day except sun": '"except sun"',
  }, "add -Q");
  const unread = {
    "Vote due:thu": "due thu",
    "Vote thu #a @town": "#town",
    "Vote {3 june}": "due 3 june",
  };
  for (const [title, ours] of Object.entries(unread)) {
    const { stdout, stderr } = await box.run(["add", "-Q", title, "--to", "a.org", "--dry-run"]);
    assertStringIncludes(stdout, `+* TODO ${title}\n`);
    assertStringIncludes(stderr, `write ${ours}.`);
  }
  const { items } = await (await box.open()).add("Vote due fri", { quick: true });
  assertEquals([items[0].title, items[0].deadline], ["Vote", "2026-03-13"]);
  assertStringIncludes(
    await box.ok("add -Q Vote fri 9-5 #town"),
    "(scheduled Fri 2026-03-13 09:00-17:00, #town,",
  );
});

Deno.test("a word such as `for` before the date is named", async () => {
  using box = sandbox({ "a.md": "- [ ] Barber\n- [ ] Flowers for Ida\n" });
  await refuses(
    box,
    {
      "schedule barber for thu": "Write barber thu",
      "deadline barber until 3 june": "Write barber 3 june",
      "schedule barber to next thu --repeat weekly": "Write barber next thu",
      "schedule tailor for thu": "whole words",
    },
    "",
    1,
  );
  await refuses(box, {
    "schedule a.md:1 for thu": 'Did you mean "thu"?',
    "add Vote --due until next thu": 'Did you mean "next thu"?',
  });
  await reads(box, { "schedule flowers for thu": "Flowers for Ida | 2026-03-12" });
});

Deno.test("a rule without a date draws a notice", async () => {
  using box = sandbox();
  const said = async (more: string) => (await box.run(`add Row --to a.md ${more}`)).stderr;
  assertStringIncludes(await said("--repeat every tue and sat"), "not on the agenda");
  assertEquals(await said("--repeat weekly --due sat"), "");
  assertEquals(await said("--repeat weekly --quiet"), "");
});

Deno.test("a keyword with a space needs no quotes", async () => {
  using box = sandbox({
    "a.org": "* TODO Sand\n* TODO Oil\n",
    "daybook.config.json": '{"keywords": [["TODO", "ON HOLD(h)", "|", "DONE"]]}',
  });
  await box.ok("state sand ON HOLD");
  await box.ok("state a.org:2 ON HOLD");
  assertEquals(box.read("a.org"), "* ON HOLD Sand\n* ON HOLD Oil\n");
});

Deno.test("a confirmation gives the weekday of each date", async () => {
  using box = sandbox({ "a.org": "* TODO Sand\n", "b.md": "- [ ] Oil\n" });
  const lines = {
    "clock add sand sun_23:00 mon_1:00": "(Sun 2026-03-08 23:00 to Mon 2026-03-09 01:00, 2:00,",
    "clock in sand --at yesterday 6 pm": "(since Mon 2026-03-09 18:00)",
    "clock out --at yesterday 7 pm": "(Mon 2026-03-09 18:00-19:00, 1:00,",
    "schedule oil thu --repeat daily until eom": "every day until Tue March 31, 2026)",
    "set oil start 2026-03-11": "(start Wed 2026-03-11)",
  };
  for (const [command, line] of Object.entries(lines)) {
    assertStringIncludes(await box.ok(argsOf(command)), line);
  }
});
