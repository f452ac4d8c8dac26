import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";

const USER = "../config/daybook/config.json";

Deno.test("the notebook is the first of --dir, a marked folder, DAYBOOK_DIR, the user's root, here", async () => {
  using box = sandbox({
    "sub/a.md": "",
    "../given/a.md": "",
    "../env/a.md": "",
    "../own/a.md": "",
  });
  const root = async (options = {}) =>
    (await box.open({ cwd: `${box.dir}/sub`, ...options })).root.slice(box.home.length + 1);
  assertEquals(await root(), "notes/sub");
  box.write({ [USER]: '{"root": "~/own"}' });
  assertEquals(await root(), "own");
  box.env.DAYBOOK_DIR = `${box.home}/env`;
  assertEquals(await root(), "env");
  box.write({ ".obsidian/app.json": "{}" });
  assertEquals(await root(), "notes");
  assertEquals(await root({ dir: "../../given/a.md" }), "given");
});

Deno.test("the notebook's settings merge over the user's, and config names each source", async () => {
  using box = sandbox({
    [USER]: '{"weekStart": "sunday", "agenda": {"days": 3, "deadlineWarningDays": 2}}',
    "daybook.config.json": '{"agenda": {"days": 10}}',
  });
  const rows = await box.rows("config --tz Asia/Tokyo");
  const row = (key: string) => Object.values(rows.find((row) => row.key === key)).slice(1);
  assertEquals(row("agenda.days"), [10, "daybook.config.json"]);
  assertEquals(row("agenda.deadlineWarningDays"), [2, USER]);
  assertEquals(row("dayStartsAt"), ["00:00", "default"]);
  assertEquals(row("timeZone"), ["Asia/Tokyo", "--tz"]);
  assertEquals((await box.open({ config: false })).settings, {});
});

Deno.test("a folder inside a notebook is read with its keywords, but not its paths", async () => {
  using box = sandbox({
    "daybook.config.json": '{"keywords": [["NEXT", "DONE"]], "files": ["other"]}',
    "sub/a.org": "* NEXT Tea\n",
  });
  const rows = await box.rows("list --dir sub");
  assertEquals(rows.map(({ file, keyword }) => [file, keyword]), [["a.org", "NEXT"]]);
});

const FAULTS: [settings: string, ...shown: string[]][] = [
  ['{\n "agenda": {"dais": 3}\n}', "json:2:14: error", '"agenda.dais"', 'Did you mean "days"?'],
  ['{"agenda": {"days": "3"}}', '"agenda.days" must be a number, not "3"'],
  ['{"agenda": {"days": 0}}', '"agenda.days" must be 1 or more'],
  ['{"weekStart": "mondy"}', 'Did you mean "monday"?'],
  ['{"timeZone": "Mars/Base"}', '"timeZone" must be a time zone'],
  ['{"calendar": {"holidays": ["2026-02-30"]}}', '"calendar.holidays[0]" must be a date'],
  ['{"keywords": ["TODO"]}', '"keywords[0]" must be a list'],
  ['{"colors": {"NEXT": "reddish"}}', '"colors.NEXT" must be a colour'],
  ['{"filters": {"a": 1}}', '"filters.a" must be text or a function'],
  ['{"recipes": ["standupp"]}', '"standupp"', 'Did you mean "standup"?'],
  ['{"root": "nowhere"}', '"root" names "nowhere"'],
  ['{\n "locale": "de"\n "weekStart": "monday"\n}', "json:3:2: error", "not valid JSON"],
  ['{"locale": de}', "json:1:12: error", 'an unexpected "d"'],
  ['{"locale": "de"', "an early end"],
  ["[]", "must be an object"],
];

for (const [settings, ...shown] of FAULTS) {
  Deno.test(`the settings ${JSON.stringify(settings)} exit 2 and point at the fault`, async () => {
    using box = sandbox({ "daybook.config.json": settings });
    const { code, stderr } = await box.run("config");
    assertEquals(code, 2);
    for (const text of ["daybook.config.json", ...shown]) assertStringIncludes(stderr, text);
  });
}

Deno.test("a vault's broken settings are a warning, and its notes are still read", async () => {
  using box = sandbox({ ".obsidian/daily-notes.json": "{oops", "a.md": "- [ ] Tea\n" });
  const { code, stdout, stderr } = await box.run("list");
  assertEquals(code, 0);
  assertStringIncludes(stdout, "Tea");
  assertStringIncludes(stderr, ".obsidian/daily-notes.json:1: warning");
});

Deno.test("now follows the zone and dayStartsAt", async () => {
  using box = sandbox({
    "daybook.config.json": '{"timeZone": "Asia/Tokyo", "dayStartsAt": "4:00"}',
  });
  const notebook = await box.open({ now: "2026-03-10T16:30Z" });
  assertEquals([notebook.now, notebook.today], ["2026-03-11T01:30", "2026-03-10"]);
  assertEquals((await box.open({ now: "2026-03-11" })).today, "2026-03-11");
  assertEquals((await box.run("config --now yesterday")).code, 2);
  assertEquals((await box.run("config --tz Mars/Base")).code, 2);
});
