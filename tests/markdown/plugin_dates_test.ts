import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { edit, lines, read, refuses } from "./support.ts";

const plugin = (id, data) => ({ [`.obsidian/plugins/${id}/data.json`]: JSON.stringify(data) });
const reminder = (settings) => plugin("obsidian-reminder-plugin", { settings });
const board = (...cards) => lines("---", "kanban-plugin: board", "---", "## Soon", "", ...cards);
const dates = async (body, files = {}) =>
  (await read(`- [ ] ${body}\n`, "title scheduled deadline", files))[0];

/** The text of a task after a command, whose ref is put in. */
async function after(body, command, files = {}) {
  const [verb, ...rest] = command.split(" ");
  const text = await edit(`- [ ] ${body}\n`, [[verb, "a.md:1", ...rest]], files);
  return text.slice(6, text.indexOf("\n"));
}

Deno.test("each spelling is a date, and leaves the title", async () => {
  const day = "2026-04-02";
  const noon = `${day}T12:30`;
  const spellings = {
    [`(@${day} 12:30)`]: [noon, null],
    [`(@[[${day}]]\u00a012:30)`]: [noon, null],
    [`⏰${day}`]: [day, null],
    [`⏰\ufe0f ${day} 9:05`]: [`${day}T09:05`, null],
    [`[reminder:: ${noon}]`]: [noon, null],
    [`(reminder:: ${day})`]: [day, null],
    [`@{${day}}`]: [null, day],
    [`@@{12:30} @[[${day}]]`]: [null, noon],
    [`📅 ${day} 12:30`]: [null, noon],
    [`[due:: ${day} 12:30]`]: [null, noon],
    [`(due:: ${noon})`]: [null, noon],
  };
  for (const [written, expected] of Object.entries(spellings)) {
    assertEquals(await dates(`Tune ${written} the harp`), ["Tune the harp", ...expected], written);
    assertEquals(await after(`Tune ${written}`, "rename Play"), `Play ${written}`);
  }
});

Deno.test("what is not shaped like a date stays text", async () => {
  const texts = [
    "(@work)",
    "@[[Ines]]",
    "@{soon}",
    "(@1-2-3)",
    "@@{12:30}",
    "⏰ early",
    "main@{2026-04-02}",
    "`(@2026-04-02)`",
    "(@2026-04-02 or so)",
    "@@{2026-04-02}",
  ];
  for (const text of texts) assertEquals(await dates(`Ask ${text}`), [`Ask ${text}`, null, null]);
  for (const text of ["9:00-10:00", "2:00 pm", "25:00"]) {
    assertEquals(await dates(`Ask 📅 2026-04-02 ${text}`), [`Ask ${text}`, null, "2026-04-02"]);
  }
});

Deno.test("a date that does not exist draws a warning", async () => {
  using box = sandbox({ "a.md": lines("- [ ] A (@2026-02-30)", "- [ ] B @{2026-13-01}") });
  assertEquals((await box.run("list")).stderr.match(/no such date/g).length, 2);
});

Deno.test("a date changes where it stands, and keeps its time", async () => {
  const edits = [
    ["A (@2026-04-02 08:00) b", "schedule 2026-05-06", "A (@2026-05-06 08:00) b"],
    ["A ⏰ 2026-04-02", "schedule 2026-05-06 7:15", "A ⏰ 2026-05-06 07:15"],
    ["A [reminder:: 2026-04-02]", "schedule 2026-05-06 7:15", "A [reminder:: 2026-05-06T07:15]"],
    ["A [due:: 2026-04-02 08:00]", "deadline --by +1d", "A [due:: 2026-04-03 08:00]"],
    ["A 📅 2026-04-02 08:00 ⏫", "deadline 2026-05-06 7:15", "A 📅 2026-05-06 07:15 ⏫"],
    ["A @{2026-04-02} #x", "deadline 2026-05-06 7:15", "A @{2026-05-06} @@{07:15} #x"],
    ["A @@{08:00} b @{2026-04-02}", "deadline none", "A b"],
    ["A 📅 2026-04-02 08:00", "deadline none", "A"],
    ["9:00 A (@2026-04-02)", "schedule none", "9:00 A"],
    ["A @{2026-04-02} 📅 2026-04-03", "deadline none", "A @{2026-04-02}"],
    ["A (@2026-04-02 🔁every day)", "schedule 2026-04-02 --repeat none", "A (@2026-04-02)"],
    [
      "A (@2026-04-02 🔁every day)",
      "schedule 2026-04-02 --repeat +1w",
      "A (@2026-04-02 🔁every week)",
    ],
    ["A", "set reminder 2026-04-02", "A  [reminder:: 2026-04-02]"],
  ];
  for (const [body, command, expected] of edits) assertEquals(await after(body, command), expected);
  await refuses("- [ ] A (@2026-04-02)\n", "schedule a.md:1 fri 9:00-10:00", "range of times");
  await refuses(
    "- [ ] A 📅 2026-04-02 08:00\n",
    "deadline a.md:1 fri 9:00-10:00",
    "range of times",
  );
});

Deno.test("a tag goes before these dates, and a field of Tasks after them", async () => {
  for (const written of ["(@2026-04-02)", "⏰ 2026-04-02 08:00", "@{2026-04-02} @@{08:00}"]) {
    assertEquals(await after(`A ${written}`, "tag x"), `A #x ${written}`);
    assertEquals(await after(`A ${written} b`, "tag x"), `A #x ${written} b`);
    assertEquals(
      await after(`A ${written} 🛫 2026-04-01`, "priority B"),
      `A ${written} ⏫ 🛫 2026-04-01`,
    );
  }
});

Deno.test("beside ⏳ or 📅 such a date is an event", async () => {
  const [[found]] = await read("- [ ] A @{2026-04-01} @@{08:00} 📅 2026-04-02\n", "dates");
  assertEquals(found.map(({ kind, start }) => [kind, start]), [
    ["event", "2026-04-01T08:00"],
    ["deadline", "2026-04-02"],
  ]);
});

Deno.test("the next occurrence moves them all", async () => {
  assertEquals(
    await after("A ⏰ 2026-03-09 20:00 @[[2026-03-11]] 🔁 every week 📅 2026-03-10 08:00", "done"),
    "A ⏰ 2026-03-16 20:00 @[[2026-03-18]] 🔁 every week 📅 2026-03-17 08:00",
  );
  assertEquals(
    await after("A (@2026-03-10 🔁every month)", "skip"),
    "A (@2026-04-10 🔁every month)",
  );
});

Deno.test("the plugins' formats and triggers count, beside the usual ones", async () => {
  const files = {
    ...reminder({ dateFormat: "D MMM YYYY", dateTimeFormat: "D MMM YYYY h:mm a" }),
    ...plugin("obsidian-kanban", { "date-trigger": "due:", "time-format": "h:mm A" }),
    ".obsidian/daily-notes.json": '{ "format": "DD.MM.YY" }',
  };
  const body = "A ⏰ 2 Apr 2026 1:30 pm due:{03.04.26} @@{9:00 AM}";
  assertEquals(await dates(body, files), ["A", "2026-04-02T13:30", "2026-04-03T09:00"]);
  const edits = [
    ["A (@[[2 Apr 2026]])", "schedule 2026-05-06 19:00", "A (@[[6 May 2026]] 7:00 pm)"],
    ["A (@2026-04-02)", "schedule 2026-05-06 19:00", "A (@2026-05-06 19:00)"],
    ["A due:{03.04.26}", "deadline 2026-05-06 19:00", "A due:{06.05.26} @@{7:00 PM}"],
    ["A @{2026-04-02} @@{13:00}", "deadline 2026-05-06 19:00", "A @{2026-05-06} @@{19:00}"],
  ];
  for (const [body, command, expected] of edits) {
    assertEquals(await after(body, command, files), expected);
  }
  await refuses(
    "- [ ] A due:{03.04.26}\n",
    "deadline a.md:1 2090-01-01",
    "not be read back",
    files,
  );
});

Deno.test("a new deadline is a Kanban date on a board that has one", async () => {
  const commands = ["deadline Harp 2026-05-06 19:00", "add Lute --to a.md --deadline 2026-05-07"];
  const dated = "- [ ] Oboe @{2026-04-02}";
  assertEquals(
    await edit(board(dated, "- [ ] Harp #x ⏫"), commands),
    board(dated, "- [ ] Harp #x @{2026-05-06} @@{19:00} ⏫", "- [ ] Lute @{2026-05-07}"),
  );
  const linking = plugin("obsidian-kanban", { "link-date-to-daily-note": true });
  assertStringIncludes(await edit(board(dated), [commands[1]], linking), "Lute @[[2026-05-07]]");
  assertStringIncludes(await edit(board(), [commands[1]]), "Lute 📅 2026-05-07");
  assertStringIncludes(await edit(lines(dated), [commands[1]]), "Lute 📅 2026-05-07");
});

Deno.test("a time that starts the text may follow tags", async () => {
  const body = "#a #b 9:00 - 9:30 Tune ⏳ 2026-04-02";
  assertEquals(await dates(body), ["Tune", "2026-04-02T09:00", null]);
  assertEquals(
    await after(body, "schedule 2026-04-02 11:00"),
    "#a #b 11:00 - 11:30 Tune ⏳ 2026-04-02",
  );
});
